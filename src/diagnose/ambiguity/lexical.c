#include "diagnose/ambiguity/lexical.h"

#include "base/intern.h"
#include "grammar/scannerless/lower.h"

#include <ctype.h>

enum { ASCII_END = 128, UNIT_DEPTH = 8, BOUNDARY_LIMIT = 64 };

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const TreeDiff *diff;
    Range span; /* Of the whole tree diff. */
} LexicalView;

CharSet atom_chars(const Grammar *grammar, SymbolId atom)
{
    const Pragmas *pragmas = grammar->pragmas;
    for (int i = 0; i < pragmas->nclasses; i++)
        if (pragmas->classes[i].token == atom)
            return pragmas->classes[i].chars;
    return (CharSet){0};
}

CharKind atom_kind(const Grammar *grammar, SymbolId atom)
{
    CharSet chars = atom_chars(grammar, atom);
    if (!chars.nranges)
        return CHAR_OTHER;
    int32_t sample = charset_sample(chars);
    if (sample >= ASCII_END || sample == '_' || isalnum(sample))
        return CHAR_WORD;
    return isspace(sample) ? CHAR_BLANK : CHAR_OTHER;
}

bool is_literal(const Grammar *grammar, SymbolId symbol)
{
    return strchr("'\"", symbol_name(grammar, symbol)[0]) != NULL;
}

static CharKind kind_at(const LexicalView *lens, int position)
{
    const Witness *witness = lens->diff->witness;
    if (position < 0 || position >= witness->length)
        return CHAR_OTHER;
    return atom_kind(lens->grammar, witness->sentence[position]);
}

static const TreeNode *node_at(const LexicalView *lens, int side, int n)
{
    return &lens->diff->readings[side].at[n];
}

static Range span_at(const LexicalView *lens, int side, int n)
{
    return diff_span(lens->diff, node_at(lens, side, n));
}

static bool lies_within(Range inner, Range outer)
{
    return outer.begin <= inner.begin && inner.end <= outer.end;
}

/* The lowest node that covers `range`, which is within the tree diff. */
static int node_over(const LexicalView *lens, int side, Range range)
{
    int n = 0;
    while (!lies_within(range, span_at(lens, side, n)))
        n++;
    return n;
}

/* It is a class of characters, in effect.  Only its last rules are followed downwards. */
static bool is_one_character(const Grammar *grammar, SymbolId symbol)
{
    for (int depth = 0; depth < UNIT_DEPTH && !is_token(grammar, symbol); depth++) {
        IdList rules = grammar_rules_of(grammar, symbol);
        for (int i = 0; i < rules.len; i++)
            if (grammar->rules[rules.at[i]].length != 1)
                return false;
        symbol = grammar->rules[rules.at[rules.len - 1]].rhs[0];
    }
    return is_token(grammar, symbol);
}

/* As "ident: letters" and "ident: LETTER tail" do, but not "term: ident | NUMBER". */
static bool only_wraps(const Grammar *grammar, SymbolId outer, SymbolId inner)
{
    IdList rules = grammar_rules_of(grammar, outer);
    for (int i = 0; i < rules.len; i++) {
        const Rule *rule = &grammar->rules[rules.at[i]];
        for (int k = 0; k < rule->length; k++)
            if (rule->rhs[k] != inner && !is_one_character(grammar, rule->rhs[k]))
                return false;
    }
    return true;
}

/* The word that the character at `position` is part of, as far as it lies in `limits`. */
static int word_at(const LexicalView *lens, int side, int position, Range limits)
{
    const Grammar *grammar = lens->grammar;
    int n = node_over(lens, side, (Range){position, position + 1});
    for (;;) {
        const TreeNode *node = node_at(lens, side, n);
        if (node->parent < 0 || !lies_within(span_at(lens, side, node->parent), limits))
            return n;
        SymbolId above = node_at(lens, side, node->parent)->symbol;
        if (!is_one_character(grammar, node->symbol) && above != node->symbol)
            return is_self_recursive(grammar, node->symbol, false) &&
                           only_wraps(grammar, above, node->symbol)
                       ? node->parent
                       : n;
        n = node->parent;
    }
}

static Lexical verdict(const LexicalView *lens, CauseId cause, int side, int culprit, int rival,
                       int next)
{
    Lexical lexical = {cause, side, .culprit = node_at(lens, side, culprit)->symbol,
                       .rival = node_at(lens, !side, rival)->symbol,
                       .next = lens->diff->witness->sentence[next]};
    lexical.nodes[side] = culprit;
    lexical.nodes[!side] = rival;
    return lexical;
}

/* The phrases of a reading that have more than white space, with that taken out of the count. */
static Interner visible_phrases(const LexicalView *lens, int side, const int *visible)
{
    Interner phrases = {.arena = lens->arena};
    for (int n = 0; n < lens->diff->readings[side].len; n++) {
        Range span = span_at(lens, side, n);
        int32_t key[] = {node_at(lens, side, n)->symbol, visible[span.begin - lens->span.begin],
                         visible[span.end - lens->span.begin]};
        if (key[1] < key[2])
            intern(&phrases, key, sizeof key, NULL);
    }
    return phrases;
}

static bool agree_but_for_blanks(const LexicalView *lens)
{
    int length = lens->span.end - lens->span.begin;
    int *visible = NEW_ARRAY(lens->arena, int, length + 1);
    for (int i = 0; i < length; i++)
        visible[i + 1] = visible[i] + (kind_at(lens, lens->span.begin + i) != CHAR_BLANK);
    Interner one = visible_phrases(lens, 0, visible), other = visible_phrases(lens, 1, visible);
    for (int id = 0; id < intern_count(&one); id++)
        if (intern_find(&other, intern_key(&one, id), intern_size(&one, id)) < 0)
            return false;
    return intern_count(&one) == intern_count(&other);
}

/* The culprit is the first of the two places, which should take all there is. */
static bool find_white_space(const LexicalView *lens, Lexical *out)
{
    int at = lens->diff->witness->fork;
    if (at >= lens->span.end || kind_at(lens, at) != CHAR_BLANK || !agree_but_for_blanks(lens))
        return false;
    Range run = {at, at};
    while (kind_at(lens, run.begin - 1) == CHAR_BLANK)
        run.begin--;
    while (kind_at(lens, run.end) == CHAR_BLANK)
        run.end++;
    int leaves[] = {node_over(lens, 0, (Range){at, at + 1}),
                    node_over(lens, 1, (Range){at, at + 1})};
    int greedy = leaves[1] < leaves[0];
    *out = verdict(lens, CAUSE_WHITE_SPACE, greedy, word_at(lens, greedy, at, run),
                   word_at(lens, !greedy, at, run), at);
    out->side = !greedy;
    return true;
}

/* With `whole`, no letter may touch the keyword. */
static bool find_keyword(const LexicalView *lens, bool whole, Lexical *out)
{
    for (int side = 0; side < 2; side++)
        for (int n = 0; n < lens->diff->readings[side].len; n++) {
            const TreeNode *node = node_at(lens, side, n);
            Range span = span_at(lens, side, n);
            if (node->rule == NO_RULE || !is_literal(lens->grammar, node->symbol) ||
                span.begin == span.end || kind_at(lens, span.begin) != CHAR_WORD ||
                (whole && (kind_at(lens, span.begin - 1) == CHAR_WORD ||
                           kind_at(lens, span.end) == CHAR_WORD)))
                continue;
            int word = word_at(lens, !side, span.begin, span);
            if (lies_within(span, span_at(lens, !side, word)) &&
                !is_literal(lens->grammar, node_at(lens, !side, word)->symbol)) {
                *out = verdict(lens, CAUSE_KEYWORD, !side, word, n, span.begin);
                return true;
            }
        }
    return false;
}

/* Of two nodes that begin together, is `n` the word and `outer` the phrase, and not the other way
 * round?  A phrase stands above words, and a word is what repeats. */
static bool is_made_of(const LexicalView *lens, int side, int n, SymbolId outer)
{
    bool repeats = is_self_recursive(lens->grammar, node_at(lens, side, n)->symbol, false);
    for (int up = n; up >= 0; up = node_at(lens, side, up)->parent)
        if (node_at(lens, side, up)->symbol == outer)
            return true;
    for (int down = node_at(lens, side, n)->first; down < n; down++)
        repeats |= is_self_recursive(lens->grammar, node_at(lens, side, down)->symbol, false);
    return repeats && !is_self_recursive(lens->grammar, outer, false);
}

/* Does `side` end a word at `position` that the other reading goes on with? */
static bool splits_word(const LexicalView *lens, int side, int position, Lexical *out)
{
    const Grammar *grammar = lens->grammar;
    Range pair = {position - 1, position + 1};
    int split = node_over(lens, side, pair), joined = node_over(lens, !side, pair);
    SymbolId outer = node_at(lens, side, split)->symbol,
             word = node_at(lens, !side, joined)->symbol;
    Range span = span_at(lens, !side, joined), around = span_at(lens, side, split);
    if (outer == word || is_literal(grammar, outer) || around.begin > span.begin ||
        (around.begin == span.begin && !is_literal(grammar, word) &&
         !is_made_of(lens, !side, joined, outer)))
        return false;
    int ended = word_at(lens, side, position - 1, (Range){0, position});
    if (is_literal(grammar, word)) {
        if (kind_at(lens, position) == CHAR_WORD && node_at(lens, side, ended)->symbol == outer)
            return false;
    } else {
        for (int at = span.begin; at < span.end; at++)
            if (kind_at(lens, at) != CHAR_WORD)
                return false;
        joined = word_at(lens, !side, position, span);
    }
    if (is_one_character(grammar, node_at(lens, side, ended)->symbol) &&
        !is_literal(grammar, node_at(lens, side, ended)->symbol))
        return false;
    *out = verdict(lens, CAUSE_LONGEST, side, ended, joined, position);
    return true;
}

static bool find_longest(const LexicalView *lens, Lexical *out)
{
    int first = MAX(lens->diff->witness->fork, lens->span.begin + 1);
    for (int at = first; at < MIN(lens->span.end, first + BOUNDARY_LIMIT); at++)
        if (splits_word(lens, 0, at, out) || splits_word(lens, 1, at, out))
            return true;
    return false;
}

Lexical lexical_cause(Arena *scratch, const Grammar *grammar, const TreeDiff *diff)
{
    LexicalView lens = {scratch, grammar, diff, diff_span(diff, &VEC_LAST(diff->readings[0]))};
    Lexical lexical = {.cause = CAUSE_OTHER};
    if (is_scannerless(grammar))
        (void)(find_white_space(&lens, &lexical) || find_keyword(&lens, true, &lexical) ||
               find_longest(&lens, &lexical) || find_keyword(&lens, false, &lexical));
    return lexical;
}

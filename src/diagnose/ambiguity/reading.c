#include "diagnose/ambiguity/reading.h"

#include "base/intern.h"
#include "diagnose/ambiguity/lexical.h"
#include "grammar/scannerless/lower.h"
#include "lexer/spacing.h"

/* How much a line says. */
typedef enum {
    SHOW_GROUPS, /* Bare brackets, where the other reading does not group the same leaves. */
    SHOW_KEY,    /* The children of the root, and what is at the fork or in the spotlight. */
    SHOW_NAMES,  /* Each nonterminal that the other reading does not have there. */
    SHOW_RULES,  /* Each rule, by number. */
} BracketDetail;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const TreeDiff *diff;
    const ReadingStyle *style;
    const SourceText *source; /* Of the witness, to write the leaves in; or NULL. */
    const char *open, *close;
} ReadingPrinter;

static int32_t label_of(const TreeNode *node, BracketDetail detail)
{
    return detail == SHOW_GROUPS ? 0 : detail == SHOW_RULES ? node->rule : node->symbol;
}

/* By node: the other reading has none like it, in so much detail. */
static bool *unmatched(const ReadingPrinter *p, int side, BracketDetail detail)
{
    const Tree *own = &p->diff->readings[side], *other = &p->diff->readings[!side];
    Interner seen = {.arena = p->arena};
    int *counts = NEW_ARRAY(p->arena, int, other->len);
    for (int n = 0; n < other->len; n++) {
        int32_t key[] = {label_of(&other->at[n], detail), other->at[n].begin, other->at[n].end};
        if (other->at[n].rule != NO_RULE)
            counts[intern(&seen, key, sizeof key, NULL)]++;
    }
    bool *marks = NEW_ARRAY(p->arena, bool, own->len);
    for (int n = 0; n < own->len; n++) {
        int32_t key[] = {label_of(&own->at[n], detail), own->at[n].begin, own->at[n].end};
        int id = intern_find(&seen, key, sizeof key);
        if (own->at[n].rule != NO_RULE)
            marks[n] = id < 0 || (detail != SHOW_GROUPS && counts[id]-- <= 0);
    }
    return marks;
}

static bool same_span(const TreeNode *a, const TreeNode *b)
{
    return a->begin == b->begin && a->end == b->end;
}

/* The top node of a list stands for all of it. */
static bool in_spotlight(const ReadingPrinter *p, const Tree *tree, int n)
{
    const TreeNode *node = &tree->at[n];
    return ids_have(&p->style->spotlight, node->symbol) &&
           (node->parent < 0 || (tree->at[node->parent].symbol != node->symbol &&
                                 !is_literal(p->grammar, tree->at[node->parent].symbol)));
}

static bool is_key(const ReadingPrinter *p, int side, int n)
{
    const TreeDiff *diff = p->diff;
    const Tree *tree = &diff->readings[side];
    const TreeNode *node = &tree->at[n];
    int sequel = diff->sequels[side];
    if (node->rule == NO_RULE || node->parent < 0)
        return false;
    if (n == diff->fork)
        return true;
    if (node->parent == tree->len - 1)
        return node->begin < node->end || diff_top(diff, 0) == diff_top(diff, 1);
    return tree->at[diff->fork].rule == NO_RULE && sequel >= 0 && tree->at[sequel].parent == n;
}

/* Of a chain of nodes over the same leaves, a group shows the top, and names show both ends. */
static bool *bracketed(const ReadingPrinter *p, int side, BracketDetail detail)
{
    const Tree *tree = &p->diff->readings[side];
    const bool *marks = unmatched(p, side, detail);
    bool *shown = COPY_ARRAY(p->arena, marks, tree->len);
    for (int n = 0; n < tree->len; n++) {
        const TreeNode *node = &tree->at[n];
        bool under =
            node->parent >= 0 && marks[node->parent] && same_span(node, &tree->at[node->parent]);
        bool over = node->first < n && marks[n - 1] && same_span(node, &tree->at[n - 1]);
        if (detail == SHOW_GROUPS)
            shown[n] &= !under && node->end - node->begin > 1;
        else if (detail == SHOW_KEY)
            shown[n] = p->style->spotlight.len ? in_spotlight(p, tree, n) : is_key(p, side, n);
        else if (detail == SHOW_NAMES)
            shown[n] &= !under || !over;
        else
            shown[n] = node->rule != NO_RULE && written_rule(p->grammar, node->rule) != NO_RULE;
    }
    return shown;
}

typedef struct {
    Text text;
    bool spaced;              /* Words are names, which need spaces between them. */
    int source_end, text_end; /* Where the last piece of source text ended, there and here. */
} Line;

static bool ends_in_space(const Line *line)
{
    return line->text.chars.len > 0 && VEC_LAST(line->text.chars) == ' ';
}

static void put_word(Line *line, const char *word)
{
    if (line->spaced && line->text.chars.len && !ends_in_space(line))
        text_puts(&line->text, " ");
    text_puts(&line->text, word);
}

static void open_bracket(const ReadingPrinter *p, Line *line, const TreeNode *node,
                         BracketDetail detail)
{
    put_word(line, p->open);
    if (detail == SHOW_GROUPS)
        return;
    text_puts(&line->text, symbol_name(p->grammar, node->symbol));
    if (detail == SHOW_RULES)
        text_printf(&line->text, " (rule %d)", written_rule(p->grammar, node->rule));
    text_puts(&line->text, ": ");
}

static void close_bracket(const ReadingPrinter *p, Line *line, const TreeNode *node,
                          BracketDetail detail)
{
    if (line->spaced && (node->begin == node->end || p->source) && ends_in_space(line))
        put_word(line, "%empty");
    if (detail == SHOW_GROUPS)
        put_word(line, p->close);
    else
        text_puts(&line->text, p->close);
}

/* The text that a leaf stands for.  It touches the one before if it does so in the source. */
static void put_source(const ReadingPrinter *p, Line *line, int leaf)
{
    Range tokens = p->diff->spans[leaf];
    if (range_is_empty(tokens))
        return;
    Range range = {p->source->words[tokens.begin].begin, p->source->words[tokens.end - 1].end};
    const char *text = on_one_line(p->arena, p->source->text + range.begin, range_length(range));
    bool touches = line->text_end == line->text.chars.len && line->source_end == range.begin &&
                   range.begin > 0 && p->source->text[range.begin] != '\n' &&
                   p->source->text[range.begin - 1] != '\n';
    if (touches || !*text)
        text_puts(&line->text, text);
    else
        put_word(line, text);
    line->source_end = range.end;
    line->text_end = line->text.chars.len;
}

static const char *line_of(const ReadingPrinter *p, int side, BracketDetail detail)
{
    const Tree *tree = &p->diff->readings[side];
    const char *const *words = p->style->words;
    const bool *shown = bracketed(p, side, detail);
    Line line = {.text.arena = p->arena, .spaced = !words};
    IntVec opening = {0};
    for (int n = 0; n < tree->len; n++) {
        const TreeNode *node = &tree->at[n];
        for (int up = n; up >= 0 && tree->at[up].first == n; up = tree->at[up].parent)
            if (shown[up])
                VEC_PUSH(p->arena, opening, up);
        while (opening.len)
            open_bracket(p, &line, &tree->at[VEC_POP(opening)], detail);
        if (node->rule == NO_RULE && p->source)
            put_source(p, &line, node->begin);
        else if (node->rule == NO_RULE)
            put_word(&line, words ? words[node->begin] : symbol_name(p->grammar, node->symbol));
        if (shown[n])
            close_bracket(p, &line, node, detail);
    }
    return line.text.chars.len ? text_string(&line.text) : "%empty";
}

static bool has_brackets(const ReadingPrinter *p, int side)
{
    const bool *shown = bracketed(p, side, SHOW_GROUPS);
    return memchr(shown, true, (size_t)p->diff->readings[side].len) != NULL;
}

static const char *telling_line(const ReadingPrinter *p, int side)
{
    bool plain = p->style->plain && has_brackets(p, 0) && has_brackets(p, 1);
    for (BracketDetail detail = plain ? SHOW_GROUPS : SHOW_KEY;; detail++) {
        const char *line = line_of(p, side, detail);
        if (detail == SHOW_RULES || strcmp(line, line_of(p, !side, detail)) != 0)
            return line;
    }
}

FindingReading reading_of(Arena *arena, const Grammar *grammar, const TreeDiff *diff, int side,
                          const ReadingStyle *style)
{
    ReadingPrinter printer = {arena, grammar, diff, style, NULL, "[", "]"};
    return (FindingReading){diff->readings[side], unmatched(&printer, side, SHOW_RULES),
                            telling_line(&printer, side), NULL};
}

void spell_readings(Arena *arena, const Lexer *lexer, const Grammar *grammar, const TreeDiff *diff,
                    const ReadingStyle *style, FindingReading readings[2])
{
    SourceText source =
        lexer_text(arena, lexer, (Sentence){diff->witness->sentence, diff->witness->length});
    for (int i = 0; i < diff->nleaves; i++)
        if (diff->spans[i].end > diff->witness->length)
            return;
    if (!source.text)
        return;
    /* The language may have square brackets of its own. */
    bool clash = strpbrk(source.text, "[]") != NULL;
    ReadingPrinter printer = {
        arena, grammar, diff, style, &source, clash ? "\xc2\xab" : "[", clash ? "\xc2\xbb" : "]"};
    for (int side = 0; side < 2; side++)
        readings[side].source = telling_line(&printer, side);
}

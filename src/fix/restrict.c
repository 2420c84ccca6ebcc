/* Follow and reject pragmas that do a scanner's work in a scannerless grammar. */
#include "fix/propose.h"
#include "grammar/scannerless/spell.h"

#include <stdlib.h>

static void reach(Arena *arena, IntVec *reached, bool *seen, SymbolId symbol)
{
    if (!seen[symbol])
        VEC_PUSH(arena, *reached, symbol);
    seen[symbol] = true;
}

/* The characters in `symbol`'s strings that are of one kind with `next`.  Punctuation, and a
 * literal's next character, stand alone. */
static CharSet continuations(Arena *arena, const Grammar *grammar, SymbolId symbol, SymbolId next)
{
    CharKind kind = atom_kind(grammar, next);
    IntVec reached = {0};
    bool *seen = NEW_ARRAY(arena, bool, grammar->nsymbols);
    reach(arena, &reached, seen, next);
    if (kind != CHAR_OTHER && !is_literal(grammar, symbol))
        reach(arena, &reached, seen, symbol);
    CharRanges ranges = {0};
    for (int i = 0; i < reached.len; i++) {
        if (is_token(grammar, reached.at[i])) {
            CharSet chars = atom_chars(grammar, reached.at[i]);
            for (int k = 0; k < chars.nranges && atom_kind(grammar, reached.at[i]) == kind; k++)
                VEC_PUSH(arena, ranges, chars.ranges[k]);
            continue;
        }
        IdList rules = grammar_rules_of(grammar, reached.at[i]);
        for (int r = 0; r < rules.len; r++) {
            const Rule *rule = &grammar->rules[rules.at[r]];
            /* White space may hold comments, but what is inside those does not continue it. */
            for (int k = 0; k < rule->length; k++) {
                reach(arena, &reached, seen, rule->rhs[k]);
                if (kind == CHAR_BLANK && is_literal(grammar, rule->rhs[k]))
                    break;
            }
        }
    }
    return charset_from(arena, ranges, false);
}

/* A pragma holds for recursive uses too, so a word that is built by recursion needs a nonterminal
 * of its own.  The rules are renamed, which is safe only if no code refers to them. */
static bool wrap_word(const FileContext *file, SymbolId symbol, SyntaxEditor *editor,
                      Strings *parts)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->written;
    const char *name = symbol_name(grammar, symbol), *inner = arena_printf(arena, "%s_chars", name);
    IdList rules = grammar_rules_of(grammar, symbol);
    if (grammar->symbols[symbol].type || grammar_find(grammar, inner) != NO_SYMBOL)
        return false;
    for (int i = 0; i < rules.len; i++) {
        const Rule *rule = &grammar->rules[rules.at[i]];
        Range lhs = rule->syntax.lhs;
        if (strchr(syntax_text(arena, grammar->tree, rule->syntax.whole), '$'))
            return false;
        if (i == 0)
            edit_text(editor, lhs, arena_printf(arena, "%s: %s ;\n%s", name, inner, inner));
        else if (lhs.begin != grammar->rules[rules.at[i - 1]].syntax.lhs.begin)
            edit_text(editor, lhs, inner);
        for (int k = 0; k < rule->length; k++)
            if (rule->rhs[k] == symbol)
                edit_text(editor, rule->syntax.rhs[k], inner);
    }
    VEC_PUSH(arena, *parts, arena_printf(arena, "'%s: %s' for the recursion", name, inner));
    return true;
}

static const char *pragma_for(const FileContext *file, const Lexical *lexical)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->analysis->grammar;
    const char *culprit = grammar->symbols[lexical->culprit].identifier;
    if (lexical->cause == CAUSE_KEYWORD)
        return arena_printf(arena, "reject %s : %s", culprit,
                            grammar->symbols[lexical->rival].identifier);
    SymbolId word = lexical->cause == CAUSE_LONGEST ? lexical->rival : lexical->culprit;
    if (is_literal(grammar, word) && !is_literal(grammar, lexical->culprit))
        word = lexical->culprit;
    return arena_printf(arena, "follow %s -/- %s", culprit,
                        spell_class(arena, continuations(arena, grammar, word, lexical->next)));
}

void propose_pragmas(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    const FileContext *file = fixer->file;
    const Group *group = target->groups.at[0];
    Arena *arena = file->arena;
    const Grammar *grammar = file->written;
    FixCandidate candidate = {
        .kind = CANDIDATE_PRAGMA, .method = "pragma", .keeps = !group->shown->lexical.side};
    SyntaxEditor *editor = editor_new(arena, grammar->tree);
    Strings pragmas = {0}, parts = {0}, wrappers = {0};
    IntVec wrapped = {0};
    for (int i = 0; i < group->instances.len; i++) {
        const Lexical *lexical = &group->instances.at[i].lexical;
        if (lexical->cause == CAUSE_OTHER)
            return;
        VEC_PUSH(arena, pragmas, pragma_for(file, lexical));
        SymbolId word =
            grammar_find(grammar, symbol_name(file->analysis->grammar, lexical->culprit));
        if (word == NO_SYMBOL)
            return;
        if (!is_self_recursive(grammar, word, lexical->cause != CAUSE_KEYWORD) ||
            ids_have(&wrapped, word))
            continue;
        ids_add(arena, &wrapped, word);
        if (!wrap_word(file, word, editor, &wrappers))
            return;
    }
    strings_sort(&pragmas);
    for (int i = 0; i < pragmas.len; i++) {
        const char *form = strstr(pragmas.at[i], "*/") ? "// ambcheck: " : "/* ambcheck: ";
        if (strstr(file->source->text, arena_printf(arena, "ambcheck: %s", pragmas.at[i])))
            return;
        edit_declare_last(editor, arena_printf(arena, "%s%s%s", form, pragmas.at[i],
                                               form[1] == '*' ? " */" : ""));
        VEC_PUSH(arena, parts, arena_printf(arena, "'%s'", pragmas.at[i]));
    }
    candidate.title =
        arena_printf(arena, "add the pragma%s %s%s%s", parts.len > 1 ? "s" : "",
                     strings_enumerate(arena, &parts, 3), wrappers.len ? ", with " : "",
                     strings_enumerate(arena, &wrappers, 3));
    if (edits_take(arena, editor, &candidate.edits))
        VEC_PUSH(arena, *out, candidate);
}

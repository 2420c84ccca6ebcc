/* -Wuseless-rule.  The grammar has already set these symbols and rules aside; this says why. */
#include "diagnose/names.h"
#include "diagnose/warnings/checks.h"
#include "diagnose/warnings/tidy.h"
#include "grammar/pragmas.h"

/* By symbol, for those that are useless. */
typedef struct {
    bool *productive;
    bool *mentioned; /* A rule of another nonterminal has it. */
    bool *excused;   /* A reject pragma needs it. */
    SymbolId *needs; /* If it derives nothing: a symbol that its first rule waits for in vain. */
} Uselessness;

static SymbolId barren_symbol(const Rule *rule, const bool *productive)
{
    for (int i = 0; i < rule->length; i++)
        if (!productive[rule->rhs[i]])
            return rule->rhs[i];
    return NO_SYMBOL;
}

/* True if that taught something new. */
static bool learn_from(Uselessness *facts, const Rule *rule)
{
    SymbolId barren = barren_symbol(rule, facts->productive);
    bool changed = barren == NO_SYMBOL && !facts->productive[rule->lhs];
    facts->productive[rule->lhs] |= changed;
    facts->needs[rule->lhs] = barren;
    for (int i = 0; i < rule->length; i++) {
        facts->mentioned[rule->rhs[i]] |= rule->rhs[i] != rule->lhs;
        changed |= facts->excused[rule->lhs] && !facts->excused[rule->rhs[i]];
        facts->excused[rule->rhs[i]] |= facts->excused[rule->lhs];
    }
    return changed;
}

/* The rules are gone through in both directions, so that a long chain takes few rounds. */
static Uselessness find_uselessness(Arena *arena, const Grammar *grammar)
{
    int count = grammar->nsymbols_written;
    Uselessness facts = {NEW_ARRAY(arena, bool, count), NEW_ARRAY(arena, bool, count),
                         NEW_ARRAY(arena, bool, count), NEW_ARRAY(arena, SymbolId, count)};
    memset(facts.productive, true, (size_t)grammar->nsymbols);
    for (int i = 0; grammar->pragmas && i < grammar->pragmas->nrejects; i++)
        facts.excused[grammar->pragmas->rejects[i].rejected] = true;
    for (bool changed = true; changed;) {
        changed = false;
        for (RuleId id = grammar->nrules; id < grammar->nrules_written; id++)
            changed |= learn_from(&facts, &grammar->rules[id]);
        for (RuleId id = grammar->nrules_written - 1; id >= grammar->nrules; id--)
            changed |= learn_from(&facts, &grammar->rules[id]);
    }
    return facts;
}

static void offer_deletion(FileContext *file, const Symbol *symbol, Diagnostic *warning)
{
    const SyntaxTree *tree = file->written->tree;
    SyntaxEditor *editor = symbol->written ? tidy_begin(file) : NULL;
    if (!editor || symbol_locked(tree, symbol->written))
        return;
    for (int i = 0; i < tree->nrules; i++)
        if (tree->rules[i].symbol == symbol->written)
            edit_delete_rule(editor, &tree->rules[i]);
    edit_undeclare(editor, symbol->written);
    tidy_finish(file, editor, KEEPS_RULES,
                (Fix){.title = arena_printf(file->arena, "delete '%s'", symbol->name),
                      .caveat = "if it was meant to be used, add it to a rule instead"},
                warning);
}

static Diagnostic nonterminal_warning(FileContext *file, const Uselessness *facts, SymbolId id)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->written;
    const Symbol *symbol = &grammar->symbols[id];
    Diagnostic warning = {.range = symbol->range};
    if (symbol->midrule) {
        warning.message = "this mid-rule action stands in a useless rule";
        warning.secondary = true;
    } else if (!facts->productive[id]) {
        warning.message = arena_printf(arena, "'%s' derives no string of tokens", symbol->name);
        warning.because =
            facts->needs[id] == id || facts->needs[id] == NO_SYMBOL
                ? "none of its rules ends the recursion"
                : arena_printf(arena,
                               "each of its rules needs a symbol that derives none, such as '%s'",
                               symbol_name(grammar, facts->needs[id]));
        warning.advice = "add the base case, or delete the nonterminal and its uses";
    } else if (facts->mentioned[id]) {
        warning.message = arena_printf(arena, "'%s' is used only by useless rules", symbol->name);
        warning.secondary = true;
    } else {
        warning.message =
            arena_printf(arena, "no rule uses '%s', and it is not the start symbol", symbol->name);
        warning.advice = "use it in a rule, or delete it";
        offer_deletion(file, symbol, &warning);
    }
    return warning;
}

void warn_of_useless_rules(FileContext *file, FileResult *result)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->written;
    if (!wants_warning(file, WARN_USELESS_RULE) || grammar->nsymbols == grammar->nsymbols_written)
        return;
    Uselessness facts = find_uselessness(arena, grammar);
    RuleId *accepting = NEW_ARRAY(arena, RuleId, grammar->nsymbols_written);
    for (RuleId id = grammar->nrules; id < grammar->nrules_written; id++) {
        const Rule *rule = &grammar->rules[id];
        if (rule->accept)
            accepting[rule->lhs] = id;
        if (rule->lhs >= grammar->nsymbols)
            continue;
        Text name = {.arena = arena};
        rule_print(&name, grammar, id);
        const char *message = arena_printf(
            arena, "%s is useless, since '%s' derives nothing", rule_quoted(arena, grammar, id),
            symbol_name(grammar, barren_symbol(rule, facts.productive)));
        add_warning(
            file, result, WARN_USELESS_RULE, text_string(&name),
            (Diagnostic){
                .range = rule->syntax.body, .rule = id, .message = message, .secondary = true});
    }
    for (SymbolId id = grammar->nsymbols; id < grammar->nsymbols_written; id++) {
        if (facts.excused[id])
            continue;
        Diagnostic warning = nonterminal_warning(file, &facts, id);
        warning.rule = accepting[id];
        add_warning(file, result, WARN_USELESS_RULE,
                    grammar->symbols[id].midrule ? "{}" : symbol_name(grammar, id), warning);
    }
}

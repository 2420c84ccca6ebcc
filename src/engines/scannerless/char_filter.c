#include "engines/scannerless/char_filter.h"

#include "grammar/scannerless/lower.h"

static const Pairs *refine(Arena *arena, const RunPairs *run_pairs)
{
    int words = bits_words(run_pairs->machine->skeleton->nrules);
    int count = run_pairs->machine->skeleton->nrules;
    const Pairs *best = NULL;
    Arena *home = NULL;
    for (;;) {
        int64_t before = run_pairs->budget->spent;
        Arena *trial = arena_child(arena);
        const Pairs *pairs = pairs_new(trial, run_pairs, best ? best->suspects.usage.rules : NULL);
        arena_free(pairs ? home : trial);
        if (!pairs)
            return best;
        best = pairs;
        home = trial;
        int left = bits_count(pairs->suspects.usage.rules, words);
        if (!pairs->ambiguous || left == count ||
            budget_left(run_pairs->budget) < 2 * (run_pairs->budget->spent - before))
            return best;
        count = left;
    }
}

bool char_filter_make(CharFilter *char_filter, Arena *arena, const Tables *tables,
                      UnfoldLevel unfolding, Precision precision, Budget *budget, int64_t ticks)
{
    *char_filter =
        (CharFilter){.machine = char_machine_new(arena, tables, unfolding, precision, budget)};
    if (!char_filter->machine)
        return false;
    if (ticks > 0) {
        Budget share = budget_share(budget, ticks);
        Arena *scratch = arena_child(arena);
        char_filter->pairs = refine(arena, run_pairs_new(scratch, char_filter->machine, &share));
        arena_free(scratch);
        budget_spend(budget, share.spent);
    }
    return true;
}

UnfoldLevel char_filter_unfolding(const Tables *tables)
{
    const Grammar *grammar = tables->grammar;
    bool rejects = grammar->pragmas && grammar->pragmas->nrejects;
    return is_scannerless(grammar) || (rejects && !precedence_matters(tables)) ? UNFOLD_WORDS
                                                                               : UNFOLD_NOTHING;
}

/* Of two actions at least one reduces. */
bool char_filter_suspects(const CharFilter *char_filter, const Conflict *conflict)
{
    const Map *forking = &char_filter->pairs->suspects.forking;
    for (int i = 0; i < conflict->nactions; i++)
        if (conflict->actions[i] != ACTION_SHIFT &&
            map_get(forking, map_key(conflict->state, conflict->actions[i])) >= 0)
            return true;
    return false;
}

static bool is_nullable(const Grammar *grammar, const Rule *rule)
{
    for (int i = 0; i < rule->length; i++)
        if (!grammar->nullable[rule->rhs[i]])
            return false;
    return true;
}

/* Add the rules that the lexemes may use, or with `empty` may use for the empty string. */
static void mark_within(Arena *scratch, const CharMachine *machine, const Word *lexemes, bool empty,
                        Word *rules)
{
    const Grammar *grammar = machine->restrictions->grammar;
    bool *seen = NEW_ARRAY(scratch, bool, grammar->nsymbols);
    IntVec todo = {0};
    BITS_EACH (lexeme, lexemes, machine->skeleton->token_words)
        VEC_PUSH(scratch, todo, machine->symbol_origin[lexeme]);
    while (todo.len) {
        SymbolId symbol = VEC_POP(todo);
        IdList own = grammar_rules_of(grammar, symbol);
        for (int r = 0; !seen[symbol] && r < own.len; r++) {
            const Rule *rule = &grammar->rules[own.at[r]];
            if (empty && !is_nullable(grammar, rule))
                continue;
            bits_add(rules, own.at[r]);
            for (int i = 0; i < rule->length; i++)
                VEC_PUSH(scratch, todo, rule->rhs[i]);
        }
        seen[symbol] = true;
    }
}

void char_filter_harmless(Arena *scratch, const CharFilter *char_filter, Word *harmless)
{
    const CharMachine *machine = char_filter->machine;
    const Grammar *grammar = machine->restrictions->grammar;
    const RuleUsage *usage = &char_filter->pairs->suspects.usage;
    Word *used = bits_new(scratch, bits_words(grammar->nrules));
    BITS_EACH (rule, usage->rules, bits_words(machine->skeleton->nrules))
        bits_add(used, machine->rule_origin[rule]);
    mark_within(scratch, machine, usage->lexemes, false, used);
    mark_within(scratch, machine, usage->empty_lexemes, true, used);
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        if (!bits_has(used, rule))
            bits_add(harmless, rule);
}

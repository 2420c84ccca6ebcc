/* The NU test, its filter and the reconstructed grammar, held against brute force. */
#include "engines/check.h"
#include "engines/reconstruct.h"
#include "engines/table.h"
#include "tests/support/alone.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

#include <stdio.h>

/* A grammar with more conflicts takes long, and has next to nothing that is harmless. */
enum { LENGTH = 7, MOST_CONFLICTS = 12 };

typedef struct {
    Arena *arena;
    const char *text;
    const Tables *tables;
    const Truth *truth;
} Case;

/* How often there was something to get wrong. */
typedef struct {
    int ambiguous, harmless_conflicts, harmless_rules, sharper, rebuilt;
} Tally;

static void require(const Case *test, bool holds, const char *claim)
{
    if (!holds)
        fprintf(stderr, "\nnot so: %s\n%s", claim, test->text);
    CU_ASSERT_FATAL(holds);
}

/* The length of the shortest ambiguous sentence seen, or -1. */
static int shortest_ambiguity(const Tables *tables, const Truth *truth)
{
    int shortest = -1;
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        if (truth->shortest[c] >= 0 && (shortest < 0 || truth->shortest[c] < shortest))
            shortest = truth->shortest[c];
    return shortest;
}

static void check_claims(const Case *test, const Analysis *analysis, Tally *tally)
{
    for (ConflictId c = 0; c < test->tables->nconflicts; c++) {
        bool harmless = analysis->outcomes[c].verdict == VERDICT_HARMLESS;
        require(test, !harmless || test->truth->shortest[c] < 0, "a harmless conflict is so");
        tally->harmless_conflicts += harmless;
    }
    const Grammar *grammar = test->tables->grammar;
    for (RuleId r = 1; r < grammar->nrules; r++) {
        bool harmless = bits_has(analysis->filter->harmless, r);
        require(test, !harmless || !bits_has(test->truth->not_harmless, r),
                "a harmless rule is so");
        tally->harmless_rules += harmless && analysis->filter->grammar;
    }
}

static void check_origins(const Case *test, const Filter *filter)
{
    const Grammar *original = test->tables->grammar, *rebuilt = filter->grammar;
    require(test, rebuilt->nrules == rebuilt->nrules_written, "no rule is useless");
    int kept = 0;
    for (RuleId r = 0; r < rebuilt->nrules; r++) {
        if (filter->rule_origin[r] == NO_RULE)
            continue;
        const Rule *copy = &rebuilt->rules[r], *rule = &original->rules[filter->rule_origin[r]];
        bool same = filter->symbol_origin[copy->lhs] == rule->lhs && copy->length == rule->length;
        for (int i = 0; same && i < rule->length; i++)
            same = filter->symbol_origin[copy->rhs[i]] == rule->rhs[i];
        require(test, same, "a rule is a copy of its origin");
        kept++;
    }
    int harmless = bits_count(filter->harmless, bits_words(original->nrules_written));
    require(test, kept + harmless == original->nrules_written, "the other rules are all there");
}

/* A root's token makes a sentence one longer, and a leaf's own token makes it no longer. */
static void check_reconstruction(const Case *test, const Filter *filter, Tally *tally)
{
    int length = shortest_ambiguity(test->tables, test->truth);
    require(test, filter->grammar || length < 0, "an ambiguous grammar keeps a rule");
    Text file = {.arena = test->arena};
    filter_write(&file, filter);
    const Tables *tables = tables_from(test->arena, text_string(&file));
    if (filter->grammar)
        check_origins(test, filter);
    if (length < 0)
        return;
    const Truth *truth = brute_force(test->arena, tables, length + 1);
    bool found = shortest_ambiguity(tables, truth) >= 0;
    require(test, found || truth->length <= length, "the written grammar is still ambiguous");
    tally->rebuilt += found;
}

static void check_each_precision(const Case *test, Tally *tally)
{
    int words = bits_words(test->tables->grammar->nrules_written);
    const Word *coarser = bits_new(test->arena, words);
    for (Precision precision = PRECISION_LR0; precision <= PRECISION_LR1; precision++) {
        Settings settings = {.engines = 1U << ENGINE_NU, .precision = precision};
        const Analysis *analysis = check_tables(test->arena, test->tables, &settings);
        const Filter *filter = analysis->filter;
        require(test, filter != NULL, "there is a filter");
        if (!filter)
            return;
        require(test, filter->precision == precision, "the precision was reached");
        check_claims(test, analysis, tally);
        require(test, bits_subset(coarser, filter->harmless, words), "precision loses no rule");
        bool changed = !bits_subset(filter->harmless, coarser, words);
        tally->sharper += changed && precision > PRECISION_LR0;
        if (changed)
            check_reconstruction(test, filter, tally);
        coarser = filter->harmless;
    }
}

/* Wherever the budget ends, what has been said by then is true. */
static void check_cut_short(const Case *test)
{
    for (int64_t ticks = 200; ticks < 30000; ticks += ticks / 3) {
        Result result =
            run_alone(test->arena, engine_get(ENGINE_NU), test->tables, (Trial){.ticks = ticks});
        for (ConflictId c = 0; c < test->tables->nconflicts; c++)
            require(test,
                    result.outcomes[c].verdict != VERDICT_HARMLESS || test->truth->shortest[c] < 0,
                    "a harmless conflict is so, on a small budget");
    }
}

static void check_random_grammars(Arena *arena, GrammarShape shape, uint64_t first_seed)
{
    Tally tally = {0};
    int cases = test_cases(120);
    for (int i = 0; i < cases; i++) {
        Case test = {.arena = arena_child(arena)};
        test.text = random_grammar(test.arena, first_seed + i, shape);
        test.tables = tables_from(test.arena, test.text);
        if (test.tables->nconflicts <= MOST_CONFLICTS) {
            test.truth = brute_force(test.arena, test.tables, LENGTH);
            tally.ambiguous += shortest_ambiguity(test.tables, test.truth) >= 0;
            check_each_precision(&test, &tally);
            check_cut_short(&test);
        }
        arena_free(test.arena);
    }
    CU_ASSERT(tally.ambiguous >= cases / 20);
    CU_ASSERT(tally.rebuilt >= tally.ambiguous * 3 / 4);
    CU_ASSERT(tally.harmless_conflicts >= cases / 10);
    CU_ASSERT(tally.harmless_rules >= cases / 10);
    CU_ASSERT(tally.sharper >= cases / 100);
}

static void bare_rules(Arena *arena)
{
    check_random_grammars(arena, (GrammarShape){0}, 1000000);
}

static void with_precedence(Arena *arena)
{
    check_random_grammars(arena, (GrammarShape){.precedence = true}, 2000000);
}

static void with_everything(Arena *arena)
{
    check_random_grammars(arena, (GrammarShape){.precedence = true, .extras = true}, 3000000);
}

int main(void)
{
    const Test tests[] = {TEST(bare_rules), TEST(with_precedence), TEST(with_everything)};
    return run_tests("nu on random grammars", tests, COUNT_OF(tests));
}

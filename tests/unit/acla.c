#include "engines/acla/acla.h"

#include "tests/support/alone.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

static Result run_on(Arena *arena, const char *text)
{
    const Tables *tables = tables_from(arena, text);
    CU_ASSERT(tables->nconflicts > 0);
    return run_alone(arena, &acla_engine, tables, (Trial){.ticks = 3000000});
}

static bool proves(Arena *arena, const char *text)
{
    return run_on(arena, text).counts[VERDICT_UNDECIDED] == 0;
}

static void proves_palindromes(Arena *arena)
{
    CU_ASSERT(proves(arena, "%% p: 'x' p 'x' | 'y' p 'y' | 'z' p 'z' | 'x' | 'y' | 'z' | %empty;"));
    CU_ASSERT(proves(arena, "%% n: 'x' n 'x' | 'y' n 'y' | 'x' m 'y' | 'y' m 'x';"
                            "m: m 'x' | m 'y' | %empty;"));
}

static void proves_what_needs_matched_brackets(Arena *arena)
{
    CU_ASSERT(proves(arena, "%% fold: lone fold | stem | dots | '-' lone;"
                            "lone: stem | '-' lone; stem: '<' fold '>'; dots: '-' | dots '-';"));
}

static void proves_by_parity(Arena *arena)
{
    CU_ASSERT(proves(arena, "%% s: even | odd;"
                            "even: 'x' even 'x' | 'y' even 'y' | %empty;"
                            "odd: 'x' odd 'x' | 'y' odd 'y' | 'x' | 'y';"));
}

static void proves_from_the_right(Arena *arena)
{
    CU_ASSERT(proves(arena, "%% s: p 'a' q | p 'b' q; q: 'c' | 'c' q;"
                            "p: 'a' p 'a' | 'b' p 'b' | 'c' p 'c' | %empty;"));
}

static void clears_conflicts_beside_an_ambiguity(Arena *arena)
{
    const Tables *tables = tables_from(arena, "%% s: '[' p ']' | s '+' s; p: 'x' p 'x' | 'x';");
    Result result = run_alone(arena, &acla_engine, tables, (Trial){.ticks = 1000000});
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        bool plus = tables->conflicts[c].token == grammar_find(tables->grammar, "'+'");
        CU_ASSERT_EQUAL(result.outcomes[c].verdict, plus ? VERDICT_UNDECIDED : VERDICT_HARMLESS);
    }
    CU_ASSERT(result.counts[VERDICT_HARMLESS] > 0 && result.counts[VERDICT_UNDECIDED] == 1);
}

static void names_the_overlap(Arena *arena)
{
    CU_ASSERT_STRING_EQUAL(run_on(arena, "%% s: a | b; a: 'x'; b: 'x';").note,
                           "rules 1 and 2 can derive the same string");
    CU_ASSERT_STRING_EQUAL(run_on(arena, "%% s: 'y' a a; a: 'x' | 'x' 'x';").note,
                           "rule 1 can divide a string in two ways after its symbol 2");
    CU_ASSERT_STRING_EQUAL(run_on(arena, "%% s: s | 'x';").note,
                           "does not apply where a nonterminal derives itself");
}

/* The bare rules of the sum overlap, but with precedence no ambiguity has its root there. */
static void trusts_the_filter(Arena *arena)
{
    const Tables *tables =
        tables_from(arena, "%left '+' %% e: e '+' e | p; p: 'x' p 'x' | 'x' p '+' '+' | 'x';");
    Trial trial = {.ticks = 1000000};
    CU_ASSERT(run_alone(arena, &acla_engine, tables, trial).counts[VERDICT_UNDECIDED] > 0);
    trial.harmless = (Word[]){1 << 1};
    CU_ASSERT_EQUAL(run_alone(arena, &acla_engine, tables, trial).counts[VERDICT_UNDECIDED], 0);
}

static void keeps_to_its_budget(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%%\n");
    for (int i = 0; i < 60; i++)
        text_printf(&text, "n%d: n%d 'a' n%d | 'b' n%d n%d 'a' | 'a' 'b' 'c';\n", i, (i + 1) % 60,
                    i * 7 % 60, i * 11 % 60, (i + 5) % 60);
    const Tables *tables = tables_from(arena, text_string(&text));
    for (int64_t ticks = 1; ticks < 10000000; ticks *= 20)
        CU_ASSERT(run_alone(arena, &acla_engine, tables, (Trial){.ticks = ticks}).spent <
                  ticks + ticks / 4 + 100000);
}

/* Small budgets too, so that the search is cut off at all sorts of places. */
static void agrees_with_brute_force(Arena *arena)
{
    int cases = test_cases(500), proved = 0;
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = random_grammar(scratch, seed, (GrammarShape){seed % 3 == 0, seed % 2});
        const Tables *tables = tables_from(scratch, text);
        const Truth *truth = brute_force(scratch, tables, 8);
        Result full = run_alone(scratch, &acla_engine, tables, (Trial){.ticks = 100000});
        Result cut = run_alone(scratch, &acla_engine, tables, (Trial){.ticks = seed * 37 % 5000});
        for (ConflictId c = 0; c < tables->nconflicts; c++) {
            bool harmless = full.outcomes[c].verdict == VERDICT_HARMLESS ||
                            cut.outcomes[c].verdict == VERDICT_HARMLESS;
            if (harmless && truth->shortest[c] >= 0) {
                fprintf(stderr, "conflict %d is not harmless in:\n%s\n", c, text);
                CU_FAIL("a wrong proof");
            }
            proved += harmless;
        }
        arena_free(scratch);
    }
    CU_ASSERT(cases < 100 || proved > cases / 2);
}

int main(void)
{
    static const Test tests[] = {
        TEST(proves_palindromes),
        TEST(proves_what_needs_matched_brackets),
        TEST(proves_by_parity),
        TEST(proves_from_the_right),
        TEST(clears_conflicts_beside_an_ambiguity),
        TEST(names_the_overlap),
        TEST(trusts_the_filter),
        TEST(keeps_to_its_budget),
        TEST(agrees_with_brute_force),
    };
    return run_tests("acla", tests, COUNT_OF(tests));
}

#include "engines/sat/sat.h"

#include "config.h"
#include "tests/support/alone.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

#ifdef HAVE_CADICAL

#include "engines/sat/formula.h"
#include "grammar/corners.h"

enum { TICKS = 50000000 };

static const char PALINDROMES[] = "%% p: 'x' p 'x' | 'y' p 'y' | p 'z' p 'w' | %empty | 'x';";
static const char DANGLING[] = "%% s: 'i' e s | 'i' e s 'e' s | 'x'; e: '(' 'a' 'b' 'c' ')';";

static Result run_on(Arena *arena, const char *text, Trial trial)
{
    return run_alone(arena, &sat_engine, tables_from(arena, text), trial);
}

static bool finds_all(Arena *arena, const char *text)
{
    Result result = run_on(arena, text, (Trial){.ticks = TICKS});
    return result.counts[VERDICT_AMBIGUOUS] > 0 && result.counts[VERDICT_UNDECIDED] == 0;
}

static void finds_every_conflict(Arena *arena)
{
    CU_ASSERT(finds_all(arena, DANGLING));
    CU_ASSERT(finds_all(arena, "%% e: e '+' e | e '*' e | '-' e | e '!' | 'n';"));
}

static void copes_with_cycles_and_empty_rules(Arena *arena)
{
    CU_ASSERT(finds_all(arena, "%% s: s | 'x';"));
    CU_ASSERT(finds_all(arena, "%% s: a 'x'; a: b | 'y'; b: c; c: d; d: a;"));
    CU_ASSERT(finds_all(arena, "%% s: s s | 'x' | %empty;"));
    CU_ASSERT(finds_all(arena, "%% s: a | b; a: %empty; b: %empty;"));
}

/* Many short phrases have two trees here, but precedence allows both only of a longer one. */
static void respects_precedence(Arena *arena)
{
    Result result = run_on(arena,
                           "%left '+' '-' %left '*' '/' %nonassoc '<' %%"
                           "s: a e ';' | b 'n' '+' 'n' '*' 'n' '-' 'n' ';'; a: 'k'; b: 'k';"
                           "e: e '+' e | e '-' e | e '*' e | e '/' e | e '<' e | 'n';",
                           (Trial){.ticks = TICKS});
    CU_ASSERT_EQUAL(result.counts[VERDICT_AMBIGUOUS], 1);
}

/* Asks the formula itself, since the engine would hide a model that fails at replay. */
static bool has_model(Arena *arena, const char *declaration, const char *phrase)
{
    const Tables *tables = tables_from(
        arena, arena_printf(
                   arena, "%s %%%% s: a e | b f; a: 'k'; b: 'k'; e: e '<' e | '-' e | 'n'; f: %s;",
                   declaration, phrase));
    CU_ASSERT_EQUAL(tables->conflicts[0].actions[0], 3);
    Budget budget = {.limit = TICKS};
    Solver solver = {.arena = arena, .budget = &budget};
    ConflictId *all = NEW_ARRAY(arena, ConflictId, tables->nconflicts);
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        all[c] = c;
    Formula formula = {circuit_new(arena, tables, (IdList){all, tables->nconflicts}, NULL, &budget),
                       &solver, .gates = {.arena = arena}, .exclusions = {.arena = arena}};
    bool found = false;
    for (int size = 0; size < 10; size++) {
        layers_deepen(formula.circuit->layers);
        Literal wanted = formula_define(&formula, (Gate){.kind = GATE_PHRASE, .what = size});
        found |= wanted != IMPOSSIBLE && solver_solve(&solver, &wanted, 1) == SOLVER_SATISFIED;
    }
    solver_free(&solver);
    CU_ASSERT(budget_left(&budget) > 0);
    return found;
}

static void has_no_model_that_precedence_forbids(Arena *arena)
{
    CU_ASSERT(has_model(arena, "%left '<' '-'", "'n' '<' 'n' '<' 'n'"));
    CU_ASSERT_FALSE(has_model(arena, "%nonassoc '<' '-'", "'n' '<' 'n' '<' 'n'"));
    CU_ASSERT_FALSE(has_model(arena, "%nonassoc '<' '-'", "'-' 'n' '<' 'n'"));
    CU_ASSERT(has_model(arena, "%nonassoc '<' %right '-'", "'-' 'n' '<' 'n'"));
}

static void goes_on_past_the_error_token(Arena *arena)
{
    Result result = run_on(arena,
                           "%% s: a 'x' t | b 'x' u; a: 'k'; b: 'k';"
                           "t: error | 'p' 'q' 'r'; u: error | 'p' 'q' 'r';",
                           (Trial){.ticks = TICKS});
    CU_ASSERT_EQUAL(result.outcomes[0].rank, RANK_FULL);
}

static void keeps_to_the_length(Arena *arena)
{
    Trial trial = {.ticks = TICKS, .settings = {.length = 14}};
    CU_ASSERT_EQUAL(run_on(arena, DANGLING, trial).counts[VERDICT_AMBIGUOUS], 0);
    trial.settings.length = 15;
    CU_ASSERT_EQUAL(run_on(arena, DANGLING, trial).counts[VERDICT_AMBIGUOUS], 1);
}

static void unfolds_only_what_the_filter_leaves(Arena *arena)
{
    Trial trial = {.ticks = TICKS, .harmless = (Word[]){1 << 3 | 1 << 4}};
    CU_ASSERT_EQUAL(run_on(arena, DANGLING, trial).counts[VERDICT_AMBIGUOUS], 1);
    trial.harmless = (Word[]){1 << 2};
    CU_ASSERT_EQUAL(run_on(arena, DANGLING, trial).counts[VERDICT_AMBIGUOUS], 0);
}

static const char ENDLESS[] = "%% p: 'x' p 'x' | 'y' p 'y' | 'z' p 'z' | %empty;";

static void keeps_to_its_limits(Arena *arena)
{
    Result result = run_on(arena, ENDLESS, (Trial){.ticks = 2000000});
    CU_ASSERT(result.spent >= 2000000 && result.spent < 2500000);
    CU_ASSERT_EQUAL(run_on(arena, ENDLESS, (Trial){.ticks = 2000000}).spent, result.spent);

    result = run_on(arena, ENDLESS, (Trial){.ticks = INT64_MAX / 4, .cap = 2 << 20});
    CU_ASSERT_EQUAL(result.memory, MEMORY_OVER_CAP);

    Stop stop = {.reason = STOP_INTERRUPT};
    result = run_on(arena, PALINDROMES, (Trial){INT64_MAX / 4, .settings = {.stop = &stop}});
    CU_ASSERT(result.spent < 1000);
}

/* The strongest filter that brute force does not refute. */
static const Word *seemingly_harmless(Arena *arena, const Grammar *grammar, const Truth *truth)
{
    int words = bits_words(grammar->nrules);
    Word *harmless = bits_new(arena, words);
    for (int i = 0; i < words; i++)
        harmless[i] = ~truth->not_harmless[i];
    return harmless;
}

static int check_grammar(Arena *arena, const char *text, bool filtered)
{
    const Tables *tables = tables_from(arena, text);
    /* With precedence and a cycle, models abound whose leaves cannot be spelt out. */
    if (tables->nresolutions && corners_find(arena, tables->grammar, CORNER_WHOLE).nrecursive)
        return 0;
    const Truth *truth = brute_force(arena, tables, 6);
    bool *wanted = NEW_ARRAY(arena, bool, tables->nconflicts);
    int nwanted = 0;
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        nwanted += wanted[c] = truth->shortest[c] >= 0;
    Trial trial = {.ticks = TICKS / 200, .wanted = wanted};
    trial.harmless = filtered ? seemingly_harmless(arena, tables->grammar, truth) : NULL;
    /* It spends all it is given on a witness with the error token, so give it little at first. */
    Result result = run_alone(arena, &sat_engine, tables, trial);
    while (result.counts[VERDICT_AMBIGUOUS] < nwanted && (trial.ticks *= 5) < 4 * (int64_t)TICKS)
        result = run_alone(arena, &sat_engine, tables, trial);
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        if (wanted[c] && result.outcomes[c].verdict != VERDICT_AMBIGUOUS) {
            fprintf(stderr, "conflict %d, %s filter, in:\n%s\n", c, filtered ? "a" : "no", text);
            CU_FAIL("an ambiguity was missed");
        }
    }
    return result.counts[VERDICT_AMBIGUOUS];
}

static void finds_what_brute_force_does(Arena *arena)
{
    int cases = test_cases(200), found = 0;
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = random_grammar(scratch, seed, (GrammarShape){seed % 2, seed % 3 == 0});
        found += check_grammar(scratch, text, seed / 6 % 2);
        arena_free(scratch);
    }
    CU_ASSERT(cases < 100 || found > cases / 2);
}

int main(void)
{
    static const Test tests[] = {
        TEST(finds_every_conflict),
        TEST(copes_with_cycles_and_empty_rules),
        TEST(respects_precedence),
        TEST(has_no_model_that_precedence_forbids),
        TEST(goes_on_past_the_error_token),
        TEST(keeps_to_the_length),
        TEST(unfolds_only_what_the_filter_leaves),
        TEST(keeps_to_its_limits),
        TEST(finds_what_brute_force_does),
    };
    return run_tests("sat", tests, COUNT_OF(tests));
}

#else

int main(void)
{
    enum { SKIP = 77 };
    return strstr(sat_engine.unavailable, "CaDiCaL") ? SKIP : 1;
}

#endif

#include "engines/check.h"
#include "engines/plan.h"
#include "tests/support/unit.h"

/* One dangling else, and `count` statements that only need more lookahead. */
static const Tables *mostly_harmless(Arena *arena, int count)
{
    Text text = {.arena = arena};
    text_puts(&text, "%% s: 'i' s | 'i' s 'e' s; x: 'n' | '(' x ')' | x '+' 'n';");
    for (int i = 0; i < count; i++)
        text_printf(&text, "s: a%d x ';' | b%d x '!'; a%d: \"k%d\" '('; b%d: \"k%d\" '(';", i, i, i,
                    i, i, i);
    return tables_from(arena, text_string(&text));
}

static int count_verdicts(const Analysis *analysis, Verdict verdict)
{
    int count = 0;
    for (ConflictId c = 0; c < analysis->tables->nconflicts; c++)
        count += analysis->outcomes[c].verdict == verdict;
    return count;
}

static void one_ambiguity_leaves_the_other_conflicts_harmless(Arena *arena)
{
    const Analysis *analysis = check_tables(arena, mostly_harmless(arena, 20), &(Settings){0});
    CU_ASSERT_EQUAL(analysis->verdict, VERDICT_AMBIGUOUS);
    CU_ASSERT_EQUAL(count_verdicts(analysis, VERDICT_AMBIGUOUS), 1);
    CU_ASSERT_EQUAL(count_verdicts(analysis, VERDICT_HARMLESS), 40);
}

static void the_plainest_proof_is_given(Arena *arena)
{
    const Tables *tables = tables_from(arena, "%% s: a 'x' 'y' | b 'x' 'z'; a: 'n'; b: 'n';");
    const ConflictResult *outcome = check_tables(arena, tables, &(Settings){0})->outcomes;
    CU_ASSERT_STRING_EQUAL(outcome->proof, "needs 2 tokens of lookahead");
    CU_ASSERT_STRING_EQUAL(outcome->engine, "paired");
    outcome = check_tables(arena, tables, &(Settings){.skipped = 1U << ENGINE_PAIRED})->outcomes;
    CU_ASSERT_STRING_EQUAL(outcome->engine, "lockstep");
}

static int found_by(Arena *arena, uint32_t engines, const char *engine, const char *text)
{
    const Analysis *analysis =
        check_tables(arena, tables_from(arena, text), &(Settings){.engines = engines});
    int count = 0;
    for (ConflictId c = 0; c < analysis->tables->nconflicts; c++)
        count += analysis->outcomes[c].witness && !strcmp(analysis->outcomes[c].engine, engine);
    return count;
}

static void recursions_meet_after_their_symbol_or_before_it(Arena *arena)
{
    uint32_t alone = 1U << ENGINE_RECURSION;
    CU_ASSERT_EQUAL(found_by(arena, alone, "recursion",
                             "%% e: 'a' r | l 'd' | 'n'; r: 'b' e; l: e o; o: 'c' | 'f';"),
                    2);
    CU_ASSERT_EQUAL(found_by(arena, alone, "recursion",
                             "%% s: '(' e ')'; e: o e '!' | '-' e | 'n'; o: %empty;"),
                    3);
    CU_ASSERT_EQUAL(found_by(arena, alone, "recursion",
                             "%% s: '(' e ')'; e: o e '!' | 'n'; o: %empty | '+' | '-' '-';"),
                    4);
    CU_ASSERT_EQUAL(found_by(arena, alone, "recursion", "%% e: '(' e ')' | e '!' | 'n' | 'n';"), 0);
}

/* Whichever wins, and on however many threads, the loser leaves no trace. */
static void a_race_has_the_same_result_on_any_number_of_threads(Arena *arena)
{
    static const struct {
        const char *text, *winner;
    } races[] = {
        {"%% s: 'i' s | 'i' s 'e' s | 'x';", "greedy"},
        {"%% s: a 'x' 'y' | b 'x' 'z'; a: 'n'; b: 'n';", "lockstep"},
    };
    const EngineRun runs[] = {
        {engine_get(ENGINE_GREEDY), FOR_UNDECIDED, 1000000, .races = true},
        {engine_get(ENGINE_LOCKSTEP), FOR_UNDECIDED, 1000000, .races = true},
    };
    for (int i = 0; i < 2 * COUNT_OF(races); i++) {
        const Tables *tables = tables_from(arena, races[i / 2].text);
        Analysis analysis = {.grammar = tables->grammar, .tables = tables};
        ConflictResult outcome = {0};
        Scheduler scheduler = {
            arena,    &(Settings){.threads = 1 + i % 2}, &job_policy, &analysis, tables,
            &outcome, .pool = NEW(arena, Pool)};
        scheduler.pool->limit = 1 << 26;
        round_run(&scheduler, runs, COUNT_OF(runs));
        CU_ASSERT_FATAL(outcome.final && analysis.attempts.len == 1);
        CU_ASSERT_STRING_EQUAL(outcome.engine, races[i / 2].winner);
        CU_ASSERT_STRING_EQUAL(analysis.attempts.at[0].engine, races[i / 2].winner);
    }
}

/* The overlap engine finds one witness for the two rules, whatever the context. */
static void a_witness_serves_other_states_and_tokens(Arena *arena)
{
    const char *text =
        "%% s: '1' p | '2' p | '3' p; p: a w | b w; a: %empty; b: %empty; w: 'x' | 'y';";
    uint32_t both = 1U << ENGINE_OVERLAP | 1U << ENGINE_REUSE;
    int reused = found_by(arena, both, "reuse", text);
    CU_ASSERT(reused > 0 && reused + found_by(arena, both, "overlap", text) == 6);
}

/* The shortest sentence that %dprec does not settle has some 33,000 tokens. */
static void a_handled_witness_does_not_end_the_search(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%glr-parser %% s: a 'y' %dprec 1 | b 'y' %dprec 2"
                     " | a 'y' p14 'z' | b 'y' 'z' q14; a: 'x'; b: 'x';"
                     "p0: 'z' 'w' | 'z' 'u'; q0: 'w' 'z' | 'v' 'z';");
    for (int i = 0; i < 14; i++)
        text_printf(&text, "p%d: p%d p%d; q%d: q%d q%d;", i + 1, i, i, i + 1, i, i);
    const Tables *tables = tables_from(arena, text_string(&text));
    CU_ASSERT_EQUAL(check_tables(arena, tables, &(Settings){0})->outcomes[0].rank, RANK_FULL);
}

static void threads_change_nothing(Arena *arena)
{
    const Tables *tables = mostly_harmless(arena, 20);
    const Analysis *one = check_tables(arena, tables, &(Settings){.threads = 1});
    const Analysis *many = check_tables(arena, tables, &(Settings){.threads = 5});
    CU_ASSERT_EQUAL(one->ticks, many->ticks);
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        CU_ASSERT_STRING_EQUAL(one->outcomes[c].engine, many->outcomes[c].engine);
}

static void a_stop_leaves_conflicts_undecided_and_says_why(Arena *arena)
{
    Stop stop = {0};
    stop_request(&stop, STOP_INTERRUPT);
    const Analysis *analysis =
        check_tables(arena, mostly_harmless(arena, 1), &(Settings){.stop = &stop});
    CU_ASSERT_EQUAL(analysis->verdict, VERDICT_UNDECIDED);
    CU_ASSERT_STRING_EQUAL(analysis->cut_short, "interrupted");
}

/* Each budget ends the engines at another allocation. */
static void any_memory_budget_gives_a_right_verdict_or_a_reason(Arena *arena)
{
    const Tables *tables = mostly_harmless(arena, 2);
    const Analysis *truth = check_tables(arena, tables, &(Settings){0});
    int starved = 0, complete = 0;
    for (size_t bytes = 100; bytes < 4000000; bytes += bytes / 8) {
        Arena *scratch = arena_child(arena);
        Settings settings = {.max_memory = bytes, .max_ticks = 100000, .threads = 2};
        const Analysis *analysis = check_tables(scratch, tables, &settings);
        for (ConflictId c = 0; c < tables->nconflicts; c++)
            CU_ASSERT(analysis->outcomes[c].verdict == VERDICT_UNDECIDED ||
                      analysis->outcomes[c].verdict == truth->outcomes[c].verdict);
        bool blamed = false;
        for (int i = 0; i < analysis->attempts.len; i++)
            blamed |= strstr(analysis->attempts.at[i].note, "memory") != NULL;
        bool undecided = count_verdicts(analysis, VERDICT_UNDECIDED) > 0;
        CU_ASSERT(!undecided || blamed);
        starved += undecided;
        complete += !undecided;
        arena_free(scratch);
    }
    CU_ASSERT(starved > 0 && complete > 0);
}

int main(void)
{
    static const Test tests[] = {
        TEST(one_ambiguity_leaves_the_other_conflicts_harmless),
        TEST(the_plainest_proof_is_given),
        TEST(recursions_meet_after_their_symbol_or_before_it),
        TEST(a_race_has_the_same_result_on_any_number_of_threads),
        TEST(a_witness_serves_other_states_and_tokens),
        TEST(a_handled_witness_does_not_end_the_search),
        TEST(threads_change_nothing),
        TEST(a_stop_leaves_conflicts_undecided_and_says_why),
        TEST(any_memory_budget_gives_a_right_verdict_or_a_reason),
    };
    return run_tests("schedule", tests, COUNT_OF(tests));
}

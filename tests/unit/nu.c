/* What the NU test and its filter should say of particular grammars. */
#include "engines/nu/nu.h"
#include "engines/answers.h"
#include "engines/reconstruct.h"
#include "tests/support/unit.h"

enum { AMPLE = 100000000 };

typedef struct {
    Precision precision;
    int64_t ticks;                  /* 0: ample. */
    size_t cap;                     /* On memory; 0 is none. */
    int threads;                    /* 0 means 1. */
    const ConflictResult *outcomes; /* NULL if nothing is known. */
} Trial;

static void run_job(Arena *family, void *context)
{
    Job *job = context;
    job->answers = answers_new(family, job, "nu");
    job->arena = arena_child(family);
    nu_engine.run(job);
}

static const Answers *run_nu(Arena *arena, const Tables *tables, Trial trial)
{
    ConflictId *conflicts = NEW_ARRAY(arena, ConflictId, tables->nconflicts);
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        conflicts[c] = c;
    Budget budget = {.limit = trial.ticks ? trial.ticks : AMPLE};
    Job job = {
        .budget = &budget,
        .grammar = tables->grammar,
        .tables = tables,
        .settings = &(Settings){.precision = trial.precision},
        .outcomes =
            trial.outcomes ? trial.outcomes : NEW_ARRAY(arena, ConflictResult, tables->nconflicts),
        .conflicts = conflicts,
        .nconflicts = tables->nconflicts,
        .requested = true,
        .threads = MAX(trial.threads, 1),
    };
    Arena *family = arena_root(NULL, trial.cap);
    CU_ASSERT_EQUAL(arena_try(family, run_job, &job), MEMORY_OK);
    arena_adopt(arena, family);
    CU_ASSERT(budget.spent <= 2 * budget.limit + 10000);
    return job.answers;
}

/* The rules that are not harmless, each followed by a semicolon. */
static const char *kept_rules(Arena *arena, const Tables *tables, const Filter *filter)
{
    Text text = {.arena = arena};
    for (RuleId r = 0; r < tables->grammar->nrules; r++) {
        if (!bits_has(filter->harmless, r)) {
            rule_print(&text, tables->grammar, r);
            text_puts(&text, ";");
        }
    }
    return text_string(&text);
}

static const char *kept_at(Arena *arena, const char *grammar, Precision precision)
{
    const Tables *tables = tables_from(arena, grammar);
    return kept_rules(arena, tables,
                      run_nu(arena, tables, (Trial){.precision = precision})->filter);
}

/* The coarsest precision that proves the grammar, or PRECISION_AUTO if none does. */
static Precision proved_at(Arena *arena, const char *grammar)
{
    const Tables *tables = tables_from(arena, grammar);
    for (Precision precision = PRECISION_LR0; precision <= PRECISION_LR1; precision++) {
        const Answers *answers = run_nu(arena, tables, (Trial){.precision = precision});
        if (tables->nconflicts ? answers->list.len == tables->nconflicts
                               : strstr(answers->note, "proves the grammar") != NULL)
            return precision;
    }
    return PRECISION_AUTO;
}

static void nested_brackets_are_shifted_whole(Arena *arena)
{
    const char *grammar = "%% s: a p 'x' | b p 'y'; a: 'n'; b: 'n'; p: '(' p ')' | 'n';";
    CU_ASSERT_EQUAL(proved_at(arena, grammar), PRECISION_LR0);
}

static void a_cursor_keeps_to_its_choice(Arena *arena)
{
    CU_ASSERT_EQUAL(proved_at(arena, "%% s: a 'x' | b 'y'; a: 'n'; b: 'n';"), PRECISION_LR0);
}

static int harmless_at(Arena *arena, const char *grammar, Precision precision)
{
    const Trial trial = {.precision = precision};
    return bits_count(run_nu(arena, tables_from(arena, grammar), trial)->filter->harmless, 1);
}

static void each_precision_sees_more_than_the_one_before(Arena *arena)
{
    const char *grammars[] = {
        [PRECISION_SLR1] = "%% s: 'c' | 'c' q | 'a'; p: %empty; q: 'a' | q 'a' | q p q;",
        [PRECISION_LALR1] = "%% s: | 'c' 'a' p; p: 'b' 'a' | q q | %empty; q: 'a' 'c' | p 'b';",
        [PRECISION_LR1] =
            "%% s: | 'a' 'a' p | 'b' 'c' 'a'; p: 'c' 'b' | s | 'c' p q; q: 'b' 'c' | 'a' q 'a';",
    };
    for (Precision p = PRECISION_SLR1; p <= PRECISION_LR1; p++)
        CU_ASSERT(harmless_at(arena, grammars[p], p) > harmless_at(arena, grammars[p], p - 1));
    CU_ASSERT_EQUAL(proved_at(arena, grammars[PRECISION_LR1]), PRECISION_LR1);
}

static void ambiguous_grammars_are_never_proved(Arena *arena)
{
    CU_ASSERT_EQUAL(proved_at(arena, "%% e: e '+' e | 'n';"), PRECISION_AUTO);
    CU_ASSERT_EQUAL(proved_at(arena, "%% s: s | 'n';"), PRECISION_AUTO);
    CU_ASSERT_EQUAL(proved_at(arena, "%% s: a a; a: %empty | 'n';"), PRECISION_AUTO);
}

/* One parser shifts the root itself, and never pops it. */
static void a_cycle_through_an_empty_symbol_is_ambiguous(Arena *arena)
{
    const Tables *tables = tables_from(arena, "%% s: 'n' | t; t: e s; e: %empty;");
    CU_ASSERT_EQUAL(run_nu(arena, tables, (Trial){.precision = PRECISION_LALR1})->list.len, 0);
}

static const char STATEMENTS[] = "%token IF ELSE WHILE DO %%"
                                 "s: IF e s | IF e s ELSE s | WHILE e s | DO s WHILE e"
                                 " | '{' list '}' | e ';';"
                                 "list: %empty | list s;"
                                 "e: '(' e ')' | 'n';";

static void a_dangling_else_keeps_only_the_tails(Arena *arena)
{
    CU_ASSERT_STRING_EQUAL(kept_at(arena, STATEMENTS, PRECISION_LALR1),
                           "s: IF e s;s: IF e s ELSE s;s: WHILE e s;");
}

static void precedence_makes_rules_harmless(Arena *arena)
{
    const char *rules = "%% s: e | 'l' t | 'l' 'x'; t: 'x'; e: e '+' e | 'n';";
    CU_ASSERT_STRING_EQUAL(kept_at(arena, rules, PRECISION_LR0),
                           "s: 'l' t;s: 'l' 'x';t: 'x';e: e '+' e;");
    CU_ASSERT_STRING_EQUAL(
        kept_at(arena, arena_printf(arena, "%%left '+' %s", rules), PRECISION_LR0),
        "s: 'l' t;s: 'l' 'x';t: 'x';");
}

static void a_harmless_conflict_is_told_from_an_ambiguous_one(Arena *arena)
{
    const Tables *tables =
        tables_from(arena, "%% s: a ',' 'x' | b ',' 'y' | a ';' | b ';'; a: 'n'; b: 'n';");
    const Answers *answers = run_nu(arena, tables, (Trial){0});
    CU_ASSERT_EQUAL_FATAL(answers->list.len, 1);
    CU_ASSERT_STRING_EQUAL(
        symbol_name(tables->grammar, tables->conflicts[answers->list.at[0].conflict].token), "','");
    CU_ASSERT_STRING_EQUAL(kept_rules(arena, tables, answers->filter),
                           "s: a ';';s: b ';';a: 'n';b: 'n';");
}

static void other_engines_proofs_sharpen_the_filter(Arena *arena)
{
    const Tables *tables =
        tables_from(arena, "%% s: '<' p '>' | e; p: 'a' p 'a' | 'a'; e: e '+' e | 'n';");
    ConflictResult *outcomes = NEW_ARRAY(arena, ConflictResult, tables->nconflicts);
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        if (tables->conflicts[c].token == grammar_find(tables->grammar, "'a'"))
            outcomes[c] = (ConflictResult){VERDICT_HARMLESS, .final = true};
    CU_ASSERT_STRING_EQUAL(kept_rules(arena, tables, run_nu(arena, tables, (Trial){0})->filter),
                           "p: 'a' p 'a';p: 'a';e: e '+' e;");
    const Answers *answers = run_nu(arena, tables, (Trial){.outcomes = outcomes});
    CU_ASSERT_STRING_EQUAL(kept_rules(arena, tables, answers->filter), "e: e '+' e;");
}

static const char *written(Arena *arena, const char *grammar)
{
    Text text = {.arena = arena};
    const Tables *tables = tables_from(arena, grammar);
    filter_write(&text, run_nu(arena, tables, (Trial){.precision = PRECISION_LALR1})->filter);
    return text_string(&text);
}

static void leaves_get_a_token_and_stay_nullable(Arena *arena)
{
    const char *file = written(arena, "%% s: '[' e ']'; e: e op e | 'n'; op: %empty | '*' '*';");
    CU_ASSERT_PTR_NOT_NULL(strstr(file, "filtered\n  : e\n  ;"));
    CU_ASSERT_PTR_NOT_NULL(strstr(file, "  : e op e\n  | ANY_e\n"));
    CU_ASSERT_PTR_NOT_NULL(strstr(file, "op\n  : ANY_op\n  | %empty\n"));
    CU_ASSERT_PTR_NULL(strstr(file, "'['"));
}

static void the_written_grammar_keeps_its_precedence(Arena *arena)
{
    const char *file = written(arena, "%left '+' %% e: e '+' e | e '?' e | 'n';");
    const Tables *tables = tables_from(arena, file);
    CU_ASSERT_EQUAL(tables->nresolutions, 1);
    CU_ASSERT_EQUAL(tables->nconflicts, 3);
}

/* b would lose to the shift, if a, which is harmless, had not beaten that first. */
static void a_rule_that_another_shelters_stays_ambiguous(Arena *arena)
{
    const char *file = written(arena, "%left LOW %left 't' %left HIGH %%"
                                      "s: a 't' 'x' | b 't' 'y' | c 't' 'y' | 'n' 't' 'z';"
                                      "a: 'n' %prec HIGH; b: 'n' %prec LOW; c: 'n';");
    CU_ASSERT_PTR_NOT_NULL(strstr(file, "b\n  : 'n'\n"));
}

static void invented_names_avoid_the_grammars_own(Arena *arena)
{
    const char *file =
        written(arena, "%token ANY_filtered %% filtered: filtered ANY_filtered filtered | 'n';");
    CU_ASSERT_PTR_NOT_NULL(strstr(file, "%start filtered_2\n"));
    CU_ASSERT_PTR_NOT_NULL(strstr(file, "| ANY_filtered_2\n"));
}

/* `count` operators with no precedence, beside as many conflicts that two tokens would settle. */
static const Tables *many_conflicts(Arena *arena, int count)
{
    Text text = {.arena = arena};
    for (int i = 0; i < count; i++)
        text_printf(&text, "%%token OP%d ID%d\n", i, i);
    text_puts(&text, "%% s: e; e: 'n';\n");
    for (int i = 0; i < count; i++)
        text_printf(&text, "s: a%d ',' 'x' | b%d ',' 'y'; a%d: ID%d; b%d: ID%d; e: e OP%d e;\n", i,
                    i, i, i, i, i, i);
    return tables_from(arena, text_string(&text));
}

static void without_a_filter_it_still_proves_single_conflicts(Arena *arena)
{
    const Tables *tables = many_conflicts(arena, 40);
    for (int threads = 1; threads <= 4; threads += 3) {
        const Answers *answers =
            run_nu(arena, tables, (Trial){.ticks = 500000, .threads = threads});
        CU_ASSERT_PTR_NULL(answers->filter);
        CU_ASSERT_EQUAL(answers->list.len, 40);
    }
}

static void it_ends_quietly_on_any_budget_or_cap(Arena *arena)
{
    const Tables *tables = many_conflicts(arena, 12);
    for (int64_t ticks = 1; ticks < 3000000; ticks *= 5)
        CU_ASSERT(run_nu(arena, tables, (Trial){PRECISION_LR1, .ticks = ticks})->list.len <= 12);
    for (size_t cap = 1 << 17; cap < 1 << 22; cap *= 2)
        CU_ASSERT(run_nu(arena, tables, (Trial){.ticks = 1000000, .cap = cap})->list.len <= 12);
    CU_ASSERT_PTR_NOT_NULL(strstr(run_nu(arena, tables, (Trial){.ticks = 1})->note, "too large"));
}

int main(void)
{
    const Test tests[] = {
        TEST(nested_brackets_are_shifted_whole),
        TEST(a_cursor_keeps_to_its_choice),
        TEST(each_precision_sees_more_than_the_one_before),
        TEST(ambiguous_grammars_are_never_proved),
        TEST(a_cycle_through_an_empty_symbol_is_ambiguous),
        TEST(a_dangling_else_keeps_only_the_tails),
        TEST(precedence_makes_rules_harmless),
        TEST(a_harmless_conflict_is_told_from_an_ambiguous_one),
        TEST(other_engines_proofs_sharpen_the_filter),
        TEST(leaves_get_a_token_and_stay_nullable),
        TEST(the_written_grammar_keeps_its_precedence),
        TEST(a_rule_that_another_shelters_stays_ambiguous),
        TEST(invented_names_avoid_the_grammars_own),
        TEST(without_a_filter_it_still_proves_single_conflicts),
        TEST(it_ends_quietly_on_any_budget_or_cap),
    };
    return run_tests("nu", tests, COUNT_OF(tests));
}

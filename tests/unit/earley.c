/* The earley engine: Amber's options, and grammars that trip a naive generator. */
#include "engines/earley/earley.h"
#include "engines/check.h"
#include "engines/table.h"
#include "tests/support/alone.h"
#include "tests/support/unit.h"

static const char DIGITS[] = "%% s: %empty | s d; d: '0' | '1' | '2' | '3';";
static const char SUMS[] = "%% e: e '+' e | 'n';";
static const char ELSE[] = "%% p: 'a' 'b' 'c' 'd' 'e' s '.';"
                           "s: 'i' c s | 'i' c s 'l' s | 'x'; c: '(' 'k' 'k' 'k' ')';";
/* Unambiguous, with conflicts that no length of lookahead removes. */
static const char PALINDROMES[] = "%% s: 'a' s 'a' | 'b' s 'b' | %empty;";

typedef struct {
    Text examples; /* Each ends with '|'. */
    int nexamples, nprogress;
    int ambiguous, conflicts;
    const Analysis *analysis;
    const char *note;
} Run;

static void record(void *context, bool example, const char *line)
{
    Run *run = context;
    *(example ? &run->nexamples : &run->nprogress) += 1;
    for (; example && *line; line++)
        if (*line != '\'' && *line != ' ')
            text_append(&run->examples, line, 1);
    text_puts(&run->examples, example ? "|" : "");
}

static Run search(Arena *arena, const char *grammar, Settings settings)
{
    Run run = {.examples = {.arena = arena}, .note = ""};
    settings.engines |= 1 << ENGINE_EARLEY;
    settings.trace = record;
    settings.context = &run;
    run.analysis = check_tables(arena, tables_from(arena, grammar), &settings);
    run.conflicts = run.analysis->tables->nconflicts;
    for (int i = 0; i < run.conflicts; i++)
        run.ambiguous += run.analysis->outcomes[i].verdict == VERDICT_AMBIGUOUS;
    for (int i = 0; i < run.analysis->attempts.len; i++)
        if (strcmp(run.analysis->attempts.at[i].engine, "earley") == 0)
            run.note = run.analysis->attempts.at[i].note;
    return run;
}

static const char *examples(Arena *arena, const char *grammar, Settings settings)
{
    settings.amber.source = true;
    Run run = search(arena, grammar, settings);
    return text_string(&run.examples);
}

static int count_examples(Arena *arena, int length, const AmberGroup *groups, int ngroups)
{
    AmberSettings amber = {.groups = groups, .ngroups = ngroups, .source = true};
    return search(arena, DIGITS, (Settings){.length = length, .amber = amber}).nexamples;
}

static void length_runs_to_the_end_of_the_phrase(Arena *arena)
{
    for (int source = 0; source < 2; source++) {
        Run run = search(arena, SUMS, (Settings){.length = 4, .amber.source = source});
        CU_ASSERT_EQUAL(run.ambiguous, 0);
        CU_ASSERT_STRING_EQUAL(run.note, "no ambiguity up to length 4");
        run = search(arena, SUMS, (Settings){.length = 5, .amber.source = source});
        CU_ASSERT_EQUAL(run.ambiguous, 1);
    }
    CU_ASSERT_EQUAL(search(arena, ELSE, (Settings){.length = 19}).ambiguous, 0);
    Run run = search(arena, ELSE, (Settings){.length = 20});
    CU_ASSERT_EQUAL_FATAL(run.ambiguous, 1);
    CU_ASSERT_EQUAL(run.analysis->outcomes[0].witness->length, 21);
}

static void the_end_marker_has_no_length(Arena *arena)
{
    for (int ellipsis = 0; ellipsis < 2; ellipsis++) {
        Settings settings = {.length = 1, .amber.ellipsis = ellipsis};
        CU_ASSERT_EQUAL(search(arena, "%% s: s | 'a';", settings).ambiguous, 1);
    }
}

static void the_filter_keeps_lengths(Arena *arena)
{
    Run run = search(arena, ELSE, (Settings){.length = 19, .engines = 1 << ENGINE_NU});
    CU_ASSERT_PTR_NOT_NULL(run.analysis->filter);
    CU_ASSERT_STRING_EQUAL(run.note, "no ambiguity up to length 19");
    run = search(arena, ELSE, (Settings){.length = 20, .engines = 1 << ENGINE_NU});
    CU_ASSERT_EQUAL(run.ambiguous, 1);
}

static void source_shows_each_example(Arena *arena)
{
    CU_ASSERT_STRING_EQUAL(
        examples(arena, "%% s: 'a' | 'b' s 'c' | 'b' 'd';", (Settings){.length = 3}),
        "a|bac|bba|bbb|bbd|bd|");
    CU_ASSERT_STRING_EQUAL(examples(arena, "%% s: %empty;", (Settings){.length = 3}), "%empty|");
    CU_ASSERT_STRING_EQUAL(
        examples(arena, "%nonassoc '<'\n%% e: e '<' e | 'n';", (Settings){.length = 9}), "n<n|");
}

static void limits_apply_by_position(Arena *arena)
{
    CU_ASSERT_EQUAL(count_examples(arena, 3, NULL, 0), 4 * 4 * 4);
    CU_ASSERT_EQUAL(count_examples(arena, 3, &(AmberGroup){1, .limit = 3}, 1), 3 * 3 * 3);
    CU_ASSERT_EQUAL(count_examples(arena, 3, &(AmberGroup){1, .percentage = 50}, 1), 2 * 2 * 2);
    CU_ASSERT_EQUAL(count_examples(arena, 3, &(AmberGroup){1, .percentage = 1}, 1), 1);
    CU_ASSERT_EQUAL(count_examples(arena, 3, &(AmberGroup){1, 75, 2}, 1), 2 * 2 * 2);
    const AmberGroup groups[] = {{2, .limit = 3}, {4, .percentage = 50}, {5, .limit = 0}};
    CU_ASSERT_EQUAL(count_examples(arena, 5, groups, COUNT_OF(groups)), 4 * 3 * 3 * 2 * 4);
}

static void examples_are_counted_and_balanced(Arena *arena)
{
    for (int count = 1; count < 2000; count = count * 7 + 2) {
        AmberSettings amber = {.examples = count, .source = true};
        CU_ASSERT_EQUAL(search(arena, DIGITS, (Settings){.amber = amber}).nexamples, count);
    }
    const char *shown = examples(arena, DIGITS, (Settings){.length = 3, .amber.examples = 8});
    CU_ASSERT_EQUAL_FATAL(strlen(shown), 8 * 4);
    for (int i = 0; i < 8; i++)
        CU_ASSERT_EQUAL(shown[4 * i], '0' + i / 2);
    Run run = search(arena, PALINDROMES, (Settings){.length = 9, .amber.examples = 20});
    CU_ASSERT_STRING_EQUAL(run.note, "inspected 20 examples");
    run = search(arena, PALINDROMES, (Settings){.length = 4, .amber.examples = 1000});
    CU_ASSERT_STRING_EQUAL(run.note, "no ambiguity up to length 4");
}

static void the_seed_chooses_the_examples(Arena *arena)
{
    Settings settings = {.length = 12, .amber = {.groups = &(AmberGroup){1, .limit = 1}, 1}};
    const char *first = examples(arena, DIGITS, settings);
    CU_ASSERT_STRING_EQUAL(examples(arena, DIGITS, settings), first);
    settings.seed = 1;
    CU_ASSERT_STRING_NOT_EQUAL(examples(arena, DIGITS, settings), first);
}

static void iterate_draws_new_examples(Arena *arena)
{
    static const char rare[] = "%% s: d d d | '1' '2' '3'; d: '0' | '1' | '2' | '3';";
    Settings settings = {.length = 3, .amber = {.groups = &(AmberGroup){1, .limit = 1}, 1}};
    Run run = search(arena, rare, settings);
    CU_ASSERT_STRING_EQUAL(run.note, "inspected 1 example");
    settings.amber.iterate = true;
    CU_ASSERT_EQUAL(search(arena, rare, settings).ambiguous, 1);
}

static void ellipsis_reads_nonterminals(Arena *arena)
{
    Settings settings = {.length = 2, .amber.ellipsis = true};
    CU_ASSERT_STRING_EQUAL(examples(arena, "%% s: 'a' t; t: 'b' 'c';", settings), "ab|at|s|");
    /* After 'k' the leaf t is read in two ways, with and without the conflict, and shown once. */
    static const char leaves[] = "%% s: a t | 'k' 'y' 'z' 'z' 'z'; a: 'k';"
                                 "t: 'x' | 'y' 'z' 'z' 'z';";
    CU_ASSERT_STRING_EQUAL(examples(arena, leaves, settings), "ky|kx|kt|s|ay|ax|at|");
    settings.length = 12;
    CU_ASSERT_EQUAL(search(arena, ELSE, settings).ambiguous, 1);
    settings.length = 11;
    CU_ASSERT_EQUAL(search(arena, ELSE, settings).ambiguous, 0);
}

static void check_searches_phrases_and_shows_sentences(Arena *arena)
{
    for (int source = 0; source < 2; source++) {
        Settings settings = {.length = 15, .amber = {.check = "s", .source = source}};
        Run run = search(arena, ELSE, settings);
        CU_ASSERT_EQUAL_FATAL(run.ambiguous, 1);
        CU_ASSERT_EQUAL(run.analysis->outcomes[0].witness->length, 21);
        settings.amber.check = "c";
        CU_ASSERT_STRING_EQUAL(search(arena, ELSE, settings).note,
                               "no ambiguity up to length 15 in phrases of c");
        settings.amber = (AmberSettings){.each = true, .source = source};
        CU_ASSERT_EQUAL(search(arena, ELSE, settings).ambiguous, 1);
    }
    Settings settings = {.length = 9, .amber.check = "c"};
    CU_ASSERT_STRING_EQUAL(examples(arena, ELSE, settings), "(kkk)|");
    settings.amber.check = "'x'";
    CU_ASSERT_STRING_EQUAL(search(arena, ELSE, settings).note,
                           "'x' is not a nonterminal that the grammar uses");
    AmberSettings each = {.examples = 3, .each = true, .source = true};
    CU_ASSERT_EQUAL(search(arena, DIGITS, (Settings){.amber = each}).nexamples, 2 * 3);
}

static void silent_hides_progress(Arena *arena)
{
    CU_ASSERT(search(arena, PALINDROMES, (Settings){.length = 6}).nprogress > 0);
    Settings settings = {.length = 6, .amber.silent = true};
    CU_ASSERT_EQUAL(search(arena, PALINDROMES, settings).nprogress, 0);
}

static void cycles_and_empty_rules_end(Arena *arena)
{
    static const char *const ambiguous[] = {
        "%% s: s | 'a';",
        "%% s: t 'x'; t: u | 'a'; u: t;",
        "%% s: s s | %empty;",
        "%% s: n s n | 'a'; n: %empty;",
        "%% s: a b 'x'; a: %empty | b; b: %empty;",
    };
    for (int mode = 0; mode < 4; mode++) {
        Settings settings = {.length = 4, .amber = {.ellipsis = mode & 1, .source = mode & 2}};
        for (int i = 0; i < COUNT_OF(ambiguous); i++)
            CU_ASSERT(search(arena, ambiguous[i], settings).ambiguous > 0);
        CU_ASSERT_STRING_EQUAL(search(arena, "%% s: n s 'x' | 'y'; n: %empty;", settings).note,
                               "no ambiguity up to length 4");
    }
}

static void precedence_neither_gives_nor_hides_a_witness(Arena *arena)
{
    static const char grammar[] = "%left '+'\n%left '*'\n"
                                  "%% e: e '+' e | e '*' e | 'n' | '[' l ']' ;"
                                  "l: e | l ';' ';' ';' l;";
    for (int source = 0; source < 2; source++) {
        Settings settings = {.length = 9, .amber.source = source};
        CU_ASSERT_STRING_EQUAL(search(arena, grammar, settings).note,
                               "no ambiguity up to length 9");
        settings.length = 10;
        CU_ASSERT_EQUAL(search(arena, grammar, settings).ambiguous, 1);
    }
}

static void interchangeable_tokens_keep_their_conflicts(Arena *arena)
{
    Run run =
        search(arena, "%% e: e o e | 'a' | 'b'; o: '+' | '-' | '*';", (Settings){.length = 5});
    CU_ASSERT_EQUAL(run.conflicts, 3);
    CU_ASSERT_EQUAL(run.ambiguous, 3);
}

static void interchangeable_tokens_cost_nothing(Arena *arena)
{
    static const char few[] = "%% s: d s d | %empty; d: '0';";
    static const char many[] = "%% s: d s d | %empty; d: '0' | '1' | '2' | '3' | '4' | '5';";
    Run one = search(arena, few, (Settings){.length = 30});
    Run six = search(arena, many, (Settings){.length = 30});
    CU_ASSERT_STRING_EQUAL(six.note, "no ambiguity up to length 30");
    CU_ASSERT(six.analysis->ticks < 10 * one.analysis->ticks);
}

static void better_witnesses_are_sought(Arena *arena)
{
    Run run = search(arena, "%% s: a | b; a: 'x' t; b: 'x' t; t: error | 'p' 'q' 'r';",
                     (Settings){.length = 4});
    CU_ASSERT_EQUAL(run.analysis->outcomes[0].rank, RANK_FULL);
    run = search(arena,
                 "%glr-parser\n%% s: a 'y' %dprec 1 | b 'y' %dprec 2 | a 'y' 'z' | b 'y' 'z';"
                 "a: 'x'; b: 'x';",
                 (Settings){.length = 3});
    CU_ASSERT_EQUAL(run.analysis->outcomes[0].rank, RANK_FULL);
}

/* The phrase is the same for each conflict, but only one of many contexts lets 'z' follow it. */
static void the_whole_grammar_clears_up_after_the_filter(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%% p: '(' e ')'; e: p | '(' e ')' | 'n'; %start s; s: 'y' 'y' 'y' e 'z'");
    for (int c = 'a'; c < 'm'; c++)
        text_printf(&text, " | '%c' e", c);
    text_puts(&text, ";");
    Run run = search(arena, text_string(&text), (Settings){.engines = 1 << ENGINE_NU});
    CU_ASSERT_EQUAL(run.conflicts, 3);
    CU_ASSERT_EQUAL(run.ambiguous, 3);
}

static void budgets_and_caps_are_kept(Arena *arena)
{
    const Tables *tables = tables_from(arena, PALINDROMES);
    for (int64_t ticks = 1; ticks < 3000000; ticks *= 9) {
        Result result = run_alone(arena, &earley_engine, tables, (Trial){.ticks = ticks});
        CU_ASSERT(result.spent >= ticks && result.spent < ticks + ticks / 10 + 5000);
        CU_ASSERT_EQUAL(result.counts[VERDICT_UNDECIDED], tables->nconflicts);
    }
    Trial trial = {.ticks = 1000000, .cap = 30000};
    CU_ASSERT_EQUAL(run_alone(arena, &earley_engine, tables, trial).memory, MEMORY_OVER_CAP);
}

static void sentences_too_long_to_show_give_no_witness(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%% s: e n0; e: e '+' e | 'n'; n40: 'x';");
    for (int i = 0; i < 40; i++)
        text_printf(&text, "n%d: n%d n%d;", i, i + 1, i + 1);
    Result result = run_alone(arena, &earley_engine, tables_from(arena, text_string(&text)),
                              (Trial){.ticks = 2000000});
    CU_ASSERT_EQUAL(result.counts[VERDICT_AMBIGUOUS], 0);
    CU_ASSERT_STRING_EQUAL(result.note, "no ambiguity up to length 4");
}

int main(void)
{
    static const Test tests[] = {
        TEST(length_runs_to_the_end_of_the_phrase),
        TEST(the_end_marker_has_no_length),
        TEST(the_filter_keeps_lengths),
        TEST(source_shows_each_example),
        TEST(limits_apply_by_position),
        TEST(examples_are_counted_and_balanced),
        TEST(the_seed_chooses_the_examples),
        TEST(iterate_draws_new_examples),
        TEST(ellipsis_reads_nonterminals),
        TEST(check_searches_phrases_and_shows_sentences),
        TEST(silent_hides_progress),
        TEST(cycles_and_empty_rules_end),
        TEST(precedence_neither_gives_nor_hides_a_witness),
        TEST(interchangeable_tokens_keep_their_conflicts),
        TEST(interchangeable_tokens_cost_nothing),
        TEST(better_witnesses_are_sought),
        TEST(the_whole_grammar_clears_up_after_the_filter),
        TEST(budgets_and_caps_are_kept),
        TEST(sentences_too_long_to_show_give_no_witness),
    };
    return run_tests("earley", tests, COUNT_OF(tests));
}

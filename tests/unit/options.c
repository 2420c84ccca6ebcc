/* The command line, and the baseline's file format. */
#include "cli/options.h"

#include "diagnose/baseline/format.h"
#include "engines/table.h"
#include "tests/support/unit.h"

static Options parse(Arena *arena, const char *line)
{
    VEC(char *) words = {0};
    char *rest, *copy = arena_printf(arena, "yacc-ambcheck %s", line);
    for (char *word = strtok_r(copy, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        VEC_PUSH(arena, words, word);
    VEC_PUSH(arena, words, NULL);
    Options options = {0};
    CU_ASSERT_PTR_NULL_FATAL(options_parse(arena, &options, words.len - 1, words.at));
    return options;
}

static Settings settings_of(Arena *arena, const char *line)
{
    return parse(arena, arena_printf(arena, "%s g.y", line)).check.settings;
}

static void limits_belong_to_the_from_before_them(Arena *arena)
{
    static const AmberGroup expected[] = {{1, 0, 4}, {3, 50, 2}, {8, 0, 0}};
    AmberSettings amber =
        settings_of(arena, "--limit=4 --from=3 --percentage=50 --limit=2 --from=8").amber;
    CU_ASSERT_EQUAL_FATAL(amber.ngroups, COUNT_OF(expected));
    CU_ASSERT_EQUAL(memcmp(amber.groups, expected, sizeof expected), 0);
}

static void values_reach_the_settings(Arena *arena)
{
    Settings settings = settings_of(arena, "--engine=nu,earley --precision=lr1 --effort=deep -j 3 "
                                           "--seed=7 --length 9 --examples=5000000000");
    CU_ASSERT_EQUAL(settings.engines, 1U << ENGINE_NU | 1U << ENGINE_EARLEY);
    CU_ASSERT(settings.precision == PRECISION_LR1 && settings.effort == EFFORT_DEEP);
    CU_ASSERT(settings.threads == 3 && settings.seed == 7 && settings.length == 9);
    CU_ASSERT_EQUAL(settings.amber.examples, 5000000000);
    CU_ASSERT_EQUAL(settings_of(arena, "--max-memory=512M").max_memory, 512 << 20);
    CU_ASSERT_EQUAL(settings_of(arena, "--max-memory=3kiB").max_memory, 3072);
    CU_ASSERT_EQUAL(settings_of(arena, "--max-memory=8G").max_memory, MIN(8ULL << 30, SIZE_MAX));
}

static void some_options_ask_for_the_filter(Arena *arena)
{
    CU_ASSERT(settings_of(arena, "--engine=nu").want_filter);
    CU_ASSERT(settings_of(arena, "--precision=lr0").want_filter);
    CU_ASSERT(settings_of(arena, "--reconstruct=out.y").want_filter);
    CU_ASSERT_FALSE(settings_of(arena, "--engine=earley").want_filter);
}

static Baseline baseline_from(Arena *arena, const char *text)
{
    ReadErrors errors = {0};
    Baseline baseline =
        baseline_parse(arena, source_decode(arena, "known", text, strlen(text), &errors), &errors);
    CU_ASSERT_EQUAL(errors.len, 0);
    return baseline;
}

static void any_key_survives_a_baseline(Arena *arena)
{
    static const BaselineEntry sorted[] = {
        {"", "# no comment", 0}, {"", "a\tb", 0}, {"", "plain", 0}, {"g.y", "a\tb", 0}};
    Baseline baseline = {0};
    for (int i = 2 * COUNT_OF(sorted); i > 0; i--)
        VEC_PUSH(arena, baseline, sorted[i % COUNT_OF(sorted)]);
    Text text = {.arena = arena};
    baseline_print(&text, &baseline);
    baseline = baseline_from(arena, text_string(&text));
    CU_ASSERT_EQUAL(baseline.len, COUNT_OF(sorted));
    for (int i = 0; i < MIN(baseline.len, COUNT_OF(sorted)); i++) {
        CU_ASSERT_STRING_EQUAL(baseline.at[i].grammar, sorted[i].grammar);
        CU_ASSERT_STRING_EQUAL(baseline.at[i].key, sorted[i].key);
    }
}

static void baselines_may_be_joined_and_saved_on_windows(Arena *arena)
{
    Baseline baseline = baseline_from(arena, "\xef\xbb\xbf# ours\r\nyacc-ambcheck baseline 1\r\n"
                                             "\r\nyacc-ambcheck baseline 1\r\nkey\r\n");
    CU_ASSERT(baseline.len == 1 && baseline.at[0].line == 5 &&
              strcmp(baseline.at[0].key, "key") == 0);
}

int main(void)
{
    static const Test tests[] = {
        TEST(limits_belong_to_the_from_before_them),
        TEST(values_reach_the_settings),
        TEST(some_options_ask_for_the_filter),
        TEST(any_key_survives_a_baseline),
        TEST(baselines_may_be_joined_and_saved_on_windows),
    };
    return run_tests("options", tests, COUNT_OF(tests));
}

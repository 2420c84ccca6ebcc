/* Baselines and accept pragmas: what they keep accepting, and what they must not hide. */
#include "tests/support/results.h"

/* Result `now` under the baseline of `then`. */
static const FileResult *later(Arena *arena, const char *then, const char *now)
{
    CheckOptions options = {
        .settings.effort = EFFORT_QUICK, .no_fixes = true, .warnings.off = UINT32_MAX};
    options.baseline = baseline_lines(arena, result_of(arena, then, &options), &options.nbaseline);
    CU_ASSERT(options.nbaseline > 0);
    return result_of(arena, now, &options);
}

static bool holds(Arena *arena, const char *then, const char *now)
{
    const FileResult *result = later(arena, then, now);
    return count_findings(result, STATUS_ACCEPTED) && !count_findings(result, STATUS_OPEN);
}

static void the_lines_name_rules(Arena *arena)
{
    int count;
    const char *const *lines =
        baseline_lines(arena,
                       result_of(arena, "%%\ns: 'x' { f(); } 'y' | 'x' { g(); } 'y' | 'z';",
                                 &(CheckOptions){.warnings.off = UINT32_MAX}),
                       &count);
    CU_ASSERT_FATAL(count == 5);
    ASSERT_TEXT(lines[0], "on 'y': {} in s: 'x' . {} 'y'  or  {} in s: 'x' . {} 'y' #2");
    ASSERT_TEXT(lines[1], "rule s: 'x' {} 'y'");
    ASSERT_TEXT(lines[2], "rule s: 'x' {} 'y' #2");
}

static void it_outlives_reordering(Arena *arena)
{
    CU_ASSERT(holds(arena, "%%\ns: a | b | e; a: {} 'x'; b: {} 'x'; e: e '+' e | '-' e | 'n';",
                    "%start s\n%%\ne: 'n' | '-' e | e '+' e; b: {} 'x'; a: {} 'x'; s: e | b | a;"));
}

static void it_outlives_new_rules_that_are_no_cause(Arena *arena)
{
    CU_ASSERT(holds(arena, "%%\ns: 'i' s | 'i' s 'e' s | 'x';",
                    "%%\ns: '{' s '}' | 'w' s | 'i' s | 'i' s 'e' s | 'x';"));
}

/* After "x = n", a name can extend the expression or begin the next statement. */
static const char statements[] = "%%\np: s | p s; s: e | 'x' '=' e; e: t | e t; t: 'n' | 'm'";

static void it_outlives_a_new_rule_like_its_neighbours(Arena *arena)
{
    const char *then = arena_printf(arena, "%s;", statements);
    CU_ASSERT(holds(arena, then, arena_printf(arena, "%s | 'f' '(' e ')';", statements)));
    CU_ASSERT(!holds(arena, then, arena_printf(arena, "%s | 'f' | 'f' 'n';", statements)));
    CU_ASSERT(!holds(arena, then, arena_printf(arena, "%s; e: e '+' e;", statements)));
}

static void it_outlives_a_new_token_after_two_reductions(Arena *arena)
{
    const char *then = "%%\ns: v t; v: a | b; a: 'x'; b: 'x'; t: 'p';";
    CU_ASSERT(holds(arena, then, arena_printf(arena, "%s t: 'q';", then)));
}

static void it_shows_a_lost_precedence_beside_an_accepted_fork(Arena *arena)
{
    const char *rules = "%%\np: s | p s; s: e %prec 's'; e: t | e t; t: 'n' | 'm';";
    const char *then = arena_printf(arena, "%%left 'm' 's'\n%s", rules);
    CU_ASSERT(holds(arena, then, then));
    CU_ASSERT(!holds(arena, then, arena_printf(arena, "%%left 's'\n%s", rules)));
}

static void it_shows_a_new_operator(Arena *arena)
{
    const FileResult *result =
        later(arena, "%%\ne: e '+' e | 'n';", "%%\ne: e '+' e | e '*' e | 'n';");
    CU_ASSERT(count_findings(result, STATUS_ACCEPTED) == 1);
    CU_ASSERT(count_findings(result, STATUS_OPEN) == 1);
}

static void it_shows_a_new_action_in_the_same_cell(Arena *arena)
{
    const char *then = "%%\ns: a | b; a: 'x'; b: 'x';";
    CU_ASSERT(!holds(arena, then, "%%\ns: a | b | c; a: 'x'; b: 'x'; c: 'x';"));
    CU_ASSERT(!holds(arena, "%%\ns: 'x' | 'x';", "%%\ns: 'x' | 'x' | 'x';"));
}

/* The conflict, its actions and the two rules at the root all stay as they were. */
static void it_shows_a_new_ambiguity_at_the_same_fork(Arena *arena)
{
    const char *then = "%%\ns: a ',' c | b ',' d; a: 'x'; b: 'x'; c: 'p' | 'q' 'q'; d: 'p';";
    CU_ASSERT(holds(arena, then, then));
    CU_ASSERT(!holds(arena, then, arena_printf(arena, "%s d: 'q' 'q';", then)));
    CU_ASSERT(holds(arena, then, arena_printf(arena, "%s d: 'r';", then)));
}

static void it_shows_what_a_lost_dprec_leaves(Arena *arena)
{
    const char *rest = "| e; a: 'x'; b: 'x'; e: e '+' e | 'n';";
    CU_ASSERT(!holds(
        arena, arena_printf(arena, "%%glr-parser\n%%%%\ns: a %%dprec 1 | b %%dprec 2 %s", rest),
        arena_printf(arena, "%%glr-parser\n%%%%\ns: a | b %s", rest)));
}

/* Both readings use both rules equally often, so only the numbers tell. */
static void it_shows_what_a_changed_dprec_leaves(Arena *arena)
{
    const char *rules = "%glr-parser\n%%\ns: 'x' | 'i' s %dprec 2 | 'i' s 'e' s %dprec";
    const char *baseline[] = {"on 'e': s: 'i' s .  or  s: 'i' s . 'e' s", "rule s: 'i' s %dprec 2",
                              "rule s: 'i' s 'e' s %dprec 1"};
    CheckOptions options = {.settings.effort = EFFORT_QUICK, .baseline = baseline, .nbaseline = 1};
    const char *now = arena_printf(arena, "%s 2;", rules);
    CU_ASSERT(count_findings(result_of(arena, now, &options), STATUS_OPEN) == 0);
    options.nbaseline = COUNT_OF(baseline);
    CU_ASSERT(count_findings(result_of(arena, now, &options), STATUS_OPEN) == 1);
}

/* The dangling 'e' loses nothing, until a new rule needs the inner 'i' to end before it. */
static void it_shows_a_plain_use_that_an_old_choice_now_loses(Arena *arena)
{
    const char *then = "%%\np: s; s: 'x' | short | 'i' s 'e' s; short: 'i' s;";
    CheckOptions options = {.settings.effort = EFFORT_QUICK, .no_fixes = true};
    warning_options_parse(arena, &options.warnings, "no-dead-rule,error");
    options.baseline = baseline_lines(arena, result_of(arena, then, &options), &options.nbaseline);
    CU_ASSERT(!result_fails(result_of(arena, then, &options)));
    const char *now = arena_printf(arena, "%s p: short 'e' '!';", then);
    CU_ASSERT(count_remarks_at(result_of(arena, now, &options), LEVEL_ERROR) == 1);
}

static void fixed_forks_are_stale(Arena *arena)
{
    const FileResult *result =
        later(arena, "%%\ns: e | f; e: e '+' e | 'n'; f: f '-' f | 'm';",
              "%left '-'\n%%\ns: e | f; e: e '+' e | 'n'; f: f '-' f | 'm';");
    CU_ASSERT(result->baseline_used[0] && !result->baseline_used[1]);
}

static void a_pragma_accepts_only_its_rule(Arena *arena)
{
    CheckOptions options = {.settings.effort = EFFORT_QUICK};
    const FileResult *result = result_of(
        arena, "%%\ne: e '+' e /* ambcheck: accept it commutes */\n | e '-' e | 'n';", &options);
    CU_ASSERT_FATAL(result->findings.len == 2);
    CU_ASSERT(result->findings.at[0].status == STATUS_ACCEPTED);
    ASSERT_TEXT(result->findings.at[0].reason, "it commutes");
    CU_ASSERT(result->findings.at[1].status == STATUS_OPEN);
    ASSERT_TEXT(result->findings.at[1].ambiguity->cause, "missing associativity");
    CU_ASSERT(result->remarks.len == 0);
}

static void a_pragma_with_nothing_to_accept(Arena *arena)
{
    const FileResult *result =
        result_of(arena, "%left '+'\n%%\ne: e '+' e /* ambcheck: accept old */ | 'n';", NULL);
    CU_ASSERT_FATAL(result->remarks.len == 1);
    ASSERT_TEXT(result->remarks.at->kind, "stale-accept");
}

int main(void)
{
    static const Test tests[] = {
        TEST(the_lines_name_rules),
        TEST(it_outlives_reordering),
        TEST(it_outlives_new_rules_that_are_no_cause),
        TEST(it_outlives_a_new_rule_like_its_neighbours),
        TEST(it_outlives_a_new_token_after_two_reductions),
        TEST(it_shows_a_lost_precedence_beside_an_accepted_fork),
        TEST(it_shows_a_new_operator),
        TEST(it_shows_a_new_action_in_the_same_cell),
        TEST(it_shows_a_new_ambiguity_at_the_same_fork),
        TEST(it_shows_what_a_lost_dprec_leaves),
        TEST(it_shows_what_a_changed_dprec_leaves),
        TEST(it_shows_a_plain_use_that_an_old_choice_now_loses),
        TEST(fixed_forks_are_stale),
        TEST(a_pragma_accepts_only_its_rule),
        TEST(a_pragma_with_nothing_to_accept),
    };
    return run_tests("explain_keys", tests, COUNT_OF(tests));
}

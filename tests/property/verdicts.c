/* Every engine, and the default schedule, against brute force on seeded random grammars. */
#include "engines/table.h"
#include "tests/property/trial.h"
#include "tests/support/unit.h"

/* With fewer grammars than this, a share says too little to be held to a floor. */
enum { GRAMMARS = 200 };

static void expect_no_fault(const char *fault, int seed, Trial trial)
{
    if (fault)
        fprintf(stderr, "\nseed %d: %s\n%s\n", seed, fault, trial.text);
    CU_ASSERT_PTR_NULL(fault);
}

static void expect_share(const char *who, const char *what, int64_t part, int64_t whole, int floor)
{
    if (100 * part < floor * whole)
        fprintf(stderr, "\n%s shows %d of %d conflicts %s, under its floor of %d%%\n", who,
                (int)part, (int)whole, what, floor);
    CU_ASSERT(whole > 0 && 100 * part >= floor * whole);
}

static void every_engine_is_tried(Arena *arena)
{
    (void)arena;
    uint32_t engines = 0;
    for (int i = 0; i < NCONTENDERS; i++)
        engines |= contenders[i].settings.engines;
    CU_ASSERT_EQUAL(engines, (1U << ENGINE_COUNT) - 1);
}

static void verdicts_agree_with_brute_force(Arena *arena)
{
    Score scores[NCONTENDERS] = {0};
    int count = test_cases(GRAMMARS);
    for (int seed = 0; seed < count; seed++) {
        Arena *scratch = arena_child(arena);
        Trial trial = trial_new(scratch, seed);
        expect_no_fault(trial.tables ? trial_judge(scratch, trial, scores) : "refused", seed,
                        trial);
        arena_free(scratch);
    }
    for (int i = 0; count >= GRAMMARS && i < NCONTENDERS; i++) {
        const Contender *contender = &contenders[i];
        if (!contender_available(contender))
            continue;
        expect_share(contender->name, "harmless", scores[i].harmless, scores[i].unwitnessed,
                     contender->harmless_floor);
        expect_share(contender->name, "ambiguous", scores[i].ambiguous, scores[i].witnessed,
                     contender->ambiguous_floor);
    }
}

/* Each has an ambiguity that %merge handles, and at the same conflict one that it does not. */
static void no_merge_is_passed_over(Arena *arena)
{
    static const char *const grammars[] = {
        "s: b %merge <f> | c %merge <f>; b: a %merge <f>; a: 't' 'u' 'u' | e 't' 'u' 'u';"
        "c: 't' %merge <f> | e 't' %merge <f>; e: %empty;",
        "s: 'x' p %merge <f> | 'x' 'a' %merge <f> | 'x' o 'a' %merge <f>; p: o o;"
        "o: 'a' 'b' 'c' %merge <f> | %empty %merge <f>;",
    };
    Score scores[NCONTENDERS] = {0};
    for (int i = 0; i < COUNT_OF(grammars); i++) {
        const char *text = arena_printf(arena, "%%glr-parser %%%% %s", grammars[i]);
        Trial trial = {text, tables_from(arena, text)};
        expect_no_fault(trial_judge(arena, trial, scores), -1, trial);
    }
}

static void an_early_end_is_never_taken_for_a_proof(Arena *arena)
{
    for (int seed = 2000; seed < 2000 + test_cases(GRAMMARS); seed++) {
        Arena *scratch = arena_child(arena);
        Trial trial = trial_new(scratch, seed);
        expect_no_fault(trial.tables ? trial_stint(scratch, trial, seed) : "refused", seed, trial);
        arena_free(scratch);
    }
}

static void threads_change_nothing(Arena *arena)
{
    for (int seed = 1000; seed < 1000 + test_cases(GRAMMARS / 8); seed++) {
        Arena *scratch = arena_child(arena);
        Trial trial = trial_new(scratch, seed);
        expect_no_fault(trial.tables ? trial_threads(scratch, trial) : "refused", seed, trial);
        arena_free(scratch);
    }
}

int main(void)
{
    const Test tests[] = {
        TEST(every_engine_is_tried),   TEST(verdicts_agree_with_brute_force),
        TEST(no_merge_is_passed_over), TEST(an_early_end_is_never_taken_for_a_proof),
        TEST(threads_change_nothing),
    };
    return run_tests("verdicts", tests, COUNT_OF(tests));
}

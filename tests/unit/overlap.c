#include "engines/acla/overlap.h"

#include "grammar/corners.h"
#include "tests/support/alone.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

static Result run_on(Arena *arena, const char *text, int length)
{
    Trial trial = {.ticks = 3000000, .settings = {.length = length}};
    return run_alone(arena, &overlap_engine, tables_from(arena, text), trial);
}

static void finds_vertical_and_horizontal_overlap(Arena *arena)
{
    CU_ASSERT(run_on(arena, "%% s: a 'y' | 'x' b; a: 'x'; b: 'y';", 0).counts[VERDICT_AMBIGUOUS]);
    CU_ASSERT(run_on(arena, "%% s: '(' a a ')'; a: 'x' | 'x' 'x';", 0).counts[VERDICT_AMBIGUOUS]);
    CU_ASSERT(run_on(arena, "%% s: s | 'x';", 0).counts[VERDICT_AMBIGUOUS]);
}

/* Two ways to make 512 tokens by doubling, one token out of step with each other. */
static const char *doubling(Arena *arena)
{
    Text text = {.arena = arena};
    text_puts(&text, "%% s: a8 'x' | 'x' b8; a0: 'x' 'y' | 'x' 'z'; b0: 'y' 'x' | 'w' 'x';");
    for (int i = 0; i < 8; i++)
        text_printf(&text, "a%d: a%d a%d; b%d: b%d b%d;", i + 1, i, i, i + 1, i, i);
    return text_string(&text);
}

static void finds_a_long_witness(Arena *arena)
{
    Result result = run_on(arena, doubling(arena), 0);
    CU_ASSERT_EQUAL_FATAL(result.counts[VERDICT_AMBIGUOUS], 1);
    CU_ASSERT_EQUAL(result.outcomes[0].witness->length, 513);
}

static void keeps_to_the_length(Arena *arena)
{
    CU_ASSERT_EQUAL(run_on(arena, doubling(arena), 512).counts[VERDICT_AMBIGUOUS], 0);
}

/* Without precedence or cycles, the parses of every overlap part within it. */
static void finds_an_ambiguity_where_brute_force_does(Arena *arena)
{
    int cases = test_cases(200), found = 0;
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = random_grammar(scratch, seed, (GrammarShape){seed % 4 == 0, seed % 2});
        const Tables *tables = tables_from(scratch, text);
        const Truth *truth = brute_force(scratch, tables, 6);
        bool ambiguous = false;
        for (ConflictId c = 0; c < tables->nconflicts; c++)
            ambiguous |= truth->shortest[c] >= 0;
        Result result = run_alone(scratch, &overlap_engine, tables, (Trial){.ticks = 300000});
        found += result.counts[VERDICT_AMBIGUOUS] > 0;
        bool plain = !tables->nresolutions &&
                     !corners_find(scratch, tables->grammar, CORNER_WHOLE).nrecursive;
        if (ambiguous && plain && !result.counts[VERDICT_AMBIGUOUS]) {
            fprintf(stderr, "no ambiguity found in:\n%s\n", text);
            CU_FAIL("an ambiguity was missed");
        }
        arena_free(scratch);
    }
    CU_ASSERT(cases < 100 || found > cases / 4);
}

int main(void)
{
    static const Test tests[] = {
        TEST(finds_vertical_and_horizontal_overlap),
        TEST(finds_a_long_witness),
        TEST(keeps_to_the_length),
        TEST(finds_an_ambiguity_where_brute_force_does),
    };
    return run_tests("overlap", tests, COUNT_OF(tests));
}

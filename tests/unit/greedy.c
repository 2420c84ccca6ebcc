#include "base/random.h"
#include "engines/check.h"
#include "engines/pair/suffix.h"
#include "engines/table.h"
#include "tests/support/unit.h"

/* The suffix of the stack that these one-character tokens leave when they are only shifted. */
static const char *suffix_after(Arena *arena, const char *text, const char *shifted)
{
    const Tables *tables = tables_from(arena, text);
    Stacks stacks = stacks_new(arena);
    StackId stack = STACK_EMPTY;
    for (StateId state = 0; *shifted; shifted++) {
        SymbolId token = grammar_find(tables->grammar, arena_printf(arena, "'%c'", *shifted));
        state = tables_goto(tables, state, token);
        stack = stack_push(&stacks, stack, state, CELL_NONEMPTY);
    }
    Suffixes suffixes = suffixes_new(endings_new(arena, tables), &stacks, &(int64_t){0});
    return symbols_text(arena, tables->grammar, stack_suffix(&suffixes, 0, stack), 20);
}

static void a_suffix_is_the_shortest_completion(Arena *arena)
{
    const char *text = "%% e: '(' e ')' | 'f' '[' e ']' | 'n' | e '+' e;";
    CU_ASSERT_STRING_EQUAL(suffix_after(arena, text, "(f["), "'n' ']' ')' $end");
    CU_ASSERT_STRING_EQUAL(suffix_after(arena, text, "((n"), "')' ')' $end");
    /* The shortest way out of the top rule is not the shortest way out of all. */
    const char *detour = "%% s: 'x' a 'z' 'z' 'z' | 'x' b; a: 'y'; b: 'y' 'w';";
    CU_ASSERT_STRING_EQUAL(suffix_after(arena, detour, "xy"), "'w' $end");
}

static int distance_by_table(Arena *arena, IdList one, IdList other)
{
    int *row = NEW_ARRAY(arena, int, other.len + 1);
    for (int i = 0; i < one.len; i++)
        for (int k = 0, diagonal = 0; k < other.len; k++) {
            int above = row[k + 1];
            row[k + 1] = one.at[i] == other.at[k] ? diagonal + 1 : MAX(above, row[k]);
            diagonal = above;
        }
    return one.len + other.len - 2 * row[other.len];
}

static void the_distance_is_that_of_the_longest_common_subsequence(Arena *arena)
{
    Endings *endings = endings_new(arena, tables_from(arena, "%% s: 'a' 'b' 'c';"));
    Random random = {1};
    for (int i = 0; i < test_cases(2000); i++) {
        int32_t tokens[2][100];
        IdList strings[2] = {{tokens[0], random_below(&random, 65)},
                             {tokens[1], random_below(&random, 101)}};
        for (int side = 0; side < 2; side++)
            for (int k = 0; k < strings[side].len; k++)
                tokens[side][k] = random_below(&random, 5);
        CU_ASSERT_EQUAL_FATAL(
            suffix_distance(endings, strings[i % 2], strings[1 - i % 2], &(int64_t){0}),
            distance_by_table(arena, strings[0], strings[1]));
    }
}

/* Only a nested q lets the first parser read the 'f', and only "s ( x" makes up for its brackets.
 */
static void it_finds_a_witness_in_which_the_parsers_part_again(Arena *arena)
{
    const char *text = "%% q: 'q' e | i 'p' '(' e 'f' e ')'; i: 'q'; e: t | e '+' t;"
                       "t: 'n' | 'p' '(' e ')' | '(' q ')' | 's' '(' 'x' | g '(' 'x' ')'; g: 's';";
    Settings settings = {.engines = 1U << ENGINE_GREEDY, .max_ticks = 1000000};
    const Analysis *analysis = check_tables(arena, tables_from(arena, text), &settings);
    CU_ASSERT_STRING_EQUAL(symbol_name(analysis->grammar, analysis->tables->conflicts->token),
                           "'p'");
    CU_ASSERT_EQUAL(analysis->outcomes->verdict, VERDICT_AMBIGUOUS);
}

static void it_proves_nothing(Arena *arena)
{
    const char *text = "%% s: a 'x' 'y' | b 'x' 'z'; a: 'n'; b: 'n';";
    Settings settings = {.engines = 1U << ENGINE_GREEDY};
    CU_ASSERT_EQUAL(check_tables(arena, tables_from(arena, text), &settings)->verdict,
                    VERDICT_UNDECIDED);
}

int main(void)
{
    static const Test tests[] = {
        TEST(a_suffix_is_the_shortest_completion),
        TEST(the_distance_is_that_of_the_longest_common_subsequence),
        TEST(it_finds_a_witness_in_which_the_parsers_part_again),
        TEST(it_proves_nothing),
    };
    return run_tests("greedy", tests, COUNT_OF(tests));
}

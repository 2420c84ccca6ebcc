#include "tests/support/unit.h"

#include "lr/build.h"
#include "yacc-frontend/reader.h"

#include <stdlib.h>

/* CUnit calls tests without arguments, so the runner has to keep its place here. */
static const Test *next_test;
static Arena *test_arena;

static void call_test(Arena *arena, void *unused)
{
    (void)unused;
    (next_test++)->run(arena);
}

static void run_next(void)
{
    arena_free(test_arena); /* A fatal assertion leaves by a jump, so it is freed here. */
    test_arena = arena_root(NULL, 0);
    CU_ASSERT_FATAL(test_arena && arena_try(test_arena, call_test, NULL) == MEMORY_OK);
}

int run_tests(const char *suite, const Test *tests, int count)
{
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    CU_pSuite added = CU_add_suite(suite, NULL, NULL);
    for (int i = 0; i < count; i++)
        if (!CU_add_test(added, tests[i].name, run_next))
            return EXIT_FAILURE;
    next_test = tests;
    CU_basic_set_mode(CU_BRM_VERBOSE);
    bool passed = CU_basic_run_tests() == CUE_SUCCESS && CU_get_number_of_failures() == 0;
    arena_free(test_arena);
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

Grammar *grammar_from(Arena *arena, const char *text)
{
    ReadErrors errors = {0};
    const Source *source = source_decode(arena, "test.y", text, strlen(text), &errors);
    Grammar *grammar = errors.len ? NULL : read_grammar(arena, source, NULL, &errors);
    if (errors.len)
        fprintf(stderr, "%s, in:\n%s\n", errors.at[0].message, text);
    CU_ASSERT_PTR_NOT_NULL_FATAL(grammar);
    return grammar;
}

Tables *tables_from(Arena *arena, const char *text)
{
    const Grammar *grammar = grammar_from(arena, text);
    Tables *tables =
        tables_build(arena, grammar, (TableOptions){.type = grammar->declared.lr_type});
    CU_ASSERT_PTR_NOT_NULL_FATAL(tables);
    return tables;
}

int test_cases(int usual)
{
    const char *scale = getenv("AMBCHECK_TEST_SCALE");
    long cases = scale ? usual * strtol(scale, NULL, 10) / 100 : usual;
    return (int)MAX(cases, 1);
}

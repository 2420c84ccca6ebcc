/* What unit test programs share: a runner that gives each CUnit test an arena, and grammars
 * written in the test's own text. */
#ifndef TESTS_SUPPORT_UNIT_H
#define TESTS_SUPPORT_UNIT_H

#include "lr/tables.h"

#include <CUnit/Basic.h>

typedef struct {
    const char *name;
    void (*run)(Arena *arena);
} Test;

#define TEST(function)                                                                             \
    {                                                                                              \
#function, function                                                                        \
    }

/* Run the tests as one suite, and return main's exit status. */
int run_tests(const char *suite, const Test *tests, int count);

/* These end the test if the text is no grammar. */
Grammar *grammar_from(Arena *arena, const char *text);
Tables *tables_from(Arena *arena, const char *text);

/* How many random cases to try: `usual`, scaled by the percentage in AMBCHECK_TEST_SCALE. */
int test_cases(int usual);

#endif

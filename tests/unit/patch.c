/* Unified diffs. */
#include "cli/patch.h"

#include "base/random.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LINES = 30 };

static const char *diff(Arena *arena, const char *before, const char *after, bool terminal)
{
    Text out = {.arena = arena};
    patch_print(&out, "g.y", (Bytes){before, strlen(before)}, (Bytes){after, strlen(after)},
                terminal);
    return text_string(&out);
}

static void distant_changes_get_a_hunk_each(Arena *arena)
{
    CU_ASSERT_STRING_EQUAL(
        diff(arena, "1\n2\n3\n4\n5\n6\n7\n8", "0\n1\n2\n3\n4\n5\n6\n7\n9", false),
        "--- g.y\n+++ g.y\n"
        "@@ -1,3 +1,4 @@\n+0\n 1\n 2\n 3\n"
        "@@ -5,4 +6,4 @@\n 5\n 6\n 7\n"
        "-8\n\\ No newline at end of file\n+9\n\\ No newline at end of file\n");
}

static void a_terminal_gets_no_control_characters(Arena *arena)
{
    CU_ASSERT_STRING_EQUAL(diff(arena, "", "a\t\033b\n", true),
                           "--- g.y\n+++ g.y\n@@ -0,0 +1,1 @@\n+a\t\\x1bb\n");
}

/* Lines of one letter, so that line i is at offset 2 * i. */
static const char *random_lines(Arena *arena, Random *random, int count)
{
    Text text = {.arena = arena};
    for (int i = 0; i < count; i++)
        text_puts(&text, random_below(random, 5) ? "a\n" : "b\n");
    return text_string(&text);
}

static const char *apply(Arena *arena, const char *before, const char *patch, int *changes)
{
    Text after = {.arena = arena};
    const char *old = before;
    *changes = 0;
    for (const char *line = strstr(patch, "@@"); line && *line; line = strchr(line, '\n') + 1) {
        if (*line == '@') {
            const char *start = before + 2 * MAX(0, strtol(line + 4, NULL, 10) - 1);
            CU_ASSERT_FATAL(start >= old);
            text_append(&after, old, start - old);
            old = start;
            continue;
        }
        if (*line != '+') {
            CU_ASSERT_FATAL(*old == line[1]);
            old += 2;
        }
        if (*line != '-')
            text_append(&after, line + 1, 2);
        *changes += *line != ' ';
    }
    text_puts(&after, old);
    return text_string(&after);
}

static int fewest_changes(const char *a, int na, const char *b, int nb)
{
    int cost[MOST_LINES][MOST_LINES];
    for (int i = 0; i <= na; i++)
        for (int j = 0; j <= nb; j++)
            cost[i][j] = i == 0 || j == 0               ? i + j
                         : a[2 * i - 2] == b[2 * j - 2] ? cost[i - 1][j - 1]
                                                        : 1 + MIN(cost[i - 1][j], cost[i][j - 1]);
    return cost[na][nb];
}

static void patches_apply_and_are_shortest(Arena *arena)
{
    Random random = {1};
    for (int i = 0; i < test_cases(1000); i++) {
        int na = random_below(&random, MOST_LINES), nb = random_below(&random, MOST_LINES), changes;
        const char *a = random_lines(arena, &random, na), *b = random_lines(arena, &random, nb);
        CU_ASSERT_STRING_EQUAL(apply(arena, a, diff(arena, a, b, false), &changes), b);
        CU_ASSERT_EQUAL(changes, fewest_changes(a, na, b, nb));
    }
}

static void a_wholly_different_file_is_replaced(Arena *arena)
{
    int changes;
    const char *a = random_lines(arena, &(Random){1}, 3000);
    CU_ASSERT_STRING_EQUAL(apply(arena, a, diff(arena, a, "c\n", false), &changes), "c\n");
}

int main(void)
{
    static const Test tests[] = {
        TEST(distant_changes_get_a_hunk_each),
        TEST(a_terminal_gets_no_control_characters),
        TEST(patches_apply_and_are_shortest),
        TEST(a_wholly_different_file_is_replaced),
    };
    return run_tests("patch", tests, COUNT_OF(tests));
}

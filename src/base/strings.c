#include "base/strings.h"

#include <stdlib.h>
#include <strings.h>

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void strings_sort(Strings *strings)
{
    if (strings->len < 2)
        return;
    qsort(strings->at, (size_t)strings->len, sizeof *strings->at, compare_strings);
    int kept = 1;
    for (int i = 1; i < strings->len; i++)
        if (strcmp(strings->at[i], strings->at[kept - 1]) != 0)
            strings->at[kept++] = strings->at[i];
    strings->len = kept;
}

const char *strings_join(Arena *arena, const Strings *strings, const char *separator)
{
    Text out = {.arena = arena};
    for (int i = 0; i < strings->len; i++)
        text_printf(&out, "%s%s", i ? separator : "", strings->at[i]);
    return text_string(&out);
}

const char *strings_enumerate(Arena *arena, const Strings *strings, int most)
{
    Text out = {.arena = arena};
    int shown = strings->len > most ? most - 1 : strings->len;
    for (int i = 0; i < shown; i++)
        text_printf(&out, "%s%s",
                    i == 0                  ? ""
                    : i == strings->len - 1 ? " and "
                                            : ", ",
                    strings->at[i]);
    if (shown < strings->len)
        text_printf(&out, " and %d more", strings->len - shown);
    return text_string(&out);
}

int edit_distance(const char *one, const char *other)
{
    enum { LONGEST = 64 };
    int rows = (int)strnlen(one, LONGEST), columns = (int)strnlen(other, LONGEST);
    int table[LONGEST + 1][LONGEST + 1];
    for (int i = 0; i <= rows; i++)
        for (int k = 0; k <= columns; k++) {
            int best = MAX(i, k);
            if (i > 0 && k > 0)
                best = MIN(MIN(table[i - 1][k], table[i][k - 1]) + 1,
                           table[i - 1][k - 1] + (strncasecmp(&one[i - 1], &other[k - 1], 1) != 0));
            if (i > 1 && k > 1 && one[i - 1] == other[k - 2] && one[i - 2] == other[k - 1])
                best = MIN(best, table[i - 2][k - 2] + 1);
            table[i][k] = best;
        }
    return table[rows][columns];
}

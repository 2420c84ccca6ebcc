#include "base/charset.h"

#include <stdlib.h>

/* From the most readable to the least.  The last takes in all that the others leave. */
static const CharRange preferred[] = {
    {'a', 'z'},   {'A', 'Z'},   {'1', '9'},          {'0', '0'},
    {' ', '~'},   {'\n', '\n'}, {0xc0, 0xd7ff},      {0xe000, CODE_POINT_MAX},
    {'\t', '\t'}, {1, 0xbf},    {0, CODE_POINT_MAX},
};

/* The sample, plus a multiple of the number of code points that grows as it gets less readable. */
static int32_t ranked_sample(CharSet set)
{
    for (int rank = 0; rank < COUNT_OF(preferred); rank++)
        for (int i = 0; i < set.nranges; i++)
            if (set.ranges[i].low <= preferred[rank].high &&
                set.ranges[i].high >= preferred[rank].low)
                return rank * (CODE_POINT_MAX + 1) + MAX(set.ranges[i].low, preferred[rank].low);
    return 0;
}

int32_t charset_sample(CharSet set)
{
    return ranked_sample(set) % (CODE_POINT_MAX + 1);
}

bool charset_has(CharSet set, int32_t code_point)
{
    int low = 0, high = set.nranges;
    while (low < high) {
        int middle = (low + high) / 2;
        if (set.ranges[middle].high < code_point)
            low = middle + 1;
        else
            high = middle;
    }
    return low < set.nranges && set.ranges[low].low <= code_point;
}

int charset_compare(const void *one, const void *other)
{
    return ranked_sample(*(const CharSet *)one) - ranked_sample(*(const CharSet *)other);
}

static int compare_ranges(const void *left, const void *right)
{
    return ((const CharRange *)left)->low - ((const CharRange *)right)->low;
}

CharSet charset_from(Arena *arena, CharRanges written, bool negated)
{
    if (written.len)
        qsort(written.at, written.len, sizeof *written.at, compare_ranges);
    CharRange *ranges = NEW_ARRAY(arena, CharRange, written.len + 1);
    int count = 0;
    int32_t next = 0; /* The first code point after all ranges so far. */
    for (int i = 0; i < written.len; i++) {
        CharRange range = written.at[i];
        if (negated && range.low > next)
            ranges[count++] = (CharRange){next, range.low - 1};
        else if (!negated && (count == 0 || range.low > next))
            ranges[count++] = range;
        next = MAX(next, range.high + 1);
        if (!negated)
            ranges[count - 1].high = next - 1;
    }
    if (negated && next <= CODE_POINT_MAX)
        ranges[count++] = (CharRange){next, CODE_POINT_MAX};
    return (CharSet){ranges, count};
}

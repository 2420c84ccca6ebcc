#include "explain/review.h"

const char *const *review_baseline(Arena *arena, const Review *review, int *count)
{
    VEC(const char *) lines = {0};
    for (int i = 0; i < review->findings.len; i++)
        for (int k = 0; k < review->findings.at[i].nkeys; k++)
            VEC_PUSH(arena, lines, review->findings.at[i].keys[k]);
    *count = lines.len;
    return lines.at;
}

#include "tests/unit/explain_util.h"

#include <stdio.h>

const Source *source_of(Arena *arena, const char *text)
{
    Diagnostics errors = {0};
    return source_decode(arena, "test.y", text, strlen(text), &errors);
}

const Review *review_of(Arena *arena, const char *text, const ReviewOptions *options)
{
    const Review *review =
        review_source(arena, source_of(arena, text), options ? options : &(ReviewOptions){0});
    for (int i = 0; i < review->errors.len; i++)
        printf("%s\nin %s\n", review->errors.at[i].message, text);
    CU_ASSERT_FATAL(review->errors.len == 0);
    return review;
}

const Finding *only_finding(Arena *arena, const char *text)
{
    const Review *review = review_of(arena, text, &(ReviewOptions){.all_fixes = true});
    if (review->findings.len != 1)
        printf("%d findings in %s\n", review->findings.len, text);
    CU_ASSERT_FATAL(review->findings.len == 1);
    return review->findings.at;
}

const char *fixed_text(Arena *arena, const Source *source, const Fix *fix)
{
    return source_edit(arena, source, fix->edits, fix->nedits)->text;
}

bool same_text(const char *actual, const char *expected)
{
    bool same = actual && strcmp(actual, expected) == 0;
    if (!same)
        printf("\nexpected:\n%s\nbut found:\n%s\n", expected, actual ? actual : "nothing");
    return same;
}

#include "tests/support/results.h"

#include <stdio.h>

const Source *source_of(Arena *arena, const char *text)
{
    ReadErrors errors = {0};
    return source_decode(arena, "test.y", text, strlen(text), &errors);
}

const FileResult *result_of(Arena *arena, const char *text, const CheckOptions *options)
{
    const FileResult *result =
        analyze_file(arena, source_of(arena, text), options ? options : &(CheckOptions){0});
    for (int i = 0; i < result->errors.len; i++)
        printf("%s\nin %s\n", result->errors.at[i].message, text);
    CU_ASSERT_FATAL(result->errors.len == 0);
    return result;
}

const Diagnostic *only_finding(Arena *arena, const char *text)
{
    const FileResult *result = result_of(arena, text, &(CheckOptions){.all_fixes = true});
    if (result->findings.len != 1)
        printf("%d findings in %s\n", result->findings.len, text);
    CU_ASSERT_FATAL(result->findings.len == 1);
    return result->findings.at;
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

/* What the tests of diagnostics and fixes share. */
#ifndef TESTS_SUPPORT_RESULTS_H
#define TESTS_SUPPORT_RESULTS_H

#include "diagnose/baseline/entries.h"
#include "driver/repair.h"
#include "report/counts.h"
#include "tests/support/unit.h"

const Source *source_of(Arena *arena, const char *text);
/* `options` may be NULL.  Ends the test if the text is no grammar. */
const FileResult *result_of(Arena *arena, const char *text, const CheckOptions *options);
/* Ends the test unless there is exactly one. */
const Diagnostic *only_finding(Arena *arena, const char *text);

const char *fixed_text(Arena *arena, const Source *source, const Fix *fix);

/* An assertion that shows both strings when it fails. */
#define ASSERT_TEXT(actual, expected) CU_ASSERT(same_text(actual, expected))
bool same_text(const char *actual, const char *expected);

#endif

/* For tests of the reader: a text, and what is read from it, put in one line. */
#ifndef TESTS_SUPPORT_READING_H
#define TESTS_SUPPORT_READING_H

#include "tests/support/unit.h"
#include "yacc-frontend/reader.h"

/* Fails, showing both, unless the strings are equal. */
#define EXPECT(actual, expected) expect_text(actual, expected, __FILE__, __LINE__)
void expect_text(const char *actual, const char *expected, const char *file, int line);

/* Each error as "LINE:COLUMN: message", with "; " between; "" if the text is a grammar. */
const char *errors_of(Arena *arena, const char *text, const ReadOptions *options);
/* The rules after the first, in their order: "a: b c | b: %empty". */
const char *rules_of(Arena *arena, const char *text);
/* The symbols after $undefined, in their order. */
const char *symbols_of(Arena *arena, const char *text);

const char *slice(Arena *arena, const char *text, Range range);
/* `before`, `count` copies of `middle`, and `after`. */
const char *repeated(Arena *arena, const char *before, const char *middle, int count,
                     const char *after);

#endif

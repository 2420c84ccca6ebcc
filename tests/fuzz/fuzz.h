/* What the libFuzzer targets share.  Each defines fuzz_input; a broken promise aborts. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "base/source.h"

void fuzz_input(Arena *arena, const char *bytes, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_broken(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_broken(const char *condition, const char *file, int line);

/* The range lies within the text, and on the bounds of characters. */
void require_range(const Source *source, Range range);
/* Each is located, and is in UTF-8. */
void require_errors(const Source *source, const ReadErrors *errors);
void require_utf8(const char *text, size_t size);

#endif

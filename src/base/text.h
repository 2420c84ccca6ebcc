/* Strings built in an arena. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/vec.h"

#include <stdarg.h>
#include <string.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* Start with {.arena = arena}.  `chars.len` does not count the final NUL. */
typedef struct {
    Arena *arena;
    VEC(char) chars;
} Text;

void text_append(Text *text, const char *bytes, size_t size);
void text_puts(Text *text, const char *string);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* The text so far, valid until it next changes. */
const char *text_string(const Text *text);

char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
char *arena_strndup(Arena *arena, const char *bytes, size_t size);
/* A copy of `string`, or NULL if that is NULL. */
char *arena_strdup(Arena *arena, const char *string);

static inline bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

#endif

/* Characters in UTF-8, the form in which all text is held. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_MAX = 4, REPLACEMENT_CHARACTER = 0xfffd };

static inline bool is_surrogate(int32_t code)
{
    return code >= 0xd800 && code <= 0xdfff;
}

/* The length of the character that the `size` bytes begin with, or 0 if they are no UTF-8. */
int utf8_read(const char *bytes, size_t size, int32_t *code);
/* Write a code point, and return its length. */
int utf8_write(int32_t code, char out[UTF8_MAX]);
/* How many cells of a terminal a character takes: 0, 1 or 2, whatever the locale. */
int char_width(int32_t code);

#endif

/* The values that options take.  Each parser accepts the whole text or nothing. */
#ifndef CLI_VALUES_H
#define CLI_VALUES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The place of `text` among `words`, which are separated by '|', or -1. */
int parse_word(const char *text, const char *words);
bool parse_number(const char *text, uint64_t least, uint64_t most, uint64_t *number);
/* Bytes, with an optional K, M, G or T for powers of 1024.  Not zero.  More than a size_t holds
 * is SIZE_MAX, so that one Makefile serves 32-bit machines too. */
bool parse_size(const char *text, size_t *size);
/* A decimal number above zero. */
bool parse_seconds(const char *text, double *seconds);

#endif

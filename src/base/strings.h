/* Lists of strings. */
#ifndef BASE_STRINGS_H
#define BASE_STRINGS_H

#include "base/text.h"

typedef VEC(const char *) Strings;

/* Sort, and drop repeats. */
void strings_sort(Strings *strings);
const char *strings_join(Arena *arena, const Strings *strings, const char *separator);
/* "a, b and c", or with more than `most` strings "a, b and 7 more". */
const char *strings_enumerate(Arena *arena, const Strings *strings, int most);

/* The fewest insertions, deletions, replacements and swaps of neighbours that turn one into the
 * other, whatever the case of the letters.  Only the first 64 bytes of each count. */
int edit_distance(const char *one, const char *other);

#endif

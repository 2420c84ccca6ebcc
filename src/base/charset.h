/* Sets of characters. */
#ifndef BASE_CHARSET_H
#define BASE_CHARSET_H

#include "base/text.h"

enum { CODE_POINT_MAX = 0x10ffff };

typedef struct {
    int32_t low, high; /* Inclusive. */
} CharRange;

/* Code points, as sorted ranges that neither overlap nor touch.  Never empty. */
typedef struct {
    const CharRange *ranges;
    int nranges;
} CharSet;

typedef VEC(CharRange) CharRanges;

/* The union of some ranges, which it sorts; or with `negated` the rest.  That may be empty. */
CharSet charset_from(Arena *arena, CharRanges written, bool negated);
bool charset_has(CharSet set, int32_t code_point);
/* The member that reads best in an example: a letter, say, before a control character. */
int32_t charset_sample(CharSet set);
/* For qsort: disjoint sets, the one with the most readable sample first. */
int charset_compare(const void *one, const void *other);

#endif

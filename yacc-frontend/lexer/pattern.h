/* The regular expressions of a flex file, as trees over bytes. */
#ifndef YACC_FRONTEND_LEXER_PATTERN_H
#define YACC_FRONTEND_LEXER_PATTERN_H

#include "base/bits.h"
#include "base/strings.h"

enum { BYTE_VALUES = 256, BYTE_SET_WORDS = BYTE_VALUES / 64, UNBOUNDED = -1 };

typedef struct {
    Word bits[BYTE_SET_WORDS];
} ByteSet;

typedef enum { PATTERN_BYTE, PATTERN_SERIES, PATTERN_CHOICE, PATTERN_REPEAT } PatternKind;

typedef struct Pattern {
    PatternKind kind;
    ByteSet bytes;                     /* PATTERN_BYTE matches one of these. */
    VEC(const struct Pattern *) parts; /* A repetition has one. */
    int least, most;                   /* Of a repetition; `most` may be UNBOUNDED. */
    int depth;
} Pattern;

Pattern *pattern_byte(Arena *arena, ByteSet bytes);
/* A series or a choice with nothing in it yet. */
Pattern *pattern_list(Arena *arena, PatternKind kind);
Pattern *pattern_append(Arena *arena, Pattern *list, const Pattern *part);
Pattern *pattern_repeat(Arena *arena, const Pattern *part, int least, int most);

/* The bytes from `low` to `high`.  With `caseless`, a range of letters has both cases. */
ByteSet bytes_between(int low, int high, bool caseless);
/* Those of a class such as "alpha" or "^digit".  False if there is no such class. */
bool bytes_of_class(const char *name, bool caseless, ByteSet *bytes);
ByteSet bytes_union(ByteSet one, ByteSet other);
ByteSet bytes_minus(ByteSet one, ByteSet other);

/* All that a pattern matches, in the order written; none if that is more than `most` strings.
 * Where a letter may have either case, only the small one is listed. */
Strings pattern_strings(Arena *arena, const Pattern *pattern, int most);

#endif

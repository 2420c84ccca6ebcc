/* Matrices of bits, whose rows are sets of tokens. */
#ifndef ENGINES_NU_ROWS_H
#define ENGINES_NU_ROWS_H

#include "base/bits.h"

typedef struct {
    int words;
} Rows;

/* to = a & b.  True if the result has a bit. */
static inline bool row_and(Rows rows, Word *to, const Word *a, const Word *b)
{
    return bits_and(to, a, b, rows.words);
}

/* to |= from.  True if that added a bit. */
static inline bool row_merge(Rows rows, Word *to, const Word *from)
{
    return bits_merge(to, from, rows.words);
}

static inline Word *rows_new(Arena *arena, Rows rows, int count)
{
    return NEW_ARRAY(arena, Word, (size_t)count * rows.words);
}

static inline Word *row_at(Rows rows, Word *matrix, int index)
{
    return matrix + (size_t)index * rows.words;
}

#endif

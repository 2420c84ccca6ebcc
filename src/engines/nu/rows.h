/* Operations on rows of bits, with vector instructions where the processor has them.
 *
 * Both paths give the same answers.  Rows need no alignment or padding. */
#ifndef ENGINES_NU_ROWS_H
#define ENGINES_NU_ROWS_H

#include "base/bits.h"

typedef struct {
    int words;
    bool vector;
} Rows;

/* For rows of `words` words: vector instructions if there are any, and the rows fill one. */
Rows rows_choose(int words);

bool vector_and(Word *to, const Word *a, const Word *b, int words);
bool vector_merge(Word *to, const Word *from, int words);

/* to = a & b.  True if the result has a bit. */
static inline bool row_and(Rows rows, Word *to, const Word *a, const Word *b)
{
    return rows.vector ? vector_and(to, a, b, rows.words) : bits_and(to, a, b, rows.words);
}

/* to |= from.  True if that added a bit. */
static inline bool row_merge(Rows rows, Word *to, const Word *from)
{
    return rows.vector ? vector_merge(to, from, rows.words) : bits_merge(to, from, rows.words);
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

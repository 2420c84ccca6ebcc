/* Bit sets as bare arrays of words.  The caller knows the width, and passes it in words. */
#ifndef BASE_BITS_H
#define BASE_BITS_H

#include "base/arena.h"

#include <stdint.h>
#include <string.h>

typedef uint64_t Word;

static inline int bits_words(int bits)
{
    return (bits + 63) / 64;
}

static inline Word *bits_new(Arena *arena, int words)
{
    return NEW_ARRAY(arena, Word, words);
}

static inline bool bits_has(const Word *set, int bit)
{
    return set[bit >> 6] >> (bit & 63) & 1;
}

static inline void bits_add(Word *set, int bit)
{
    set[bit >> 6] |= (Word)1 << (bit & 63);
}

static inline void bits_remove(Word *set, int bit)
{
    set[bit >> 6] &= ~((Word)1 << (bit & 63));
}

static inline void bits_clear(Word *set, int words)
{
    memset(set, 0, (size_t)words * sizeof *set);
}

static inline void bits_copy(Word *to, const Word *from, int words)
{
    memcpy(to, from, (size_t)words * sizeof *to);
}

/* to |= from.  True if that added a bit. */
static inline bool bits_merge(Word *to, const Word *from, int words)
{
    Word added = 0;
    for (int i = 0; i < words; i++) {
        added |= from[i] & ~to[i];
        to[i] |= from[i];
    }
    return added != 0;
}

/* to = a & b.  True if the result has a bit. */
static inline bool bits_and(Word *to, const Word *a, const Word *b, int words)
{
    Word any = 0;
    for (int i = 0; i < words; i++)
        any |= to[i] = a[i] & b[i];
    return any != 0;
}

/* to = a & ~b.  True if the result has a bit. */
static inline bool bits_minus(Word *to, const Word *a, const Word *b, int words)
{
    Word any = 0;
    for (int i = 0; i < words; i++)
        any |= to[i] = a[i] & ~b[i];
    return any != 0;
}

static inline bool bits_meet(const Word *a, const Word *b, int words)
{
    for (int i = 0; i < words; i++)
        if (a[i] & b[i])
            return true;
    return false;
}

static inline bool bits_subset(const Word *part, const Word *whole, int words)
{
    for (int i = 0; i < words; i++)
        if (part[i] & ~whole[i])
            return false;
    return true;
}

static inline bool bits_any(const Word *set, int words)
{
    return bits_meet(set, set, words);
}

static inline int bits_count(const Word *set, int words)
{
    int count = 0;
    for (int i = 0; i < words; i++)
        count += __builtin_popcountll(set[i]);
    return count;
}

/* The first member that is at least `from`, or -1. */
static inline int bits_next(const Word *set, int words, int from)
{
    int i = from >> 6;
    if (i >= words)
        return -1;
    Word word = set[i] & (~(Word)0 << (from & 63));
    while (!word) {
        if (++i == words)
            return -1;
        word = set[i];
    }
    return i * 64 + __builtin_ctzll(word);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `bit` is a name to declare. */
#define BITS_EACH(bit, set, words)                                                                 \
    for (int bit = bits_next(set, words, 0); (bit) >= 0; (bit) = bits_next(set, words, (bit) + 1))
/* NOLINTEND(bugprone-macro-parentheses) */

#endif

/* Bit sets of one width, known by number.  Equal sets have the same number, so a set fits in a
 * hash key, and an operation that was done lately costs one look-up. */
#ifndef BASE_SETS_H
#define BASE_SETS_H

#include "base/bits.h"
#include "base/intern.h"

typedef int32_t SetId;

enum { SET_EMPTY, SET_ALL };
enum { SETS_MEMO_BITS = 11 };

typedef enum { SETS_AND, SETS_OR, SETS_MINUS, SETS_OPERATIONS } SetOperation;

typedef struct {
    SetId a, b, result;
} SetMemo;

typedef struct {
    Interner table;
    int words;
    Word *scratch;
    SetMemo memo[SETS_OPERATIONS][1 << SETS_MEMO_BITS];
} Sets;

/* Sets of numbers below `bits`. */
Sets *sets_new(Arena *arena, int bits);
SetId sets_id(Sets *sets, const Word *set);
SetId sets_single(Sets *sets, int bit);
SetId sets_compute(Sets *sets, SetOperation operation, SetId a, SetId b);

static inline const Word *sets_bits(const Sets *sets, SetId set)
{
    return intern_key(&sets->table, set);
}

static inline SetId sets_apply(Sets *sets, SetOperation operation, SetId a, SetId b)
{
    uint32_t hash = (uint32_t)a * 0x9e3779b1U + (uint32_t)b * 0x85ebca6bU;
    SetMemo *memo = &sets->memo[operation][hash >> (32 - SETS_MEMO_BITS)];
    if (memo->a != a || memo->b != b)
        *memo = (SetMemo){a, b, sets_compute(sets, operation, a, b)};
    return memo->result;
}

static inline SetId sets_and(Sets *sets, SetId a, SetId b)
{
    return a == SET_ALL || a == b ? b : b == SET_ALL ? a : sets_apply(sets, SETS_AND, a, b);
}

static inline SetId sets_or(Sets *sets, SetId a, SetId b)
{
    return a == SET_EMPTY || a == b ? b : sets_apply(sets, SETS_OR, a, b);
}

static inline SetId sets_minus(Sets *sets, SetId a, SetId b)
{
    return b == SET_EMPTY ? a : a == b ? SET_EMPTY : sets_apply(sets, SETS_MINUS, a, b);
}

#endif

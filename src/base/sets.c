#include "base/sets.h"

Sets *sets_new(Arena *arena, int bits)
{
    Sets *sets = NEW(arena, Sets);
    sets->table.arena = arena;
    sets->words = bits_words(bits);
    sets->scratch = bits_new(arena, sets->words);
    sets_id(sets, sets->scratch);
    for (int bit = 0; bit < bits; bit++)
        bits_add(sets->scratch, bit);
    sets_id(sets, sets->scratch);
    return sets;
}

SetId sets_id(Sets *sets, const Word *set)
{
    return intern(&sets->table, set, sets->words * sizeof *set, NULL);
}

SetId sets_single(Sets *sets, int bit)
{
    bits_clear(sets->scratch, sets->words);
    bits_add(sets->scratch, bit);
    return sets_id(sets, sets->scratch);
}

SetId sets_compute(Sets *sets, SetOperation operation, SetId a, SetId b)
{
    const Word *one = sets_bits(sets, a), *other = sets_bits(sets, b);
    if (operation == SETS_OR) {
        bits_copy(sets->scratch, one, sets->words);
        return bits_merge(sets->scratch, other, sets->words) ? sets_id(sets, sets->scratch) : a;
    }
    bool any = operation == SETS_AND ? bits_and(sets->scratch, one, other, sets->words)
                                     : bits_minus(sets->scratch, one, other, sets->words);
    return any ? sets_id(sets, sets->scratch) : SET_EMPTY;
}

#include "fix/recovery/segments.h"

/* A key is the two numbers of states, those states, and what is owed. */

StackSegments segments_new(Arena *arena)
{
    StackSegments segments = {.numbers.arena = arena};
    segments_join(&segments, (StackSegment){0}, (StackSegment){0});
    return segments;
}

StackSegment segment_at(const StackSegments *segments, int number)
{
    const int32_t *key = intern_key(&segments->numbers, number), *states = key + BOTH_PARSERS;
    int length = (int)(intern_size(&segments->numbers, number) / sizeof *key) - BOTH_PARSERS;
    int nstates = key[OLD_PARSER] + key[NEW_PARSER];
    return (StackSegment){{{states, key[OLD_PARSER]}, {states + key[OLD_PARSER], key[NEW_PARSER]}},
                          {states + nstates, length - nstates}};
}

int segments_join(StackSegments *segments, StackSegment lower, StackSegment upper)
{
    Arena *arena = segments->numbers.arena;
    IntVec *key = &segments->key;
    key->len = 0;
    for (int side = 0; side < BOTH_PARSERS; side++)
        VEC_PUSH(arena, *key, lower.states[side].len + upper.states[side].len);
    for (int side = 0; side < BOTH_PARSERS; side++) {
        ids_append(arena, key, lower.states[side]);
        ids_append(arena, key, upper.states[side]);
    }
    int begin = key->len;
    ids_append(arena, key, lower.owed);
    for (int i = 0; i < upper.owed.len; i++) {
        int place = ids_find(&(IntVec){key->at + begin, key->len - begin, 0}, ~upper.owed.at[i]);
        if (place < 0)
            VEC_PUSH(arena, *key, upper.owed.at[i]);
        else
            key->at[begin + place] = key->at[--key->len];
    }
    ids_sort(key->at + begin, key->len - begin);
    return intern(&segments->numbers, key->at, (size_t)key->len * sizeof *key->at, NULL);
}

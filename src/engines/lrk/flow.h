/* Sets of tokens that grow, each under a key, and the list of those that have yet to pass it on. */
#ifndef ENGINES_LRK_FLOW_H
#define ENGINES_LRK_FLOW_H

#include "base/bits.h"
#include "base/intern.h"

/* Start with {.keys = {.arena = arena}, .words = width}.  Entries are numbered as their keys. */
typedef struct {
    Interner keys;
    int words;
    VEC(Word *) sets;
    VEC(bool) waiting;
    IntVec todo;
} Flow;

/* Add `tokens` to the key's set, and return its number.  It waits in `todo` if it grew. */
static inline int flow_add(Flow *flow, const void *key, size_t size, const Word *tokens)
{
    Arena *arena = flow->keys.arena;
    bool added;
    int id = intern(&flow->keys, key, size, &added);
    if (added) {
        VEC_PUSH(arena, flow->sets, bits_new(arena, flow->words));
        VEC_PUSH(arena, flow->waiting, false);
    }
    if (bits_merge(flow->sets.at[id], tokens, flow->words) && !flow->waiting.at[id]) {
        flow->waiting.at[id] = true;
        VEC_PUSH(arena, flow->todo, id);
    }
    return id;
}

static inline int flow_take(Flow *flow)
{
    int id = VEC_POP(flow->todo);
    flow->waiting.at[id] = false;
    return id;
}

/* What flow_add costs, in ticks. */
static inline int flow_cost(const Flow *flow)
{
    return 8 + flow->words / 4;
}

#endif

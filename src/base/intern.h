/* Hash tables.  Neither kind can be walked in hash order, so results never depend on hashing. */
#ifndef BASE_INTERN_H
#define BASE_INTERN_H

#include "base/vec.h"

typedef struct {
    uint32_t hash;
    int32_t next_id; /* The key's number plus one; 0 marks a free slot. */
} InternSlot;

/* Double a table of slots, whose capacity is 0 or a power of two. */
void intern_grow_slots(Arena *arena, InternSlot **slots, uint32_t *capacity);

typedef struct {
    const void *bytes;
    size_t size;
} InternKey;

/* Numbers byte strings 0, 1, 2... in the order first seen.  Start with {.arena = arena}.
 * Keys are copied, aligned for any integer type, and never move.  A struct used as a key must
 * have no padding. */
typedef struct {
    Arena *arena;
    InternSlot *slots;
    uint32_t capacity;
    VEC(InternKey) keys;
} Interner;

/* The key's number.  `added`, unless NULL, tells whether it is new. */
int32_t intern(Interner *table, const void *key, size_t size, bool *added);
/* The key's number, or -1. */
int32_t intern_find(const Interner *table, const void *key, size_t size);

static inline const void *intern_key(const Interner *table, int32_t id)
{
    return table->keys.at[id].bytes;
}

static inline size_t intern_size(const Interner *table, int32_t id)
{
    return table->keys.at[id].size;
}

static inline int intern_count(const Interner *table)
{
    return table->keys.len;
}

typedef struct {
    uint64_t key;
    int32_t value;
    bool used;
} MapSlot;

/* A map from 64-bit keys to numbers.  Start with {.arena = arena}. */
typedef struct {
    Arena *arena;
    MapSlot *slots;
    uint32_t capacity, count;
} Map;

/* Where the key's value is kept, valid until the next call.  A new key has the value -1. */
int32_t *map_at(Map *map, uint64_t key);
/* The key's value, or -1. */
int32_t map_get(const Map *map, uint64_t key);

static inline uint64_t map_key(int32_t high, int32_t low)
{
    return (uint64_t)(uint32_t)high << 32 | (uint32_t)low;
}

uint64_t hash_bytes(const void *bytes, size_t size);

#endif

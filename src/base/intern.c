#include "base/intern.h"

#include <string.h>

static uint64_t mix(uint64_t hash)
{
    hash = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15U;
    return hash ^ hash >> 29;
}

uint64_t hash_bytes(const void *bytes, size_t size)
{
    const unsigned char *at = bytes;
    uint64_t hash = size, word = 0;
    for (; size >= sizeof word; at += sizeof word, size -= sizeof word) {
        memcpy(&word, at, sizeof word);
        hash = mix(hash + word);
    }
    for (word = 0; size; size--)
        word = word << 8 | *at++;
    return mix(mix(hash + word));
}

static uint32_t doubled(Arena *arena, uint32_t capacity)
{
    if (capacity >= 1U << 30)
        arena_fail(arena, MEMORY_OVER_CAP);
    return capacity ? capacity * 2 : 32;
}

/* The slot that holds the key, or the free one where it belongs. */
static InternSlot *intern_slot(const Interner *table, const void *key, size_t size, uint32_t hash)
{
    for (uint32_t i = hash;; i++) {
        InternSlot *slot = &table->slots[i & (table->capacity - 1)];
        if (!slot->next_id)
            return slot;
        if (slot->hash != hash)
            continue;
        const InternKey *known = &table->keys.at[slot->next_id - 1];
        if (known->size == size && (size == 0 || memcmp(known->bytes, key, size) == 0))
            return slot;
    }
}

void intern_grow_slots(Arena *arena, InternSlot **slots, uint32_t *capacity)
{
    uint32_t count = doubled(arena, *capacity);
    InternSlot *old = *slots, *larger = NEW_ARRAY(arena, InternSlot, count);
    for (uint32_t from = 0; from < *capacity; from++) {
        if (!old[from].next_id)
            continue;
        uint32_t to = old[from].hash;
        while (larger[to & (count - 1)].next_id)
            to++;
        larger[to & (count - 1)] = old[from];
    }
    arena_release(arena, old, *capacity, sizeof *old);
    *slots = larger;
    *capacity = count;
}

int32_t intern(Interner *table, const void *key, size_t size, bool *added)
{
    if ((uint32_t)table->keys.len >= table->capacity / 2)
        intern_grow_slots(table->arena, &table->slots, &table->capacity);
    uint32_t hash = (uint32_t)hash_bytes(key, size);
    InternSlot *slot = intern_slot(table, key, size, hash);
    if (added)
        *added = !slot->next_id;
    if (!slot->next_id) {
        InternKey copy = {arena_copy(table->arena, key, size, 1), size};
        VEC_PUSH(table->arena, table->keys, copy);
        *slot = (InternSlot){hash, table->keys.len};
    }
    return slot->next_id - 1;
}

int32_t intern_find(const Interner *table, const void *key, size_t size)
{
    if (!table->capacity)
        return -1;
    return intern_slot(table, key, size, (uint32_t)hash_bytes(key, size))->next_id - 1;
}

static MapSlot *map_slot(const Map *map, uint64_t key)
{
    for (uint32_t i = (uint32_t)((key ^ key >> 29) * 0x9e3779b97f4a7c15U >> 32);; i++) {
        MapSlot *slot = &map->slots[i & (map->capacity - 1)];
        if (!slot->used || slot->key == key)
            return slot;
    }
}

static void grow_map(Map *map)
{
    Map larger = *map;
    larger.capacity = doubled(map->arena, map->capacity);
    larger.slots = NEW_ARRAY(map->arena, MapSlot, larger.capacity);
    for (uint32_t i = 0; i < map->capacity; i++)
        if (map->slots[i].used)
            *map_slot(&larger, map->slots[i].key) = map->slots[i];
    arena_release(map->arena, map->slots, map->capacity, sizeof *map->slots);
    *map = larger;
}

int32_t *map_at(Map *map, uint64_t key)
{
    if (map->count >= map->capacity / 8 * 5)
        grow_map(map);
    MapSlot *slot = map_slot(map, key);
    if (!slot->used) {
        *slot = (MapSlot){key, -1, true};
        map->count++;
    }
    return &slot->value;
}

int32_t map_get(const Map *map, uint64_t key)
{
    if (!map->capacity)
        return -1;
    const MapSlot *slot = map_slot(map, key);
    return slot->used ? slot->value : -1;
}

#include "verifier/support.h"

#include <stdlib.h>

struct MapEntry {
    MapEntry *next;
    size_t hash, size;
    int value;
    char key[];
};

void reject_file(Session *session, const char *message)
{
    fprintf(session->errors, "%s:%ld:%ld: error: %s\n", session->file, session->line,
            session->column, message);
    longjmp(*session->on_error, 1);
}

void *allocate(Session *session, size_t count, size_t size)
{
    enum { HEADER = 16 };
    void **block = count <= SIZE_MAX / 2 / size ? calloc(1, HEADER + count * size) : NULL;
    if (!block)
        reject_file(session, "out of memory");
    *block = session->blocks;
    session->blocks = block;
    return (char *)block + HEADER;
}

void free_all(Session *session)
{
    for (void **block; (block = session->blocks); free(block))
        session->blocks = *block;
}

int decimal_value(Session *session, const char *text)
{
    size_t digits = strspn(text, "0123456789");
    if (digits == 0 || digits > 9 || text[digits])
        reject_file(session, "expected a number");
    return (int)strtol(text, NULL, 10);
}

void *make_room(Session *session, void *at, int len, int *room, size_t size)
{
    if (at && len < *room)
        return at;
    if (len >= 1 << 30)
        reject_file(session, "the file is too large");
    *room = 2 * len + 1;
    void *larger = allocate(session, *room, size);
    return at ? memcpy(larger, at, len * size) : larger;
}

static void add_entry(HashMap *map, MapEntry *entry)
{
    entry->next = map->buckets[entry->hash & (map->nbuckets - 1)];
    map->buckets[entry->hash & (map->nbuckets - 1)] = entry;
    map->count++;
}

int *map_value(Session *session, HashMap *map, const void *key, size_t size)
{
    if (!map->buckets || map->count == map->nbuckets) {
        HashMap larger = {.nbuckets = map->count ? 4 * map->count : 64};
        larger.buckets = allocate(session, larger.nbuckets, sizeof(MapEntry *));
        for (size_t i = 0; i < map->nbuckets; i++)
            for (MapEntry *entry; (entry = map->buckets[i]); add_entry(&larger, entry))
                map->buckets[i] = entry->next;
        *map = larger;
    }
    size_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)key)[i]) * 16777619U;
    hash ^= hash >> 19;
    MapEntry *entry = map->buckets[hash & (map->nbuckets - 1)];
    while (entry &&
           (entry->hash != hash || entry->size != size || memcmp(entry->key, key, size) != 0))
        entry = entry->next;
    if (!entry) {
        entry = allocate(session, 1, sizeof *entry + size);
        *entry = (MapEntry){NULL, hash, size, -1};
        memcpy(entry->key, key, size);
        add_entry(map, entry);
    }
    return &entry->value;
}

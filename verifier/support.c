#include "verifier/support.h"

typedef struct MapEntry {
    struct MapEntry *next;
    size_t hash, key_size;
    char bytes[]; /* The record, and then the key. */
} MapEntry;

void reject_file(Session *session, const char *message)
{
    fprintf(session->errors, "%s:%ld:%ld: error: %s\n", session->file, session->line,
            session->column, message);
    longjmp(*session->on_error, 1);
}

void *allocate(Session *session, size_t size)
{
    enum { HEADER = 16 };
    void **block = calloc(1, HEADER + size);
    if (!block)
        reject_file(session, "out of memory");
    *block = session->blocks;
    session->blocks = block;
    return (char *)block + HEADER;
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
    if (len >= 1 << 30 || (size_t)len >= SIZE_MAX / 4 / size)
        reject_file(session, "the file is too large");
    *room = 2 * len + 1;
    void *larger = allocate(session, *room * size);
    return at ? memcpy(larger, at, len * size) : larger;
}

static void add_entry(HashMap *map, MapEntry *entry)
{
    entry->next = map->buckets[entry->hash & (map->nbuckets - 1)];
    map->buckets[entry->hash & (map->nbuckets - 1)] = entry;
    map->count++;
}

void *look_up(Session *session, HashMap *map, const void *key, size_t key_size, size_t size)
{
    if (!map->buckets || 2 * map->count == map->nbuckets) {
        HashMap larger = {.nbuckets = map->count ? 4 * map->nbuckets : 64};
        larger.buckets = allocate(session, larger.nbuckets * sizeof(MapEntry *));
        for (size_t i = 0; i < map->nbuckets; i++)
            for (MapEntry *entry; (entry = map->buckets[i]); add_entry(&larger, entry))
                map->buckets[i] = entry->next;
        *map = larger;
    }
    uint64_t hash = 0;
    for (size_t i = 0; i < key_size; i += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, (const char *)key + i, key_size - i < 8 ? key_size - i : 8);
        hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32;
    }
    for (MapEntry *entry = map->buckets[hash & (map->nbuckets - 1)]; entry; entry = entry->next)
        if (entry->hash == (size_t)hash && entry->key_size == key_size &&
            !memcmp(entry->bytes + size, key, key_size))
            return entry->bytes;
    MapEntry *entry = allocate(session, sizeof *entry + size + key_size);
    *entry = (MapEntry){NULL, hash, key_size};
    memcpy(entry->bytes + size, key, key_size);
    add_entry(map, entry);
    return entry->bytes;
}

bool set_merge(TokenSet *to, const TokenSet *from)
{
    uint64_t added = 0;
    for (size_t i = 0, count = to->nwords; i < count; i++) {
        added |= from->words[i] & ~to->words[i];
        to->words[i] |= from->words[i];
    }
    return added != 0;
}

bool set_intersect(TokenSet *to, const TokenSet *one, const TokenSet *other)
{
    uint64_t any = 0;
    for (size_t i = 0, count = to->nwords; i < count; i++)
        any |= to->words[i] = one->words[i] & other->words[i];
    return any != 0;
}

bool set_subtract(TokenSet *from, const TokenSet *part)
{
    uint64_t any = 0;
    for (size_t i = 0, count = from->nwords; i < count; i++)
        any |= from->words[i] &= ~part->words[i];
    return any != 0;
}

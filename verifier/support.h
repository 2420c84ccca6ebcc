/* Memory, errors, a hash table and sets of tokens, for the certificate checker.
 *
 * src/base has the like, but the checker is to be trusted on its own, and so uses nothing there. */
#ifndef VERIFIER_SUPPORT_H
#define VERIFIER_SUPPORT_H

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* One run of the checker.  All its memory is freed together. */
typedef struct {
    void **blocks; /* A list, through the first word of each block. */
    FILE *errors;
    const char *file; /* The place being read, for messages. */
    long line, column;
    jmp_buf *on_error;
} Session;

/* Report a bad file at the place being read, and jump to `on_error`. */
_Noreturn void reject_file(Session *session, const char *message);
/* Zeroed memory. */
__attribute__((returns_nonnull)) void *allocate(Session *session, size_t count, size_t size);
void free_all(Session *session);
/* The value of `text`, which must be a decimal number of at most nine digits. */
int decimal_value(Session *session, const char *text);

/* Growable arrays.  A zeroed one is empty, and growth moves its elements. */
#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses) */                                         \
        int len, room;                                                                             \
    }
#define APPEND(session, array, ...)                                                                \
    ((array).at = make_room(session, (array).at, (array).len, &(array).room, sizeof *(array).at),  \
     (array).at[(array).len] = (__VA_ARGS__), (array).len++)
#define LAST(array) ((array).at[(array).len - 1])
__attribute__((returns_nonnull)) void *make_room(Session *session, void *at, int len, int *room,
                                                 size_t size);

typedef ARRAY(int) Numbers;

/* A map from byte strings to numbers.  A zeroed one is empty. */
typedef struct MapEntry MapEntry;
typedef struct {
    MapEntry **buckets;
    size_t nbuckets, count; /* The first is 0 or a power of two. */
} HashMap;

/* Where the key's value is kept; the place never moves.  A new key has the value -1. */
int *map_value(Session *session, HashMap *map, const void *key, size_t size);

/* Sets of tokens, of `words` words each. */
typedef uint64_t *TokenSet;

static inline bool set_has(const uint64_t *set, int token)
{
    return set[token / 64] >> (token % 64) & 1;
}

static inline void set_add(TokenSet set, int token)
{
    set[token / 64] |= (uint64_t)1 << (token % 64);
}

/* True if that added a token. */
static inline bool set_merge(TokenSet to, const uint64_t *from, int words)
{
    uint64_t added = 0;
    for (int i = 0; i < words; i++) {
        added |= from[i] & ~to[i];
        to[i] |= from[i];
    }
    return added != 0;
}

/* True if the result has a token. */
static inline bool set_intersect(TokenSet to, const uint64_t *one, const uint64_t *other, int words)
{
    uint64_t any = 0;
    for (int i = 0; i < words; i++)
        any |= to[i] = one[i] & other[i];
    return any != 0;
}

/* True if a token is left. */
static inline bool set_subtract(TokenSet from, const uint64_t *part, int words)
{
    uint64_t any = 0;
    for (int i = 0; i < words; i++)
        any |= from[i] &= ~part[i];
    return any != 0;
}

#endif

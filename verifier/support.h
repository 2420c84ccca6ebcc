/* Memory, errors, a hash table and sets of tokens, for the certificate checker.
 *
 * src/base has the like, but the checker is to be trusted on its own, and so uses nothing there. */
#ifndef VERIFIER_SUPPORT_H
#define VERIFIER_SUPPORT_H

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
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
__attribute__((returns_nonnull)) void *allocate(Session *session, size_t size);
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
     (array).at[(array).len] = (__VA_ARGS__), &(array).at[(array).len++])
__attribute__((returns_nonnull)) void *make_room(Session *session, void *at, int len, int *room,
                                                 size_t size);

/* A map from byte strings to records.  A zeroed one is empty. */
typedef struct {
    struct MapEntry **buckets;
    size_t nbuckets, count; /* The first is 0 or a power of two. */
} HashMap;

/* The record for a key.  That of a new key is zeroed, and none ever moves. */
void *look_up(Session *session, HashMap *map, const void *key, size_t key_size, size_t size);

/* Sets of tokens.  All have the same number of words. */
typedef struct {
    size_t nwords;
    uint64_t words[];
} TokenSet;

static inline bool set_has(const TokenSet *set, int token)
{
    return set->words[token / 64] >> (token % 64) & 1;
}

static inline void set_add(TokenSet *set, int token)
{
    set->words[token / 64] |= (uint64_t)1 << (token % 64);
}

/* True if that added a token. */
bool set_merge(TokenSet *to, const TokenSet *from);
/* These two are true if the result has a token. */
bool set_intersect(TokenSet *to, const TokenSet *one, const TokenSet *other);
bool set_subtract(TokenSet *from, const TokenSet *part);

#endif

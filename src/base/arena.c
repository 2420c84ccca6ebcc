#include "base/arena.h"

#include <assert.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Allocations of LARGE bytes or more get a block of their own; smaller ones share.  Under
 * AddressSanitizer all do, so that it sees their bounds. */
#ifdef __SANITIZE_ADDRESS__
#define SEPARATE_BLOCKS
#elif defined __has_feature
#if __has_feature(address_sanitizer)
#define SEPARATE_BLOCKS
#endif
#endif
#ifdef SEPARATE_BLOCKS
enum { LARGE = 1 };
#else
enum { LARGE = 8192 };
#endif
enum { FIRST_CHUNK = 2048, LAST_CHUNK = 1 << 17, ALIGNMENT = 8 };

typedef struct Block {
    struct Block *next, **link;
    size_t size;
    max_align_t bytes[];
} Block;

typedef struct {
    Pool *pool;
    size_t cap, used;
    jmp_buf *escape;
} Family;

struct Arena {
    Family *family;
    Arena *parent, *children, *next, **link;
    Block *blocks;
    char *free, *end;
    size_t chunk;
    Family own; /* In use in a root. */
};

static void refund(Family *family, size_t size)
{
    family->used -= size;
    if (family->pool)
        atomic_fetch_sub(&family->pool->used, size);
}

static void charge(Arena *arena, size_t size)
{
    Family *family = arena->family;
    if (size > arena_room(arena))
        arena_fail(arena, MEMORY_OVER_CAP);
    family->used += size;
    if (family->pool && atomic_fetch_add(&family->pool->used, size) + size > family->pool->limit) {
        refund(family, size);
        arena_fail(arena, MEMORY_EXHAUSTED);
    }
}

/* `memory` is what the system gave for `size` bytes that were already charged. */
static void *obtained(Arena *arena, void *memory, size_t size)
{
    if (!memory) {
        refund(arena->family, size);
        arena_fail(arena, MEMORY_EXHAUSTED);
    }
    return memory;
}

void arena_keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

Arena *arena_root(Pool *pool, size_t cap)
{
    Arena *arena = calloc(1, sizeof *arena);
    if (arena) {
        arena->own = (Family){.pool = pool, .cap = cap ? cap : SIZE_MAX};
        arena->family = &arena->own;
    }
    return arena;
}

void arena_adopt(Arena *owner, Arena *root)
{
    root->parent = owner;
    root->next = owner->children;
    root->link = &owner->children;
    if (root->next)
        root->next->link = &root->next;
    owner->children = root;
}

Arena *arena_child(Arena *parent)
{
    Arena *child = obtained(parent, calloc(1, sizeof *child), 0);
    child->family = parent->family;
    arena_adopt(parent, child);
    return child;
}

static void free_childless(Arena *arena)
{
    for (Block *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        refund(arena->family, block->size);
        free(block);
    }
    if (arena->link)
        *arena->link = arena->next;
    if (arena->next)
        arena->next->link = arena->link;
    free(arena);
}

void arena_free(Arena *arena)
{
    for (Arena *at = arena; at;) {
        /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): a freed child has unlinked itself. */
        while (at->children)
            at = at->children;
        Arena *parent = at == arena ? NULL : at->parent;
        free_childless(at);
        at = parent;
    }
}

MemoryStatus arena_try(Arena *arena, void (*body)(Arena *, void *), void *context)
{
    Family *volatile family = arena->family;
    jmp_buf *volatile outer = family->escape;
    jmp_buf escape;
    MemoryStatus status;
    switch (setjmp(escape)) {
    case MEMORY_OK:
        family->escape = &escape;
        body(arena, context);
        status = MEMORY_OK;
        break;
    case MEMORY_OVER_CAP:
        status = MEMORY_OVER_CAP;
        break;
    default:
        status = MEMORY_EXHAUSTED;
    }
    family->escape = outer;
    return status;
}

MemoryStatus arena_run(Arena **root, Pool *pool, size_t cap, void (*body)(Arena *, void *),
                       void *context)
{
    *root = arena_root(pool, cap);
    return *root ? arena_try(*root, body, context) : MEMORY_EXHAUSTED;
}

void arena_fail(Arena *arena, MemoryStatus status)
{
    assert(arena->family->escape && status != MEMORY_OK);
    longjmp(*arena->family->escape, (int)status);
}

Pool *arena_pool(const Arena *arena)
{
    return arena->family->pool;
}

size_t arena_room(const Arena *arena)
{
    return arena->family->cap - arena->family->used;
}

static size_t byte_count(Arena *arena, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        arena_fail(arena, MEMORY_OVER_CAP);
    return bytes ? bytes : 1;
}

static Block *block_of(void *bytes)
{
    return (Block *)((char *)bytes - offsetof(Block, bytes));
}

static void *link_block(Block *block)
{
    *block->link = block;
    if (block->next)
        block->next->link = &block->next;
    return block->bytes;
}

static void *new_block(Arena *arena, size_t size, bool zeroed)
{
    charge(arena, size);
    size_t total = sizeof(Block) + size;
    Block *block = obtained(arena, zeroed ? calloc(1, total) : malloc(total), size);
    *block = (Block){.next = arena->blocks, .link = &arena->blocks, .size = size};
    return link_block(block);
}

static void *allocate(Arena *arena, size_t size, bool zeroed)
{
    if (size >= LARGE)
        return new_block(arena, size, zeroed);
    size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (!arena->free || size > (size_t)(arena->end - arena->free)) {
        do
            arena->chunk =
                !arena->chunk ? FIRST_CHUNK : arena->chunk << (arena->chunk < LAST_CHUNK);
        while (arena->chunk < size);
        arena->free = new_block(arena, arena->chunk, false);
        arena->end = arena->free + arena->chunk;
    }
    void *bytes = arena->free;
    arena->free += size;
    return zeroed ? memset(bytes, 0, size) : bytes;
}

void *arena_alloc(Arena *arena, size_t count, size_t size)
{
    return allocate(arena, byte_count(arena, count, size), true);
}

void *arena_copy(Arena *arena, const void *from, size_t count, size_t size)
{
    void *to = allocate(arena, byte_count(arena, count, size), false);
    return count && size ? memcpy(to, from, count * size) : to;
}

void *arena_grow(Arena *arena, void *old, size_t old_count, size_t count, size_t size)
{
    size_t bytes = byte_count(arena, count, size);
    if (old && count <= old_count)
        return old;
    if (!old || old_count * size < LARGE) {
        void *to = allocate(arena, bytes, false);
        return old ? memcpy(to, old, old_count * size) : to;
    }
    size_t more = bytes - block_of(old)->size;
    charge(arena, more);
    Block *block = obtained(arena, realloc(block_of(old), sizeof(Block) + bytes), more);
    block->size = bytes;
    return link_block(block);
}

void arena_release(Arena *arena, void *old, size_t count, size_t size)
{
    if (!old || count * size < LARGE)
        return;
    Block *block = block_of(old);
    *block->link = block->next;
    if (block->next)
        block->next->link = block->link;
    refund(arena->family, block->size);
    free(block);
}

/* For LD_PRELOAD with glibc: allocation number FAIL_AT fails.  Without FAIL_AT, count them all. */
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t nmemb, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *ptr, size_t size) __asm__("__libc_realloc");

static atomic_long count, doomed;

/* Libraries start before this, so theirs are not counted. */
__attribute__((constructor)) static void start(void)
{
    const char *number = getenv("FAIL_AT");
    count = 0;
    doomed = number ? strtol(number, NULL, 10) : 0;
}

__attribute__((destructor)) static void finish(void)
{
    if (!doomed)
        fprintf(stderr, "allocations: %ld\n", atomic_load(&count));
}

static bool fails(void)
{
    if (++count != doomed)
        return false;
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size)
{
    return fails() ? NULL : real_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
    return fails() ? NULL : real_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
    return fails() ? NULL : real_realloc(ptr, size);
}

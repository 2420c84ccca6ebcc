#include "tests/fuzz/fuzz.h"

#include "base/utf8.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *bytes;
    size_t size;
} Input;

void fuzz_broken(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: does not hold: %s\n", file, line, condition);
    abort();
}

void require_range(const Source *source, Range range)
{
    REQUIRE(range.begin >= 0 && range.begin <= range.end && range.end <= source->length);
    REQUIRE((source->text[range.begin] & 0xc0) != 0x80 && (source->text[range.end] & 0xc0) != 0x80);
}

void require_utf8(const char *text, size_t size)
{
    for (size_t at = 0; at < size;) {
        int32_t code;
        int length = utf8_read(text + at, size - at, &code);
        REQUIRE(length > 0 && code != 0);
        at += length;
    }
}

void require_errors(const Source *source, const ReadErrors *errors)
{
    for (int i = 0; i < errors->len; i++) {
        require_range(source, errors->at[i].range);
        require_utf8(errors->at[i].message, strlen(errors->at[i].message));
    }
}

static void run(Arena *arena, void *context)
{
    const Input *input = context;
    fuzz_input(arena, input->bytes, input->size);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Arena *arena = arena_root(NULL, 256 << 20);
    REQUIRE(arena && arena_try(arena, run, &(Input){(const char *)bytes, size}) == MEMORY_OK);
    arena_free(arena);
    return 0;
}

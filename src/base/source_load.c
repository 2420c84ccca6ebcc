/* Reading a file, a pipe or standard input. */
#include "base/limits.h"
#include "base/source.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK_SIZE = 1 << 16 };

typedef struct {
    int descriptor;
    int error;
    VEC(char) bytes;
} InputFile;

/* Stops just past the limit, so that an endless stream ends too. */
static void read_all(Arena *arena, void *context)
{
    InputFile *input = context;
    while (input->bytes.len <= LIMIT_FILE_SIZE) {
        VEC_RESERVE(arena, input->bytes, CHUNK_SIZE);
        ssize_t count = read(input->descriptor, input->bytes.at + input->bytes.len, CHUNK_SIZE);
        if (count <= 0) {
            input->error = count < 0 ? errno : 0;
            return;
        }
        input->bytes.len += (int)count;
    }
}

Source *source_load(Arena *arena, const char *path, ReadErrors *errors)
{
    bool is_stdin = strcmp(path, "-") == 0;
    Arena *scratch = arena_child(arena);
    InputFile input = {.descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC)};
    if (input.descriptor < 0) {
        input.error = errno;
    } else {
        MemoryStatus status = arena_try(scratch, read_all, &input);
        if (!is_stdin)
            close(input.descriptor);
        if (status != MEMORY_OK)
            arena_fail(arena, status);
    }
    if (input.error) {
        char reason[128] = "unknown error";
        strerror_r(input.error, reason, sizeof reason);
        add_error(arena, errors, (Range){0}, "cannot read the file: %s",
                  input.error == EINTR ? "a timeout or an interrupt ended the wait" : reason);
        input.bytes.len = 0;
    }
    Source *source = source_decode(arena, path, input.bytes.at, input.bytes.len, errors);
    arena_free(scratch);
    return source;
}

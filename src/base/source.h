/* A file's text, places in it, and messages about those places.
 *
 * Whatever the file's encoding and line ends, `text` is valid UTF-8 with "\n" line ends, so the
 * rest of the program sees one form.  Places are byte offsets into that text. */
#ifndef BASE_SOURCE_H
#define BASE_SOURCE_H

#include "base/text.h"

typedef struct {
    int begin, end; /* `end` is exclusive. */
} Range;

static inline int range_length(Range range)
{
    return range.end - range.begin;
}

static inline bool range_is_empty(Range range)
{
    return range.begin == range.end;
}

typedef struct {
    const char *name; /* As shown to the user. */
    const char *text; /* Followed by a NUL. */
    int length;
    int *line_starts;
    int nlines;
    struct Milestone *milestones; /* For source_position; NULL unless some line is long. */
    struct Saved *saved;          /* How the file was saved, for source_bytes. */
} Source;

/* Each counts from 1. */
typedef struct {
    int line;
    int column;        /* In characters. */
    int screen_column; /* With tab stops every 8 and wide characters, as in GNU messages. */
    int utf16_column;
} Position;

/* Replace `range` by `text`.  The edits of one list do not overlap. */
typedef struct {
    Range range;
    const char *text;
} Edit;

typedef struct {
    Range range;
    const char *message;
    const Source *source; /* Where `range` lies, if not in the file being read: a lexer. */
} ReadError;

typedef VEC(ReadError) ReadErrors;

/* Decode a file's bytes.  If they are no text, add to `errors`; there is a source all the same. */
Source *source_decode(Arena *arena, const char *name, const void *bytes, size_t size,
                      ReadErrors *errors);
/* Read and decode a file; "-" is standard input.  Failure is reported as above. */
Source *source_load(Arena *arena, const char *path, ReadErrors *errors);

Position source_position(const Source *source, int offset);
/* The line alone, without a walk along it. */
int source_line_of(const Source *source, int offset);
/* The text of a line, without its line end. */
Range source_line(const Source *source, int line);
/* The first byte of the character that `offset` is in. */
int source_character_start(const Source *source, int offset);

/* The source with `edits`, given in any order, applied.  Edits at one place keep their order. */
Source *source_edit(Arena *arena, const Source *source, const Edit *edits, int nedits);
/* The bytes to save for `source`: those of the file that it came from, except where it was
 * edited, and there in that file's encoding and line ends. */
const char *source_bytes(const Source *source, size_t *size);

void add_error(Arena *arena, ReadErrors *list, Range range, const char *format, ...)
    PRINTF_LIKE(4, 5);

#endif

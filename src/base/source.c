#include "base/source.h"

#include "base/encoding.h"
#include "base/limits.h"
#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>

enum { TAB_STOP = 8, MILESTONE_GAP = 512 };

/* The position of the first character at or after a multiple of MILESTONE_GAP.  With these, a
 * column on a very long line is found without a walk from the start of the line. */
typedef struct Milestone {
    int offset;
    Position position;
} Milestone;

void add_error(Arena *arena, ReadErrors *list, Range range, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    VEC_PUSH(arena, *list, (ReadError){range, .message = message});
}

static void index_lines(Arena *arena, Source *source)
{
    source->nlines = 1;
    for (const char *at = source->text; (at = strchr(at, '\n')); at++)
        source->nlines++;
    int *start = source->line_starts = NEW_ARRAY(arena, int, source->nlines);
    for (const char *at = source->text; (at = strchr(at, '\n')); at++)
        *++start = (int)(at + 1 - source->text);
}

static void add_milestones(Arena *arena, Source *source)
{
    bool has_long_line = false;
    for (int line = 1; line <= source->nlines; line++)
        has_long_line |= range_length(source_line(source, line)) > 2 * MILESTONE_GAP;
    if (!has_long_line)
        return;
    source->milestones = NEW_ARRAY(arena, Milestone, source->length / MILESTONE_GAP + 1);
    for (int i = 1; i <= source->length / MILESTONE_GAP; i++) {
        int offset = i * MILESTONE_GAP;
        while ((source->text[offset] & 0xc0) == 0x80)
            offset++;
        source->milestones[i] = source->milestones[i - 1];
        source->milestones[i] = (Milestone){offset, source_position(source, offset)};
    }
}

/* `bytes` is kept.  It is in the form that `how` describes, or plain text if that is NULL. */
static Source *source_new(Arena *arena, const char *name, const char *bytes, size_t size,
                          const Saved *how)
{
    Source *source = NEW(arena, Source);
    *source = (Source){.name = arena_strdup(arena, name), .text = bytes, .length = (int)size};
    if (how) {
        source->saved = NEW(arena, Saved);
        *source->saved = (Saved){bytes, size, how->encoding, how->line_end, NULL};
        source->text = saved_decode(arena, source->saved, &source->length);
    }
    index_lines(arena, source);
    add_milestones(arena, source);
    return source;
}

/* Bison lets a zero byte pass in a comment, so that alone does not make a file binary. */
static bool is_binary(const Source *source)
{
    const Saved *saved = source->saved;
    bool wide = saved->encoding >= ENCODING_UTF16LE && saved->encoding <= ENCODING_UTF32BE;
    return !wide && memchr(saved->bytes, '\0', saved->size) && !strstr(source->text, "\n%%");
}

Source *source_decode(Arena *arena, const char *name, const void *bytes, size_t size,
                      ReadErrors *errors)
{
    if (size > LIMIT_FILE_SIZE) {
        add_error(arena, errors, (Range){0}, "the file is larger than the limit of %d MiB",
                  LIMIT_FILE_SIZE >> 20);
        size = 0;
    }
    if (size == 0)
        return source_new(arena, name, "", 0, NULL);
    char *copy = memcpy(NEW_ARRAY(arena, char, size + 1), bytes, size);
    if (saved_is_plain(copy, size))
        return source_new(arena, name, copy, size, NULL);
    Saved how = {.encoding = encoding_guess(copy, size)};
    Source *source = source_new(arena, name, copy, size, &how);
    if (!is_binary(source))
        return source;
    add_error(arena, errors, (Range){0}, "this is a binary file, not text");
    return source_new(arena, name, "", 0, NULL);
}

int source_line_of(const Source *source, int offset)
{
    int low = 0, high = source->nlines;
    while (high - low > 1) {
        int middle = low + (high - low) / 2;
        if (source->line_starts[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return low + 1;
}

Position source_position(const Source *source, int offset)
{
    offset = MIN(offset, source->length);
    Position position = {source_line_of(source, offset), 1, 1, 1};
    int at = source->line_starts[position.line - 1];
    const Milestone *last = source->milestones ? &source->milestones[offset / MILESTONE_GAP] : NULL;
    if (last && last->offset > at && last->offset <= offset) {
        at = last->offset;
        position = last->position;
    }
    while (at < offset) {
        int32_t code = (unsigned char)source->text[at];
        int length = code < 0x80 ? 1 : utf8_read(source->text + at, source->length - at, &code);
        at += MAX(length, 1);
        position.column++;
        position.utf16_column += code >= 0x10000 ? 2 : 1;
        if (code == '\t')
            position.screen_column += TAB_STOP - (position.screen_column - 1) % TAB_STOP;
        else
            position.screen_column += code < 0x80 ? 1 : char_width(code);
    }
    return position;
}

Range source_line(const Source *source, int line)
{
    if (line > source->nlines)
        return (Range){source->length, source->length};
    line = MAX(line, 1);
    int end = line < source->nlines ? source->line_starts[line] - 1 : source->length;
    return (Range){source->line_starts[line - 1], end};
}

/* An insertion goes before a replacement that begins at the same place. */
static int compare_edits(const void *left, const void *right)
{
    const Edit *a = *(const Edit *const *)left, *b = *(const Edit *const *)right;
    if (a->range.begin != b->range.begin)
        return a->range.begin - b->range.begin;
    if (a->range.end != b->range.end)
        return a->range.end - b->range.end;
    return (a > b) - (a < b);
}

static size_t saved_offset(const Source *source, int offset)
{
    return source->saved ? source->saved->origin[offset] : offset;
}

Source *source_edit(Arena *arena, const Source *source, const Edit *edits, int nedits)
{
    const Edit **order = NEW_ARRAY(arena, const Edit *, nedits);
    for (int i = 0; i < nedits; i++)
        order[i] = &edits[i];
    qsort(order, nedits, sizeof *order, compare_edits);

    size_t size, done = 0;
    const char *bytes = source_bytes(source, &size);
    Text out = {.arena = arena};
    VEC_RESERVE(arena, out.chars, (int64_t)size + 1024);
    for (int i = 0; i < nedits; i++) {
        size_t begin = MAX(done, saved_offset(source, order[i]->range.begin));
        text_append(&out, bytes + done, begin - done);
        if (source->saved)
            saved_encode(&out, source->saved, order[i]->text);
        else
            text_puts(&out, order[i]->text);
        done = MAX(begin, saved_offset(source, order[i]->range.end));
    }
    text_append(&out, bytes + done, size - done);
    return source_new(arena, source->name, text_string(&out), out.chars.len, source->saved);
}

const char *source_bytes(const Source *source, size_t *size)
{
    *size = source->saved ? source->saved->size : (size_t)source->length;
    return source->saved ? source->saved->bytes : source->text;
}

int source_character_start(const Source *source, int offset)
{
    while (offset > 0 && (source->text[offset] & 0xc0) == 0x80)
        offset--;
    return offset;
}

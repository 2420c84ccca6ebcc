#include "lsp/buffer.h"

#include "base/utf8.h"
#include "lsp/frame.h"
#include "lsp/place.h"

Buffer *buffer_new(Arena *parent, const char *uri, const ServerOptions *options)
{
    Arena *arena = arena_child(parent);
    Buffer *buffer = NEW(arena, Buffer);
    *buffer = (Buffer){.arena = arena, .uri = arena_strdup(arena, uri)};
    /* A lexer is looked for beside the file.  A text that is no file is named as standard input. */
    const char *path = path_of_uri(arena, uri);
    path = path ? path : "-";
    buffer->options = options->adapt ? options->adapt(options->context, arena, path, options->check)
                                     : options->check;
    buffer->text_arena = arena_child(arena);
    ReadErrors none = {0};
    buffer->source = source_decode(buffer->text_arena, path, "", 0, &none);
    return buffer;
}

const SyntaxTree *buffer_tree(Buffer *buffer)
{
    if (!buffer->tree)
        buffer->tree = read_syntax(buffer->text_arena, buffer->source, &buffer->options.read);
    return buffer->tree;
}

Pass *buffer_pass(const Buffer *buffer, PassStage stage)
{
    Pass *pass = pass_new(buffer->arena, buffer->source, stage, &buffer->options);
    if (buffer->lost)
        pass->refusal = "the server has lost track of this text; close it and open it again";
    return pass;
}

void buffer_keep(Buffer *buffer, Pass *pass)
{
    if (buffer->latest)
        arena_free(buffer->latest->arena);
    buffer->latest = pass;
}

void buffer_free(Buffer *buffer)
{
    buffer_keep(buffer, NULL);
    arena_free(buffer->arena);
}

#define REPLACEMENT "\xef\xbf\xbd"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

static const char *normalised(Arena *arena, const json_t *string)
{
    const char *at = json_string_value(string), *end = at + json_string_length(string);
    Text text = {.arena = arena};
    while (true) {
        size_t plain = strcspn(at, "\r");
        text_append(&text, at, plain);
        at += plain;
        if (at == end)
            return text_string(&text);
        text_puts(&text, *at == '\0' ? REPLACEMENT : at[1] == '\n' ? "" : "\n");
        at++;
    }
}

static const char *first_line_end(const json_t *string)
{
    const char *at = json_string_value(string), *end = at + json_string_length(string);
    for (; at < end; at++)
        if (*at == '\n' || *at == '\r')
            return *at == '\n' ? "\n" : at[1] == '\n' ? "\r\n" : "\r";
    return NULL;
}

/* A change may leave half of a surrogate pair in the editor, which takes one column there. */
static void keep_halves(Arena *arena, const Source *source, const json_t *range, Edit *edit)
{
    bool first = splits_pair(source, json_object_get(range, "start"));
    bool second = splits_pair(source, json_object_get(range, "end"));
    edit->range.begin -= first ? UTF8_MAX : 0;
    edit->text = arena_printf(arena, "%s%s%s", first ? REPLACEMENT : "", edit->text,
                              second ? REPLACEMENT : "");
}

/* An editor counts a byte-order mark as a column, if it sends one at all. */
static const Source *without_mark(Arena *arena, const Source *source)
{
    if (!starts_with(source->text, BYTE_ORDER_MARK))
        return source;
    return source_edit(arena, source, &(Edit){{0, sizeof BYTE_ORDER_MARK - 1}, " "}, 1);
}

bool buffer_change(Buffer *buffer, const json_t *change)
{
    const json_t *text = json_object_get(change, "text"), *range = json_object_get(change, "range");
    Edit edit = {.range = {0, buffer->source->length}};
    bool whole = !range || json_is_null(range), was_lost = buffer->lost;
    buffer->lost = true;
    if (!json_is_string(text) || (!whole && !get_range(buffer->source, range, &edit.range)))
        return false;
    size_t kept = buffer->source->length - (edit.range.end - edit.range.begin);
    if (kept + json_string_length(text) > FRAME_BODY_MAX)
        return false;

    Arena *arena = arena_child(buffer->arena);
    edit.text = normalised(arena, text);
    if (!whole)
        keep_halves(arena, buffer->source, range, &edit);
    if (first_line_end(text) && (whole || !buffer->line_end))
        buffer->line_end = first_line_end(text);
    buffer->source = without_mark(arena, source_edit(arena, buffer->source, &edit, 1));
    buffer->tree = NULL;
    arena_free(buffer->text_arena);
    buffer->text_arena = arena;
    buffer->lost = was_lost && !whole;
    return true;
}

#include "lsp/buffer.h"

#include "lsp/frame.h"
#include "lsp/place.h"

Buffer *buffer_new(Arena *parent, const char *uri)
{
    Arena *arena = arena_child(parent);
    Buffer *buffer = NEW(arena, Buffer);
    *buffer = (Buffer){.arena = arena, .uri = arena_strdup(arena, uri)};
    buffer->text_arena = arena_child(arena);
    ReadErrors none = {0};
    buffer->source = source_decode(buffer->text_arena, uri, "", 0, &none);
    return buffer;
}

Pass *buffer_pass(const Buffer *buffer, const CheckOptions *options)
{
    Pass *pass = pass_new(buffer->arena, buffer->source, buffer->due, options);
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
        text_puts(&text, *at == '\0' ? "\xef\xbf\xbd" : at[1] == '\n' ? "" : "\n");
        at++;
    }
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
    buffer->source = source_edit(arena, buffer->source, &edit, 1);
    arena_free(buffer->text_arena);
    buffer->text_arena = arena;
    buffer->lost = was_lost && !whole;
    return true;
}

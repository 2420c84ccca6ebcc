#include "report/document.h"

#include "base/escape.h"

#include <jansson.h>
#include <string.h>

typedef struct {
    Text *out;
    json_t *root;
    void (*fill)(JsonNode, const void *);
    const void *context;
    size_t flags;
} Document;

static JsonNode put(JsonNode parent, const char *key, json_t *value)
{
    /* Both refuse a NULL value, and free any other that they cannot add. */
    if (key ? json_object_set_new(parent.value, key, value)
            : json_array_append_new(parent.value, value))
        arena_fail(parent.arena, MEMORY_EXHAUSTED);
    return (JsonNode){parent.arena, value};
}

JsonNode put_object(JsonNode parent, const char *key)
{
    return put(parent, key, json_object());
}

JsonNode put_array(JsonNode parent, const char *key)
{
    return put(parent, key, json_array());
}

void put_int(JsonNode parent, const char *key, int64_t value)
{
    put(parent, key, json_integer(value));
}

void put_bool(JsonNode parent, const char *key, bool value)
{
    put(parent, key, json_boolean(value));
}

void put_string(JsonNode parent, const char *key, const char *value)
{
    if (!value)
        return;
    json_t *string = json_string(value);
    if (!string) {
        Text valid = {.arena = parent.arena};
        escape_string(&valid, ESCAPE_UTF8, value);
        string = json_string(text_string(&valid));
    }
    put(parent, key, string);
}

static void fill_and_dump(Arena *arena, void *context)
{
    Document *document = context;
    if (!document->root)
        arena_fail(arena, MEMORY_EXHAUSTED);
    document->fill((JsonNode){arena, document->root}, document->context);
    size_t size = json_dumpb(document->root, NULL, 0, document->flags);
    char *bytes = NEW_ARRAY(arena, char, size + 1);
    if (size == 0 || json_dumpb(document->root, bytes, size, document->flags) != size)
        arena_fail(arena, MEMORY_EXHAUSTED);
    /* JSON lets DEL stand for itself, but a terminal may be reading. */
    const char *rest = bytes;
    for (const char *del; (del = strchr(rest, 0x7f)); rest = del + 1)
        text_printf(document->out, "%.*s\\u007F", (int)(del - rest), rest);
    text_puts(document->out, rest);
}

static void write_with(Text *out, void (*fill)(JsonNode, const void *), const void *context,
                       size_t flags)
{
    Document document = {out, json_object(), fill, context, flags | JSON_ENSURE_ASCII};
    MemoryStatus status = arena_try(out->arena, fill_and_dump, &document);
    json_decref(document.root);
    if (status != MEMORY_OK)
        arena_fail(out->arena, status);
}

void document_write(Text *out, void (*fill)(JsonNode, const void *), const void *context)
{
    write_with(out, fill, context, 0);
}

void document_write_members(Text *out, void (*fill)(JsonNode, const void *), const void *context)
{
    write_with(out, fill, context, JSON_EMBED);
}

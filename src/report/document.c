#include "report/document.h"

#include "base/utf8.h"

#include <assert.h>
#include <string.h>

typedef struct {
    int64_t serial;
    bool is_array, has_some;
} OpenNode;

typedef struct JsonWriter {
    Text *out;
    Sink *sink;
    VEC(OpenNode) open; /* From the root down. */
    int64_t nnodes;
    const char *root_separator;
} JsonWriter;

/* JSON lets DEL stand for itself, but a terminal may be reading. */
static bool stands_for_itself(unsigned char byte)
{
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

static void print_escaped(Text *out, int32_t code)
{
    static const char named[] = "\"\\\b\f\n\r\t", names[] = "\"\\bfnrt";
    const char *found = code < 0x80 ? strchr(named, code) : NULL;
    if (found)
        text_append(out, (char[]){'\\', names[found - named]}, 2);
    else if (code < 0x10000)
        text_printf(out, "\\u%04X", (unsigned)code);
    else
        text_printf(out, "\\u%04X\\u%04X", 0xd800 + ((unsigned)(code - 0x10000) >> 10),
                    0xdc00 + ((unsigned)code & 0x3ff));
}

static void print_string(Text *out, const char *string)
{
    text_append(out, "\"", 1);
    for (const char *at = string, *end = at + strlen(at); at < end;) {
        size_t plain = 0;
        while (stands_for_itself(at[plain]))
            plain++;
        text_append(out, at, plain);
        at += plain;
        if (at == end)
            break;
        int32_t code;
        int length = utf8_read(at, end - at, &code);
        print_escaped(out, length ? code : REPLACEMENT_CHARACTER);
        at += MAX(length, 1);
    }
    text_append(out, "\"", 1);
}

static void close_below(JsonWriter *writer, int depth)
{
    while (writer->open.len > depth + 1)
        text_append(writer->out, VEC_POP(writer->open).is_array ? "]" : "}", 1);
}

/* Write what comes before the next value of `parent`, and return where the value goes. */
static Text *begin_value(JsonNode parent, const char *key)
{
    JsonWriter *writer = parent.writer;
    assert(parent.depth < writer->open.len &&
           writer->open.at[parent.depth].serial == parent.serial && "the node is finished");
    close_below(writer, parent.depth);
    sink_drain(writer->sink, writer->out);
    OpenNode *node = &VEC_LAST(writer->open);
    assert(node->is_array == !key);
    if (node->has_some)
        text_append(writer->out, parent.depth ? ", " : writer->root_separator, 2);
    node->has_some = true;
    if (key) {
        print_string(writer->out, key);
        text_append(writer->out, ": ", 2);
    }
    return writer->out;
}

static JsonNode open_node(JsonWriter *writer, bool is_array, bool has_some)
{
    Arena *arena = writer->out->arena;
    VEC_PUSH(arena, writer->open, (OpenNode){++writer->nnodes, is_array, has_some});
    return (JsonNode){arena, writer, writer->open.len - 1, writer->nnodes};
}

JsonNode put_object(JsonNode parent, const char *key)
{
    text_append(begin_value(parent, key), "{", 1);
    return open_node(parent.writer, false, false);
}

JsonNode put_array(JsonNode parent, const char *key)
{
    text_append(begin_value(parent, key), "[", 1);
    return open_node(parent.writer, true, false);
}

/* A large report is mostly numbers, and printf would take half of its time. */
void put_int(JsonNode parent, const char *key, int64_t value)
{
    char digits[20], *end = digits + sizeof digits, *at = end;
    for (uint64_t left = value < 0 ? -(uint64_t)value : (uint64_t)value; left || at == end;
         left /= 10)
        *--at = (char)('0' + left % 10);
    if (value < 0)
        *--at = '-';
    text_append(begin_value(parent, key), at, end - at);
}

void put_bool(JsonNode parent, const char *key, bool value)
{
    text_puts(begin_value(parent, key), value ? "true" : "false");
}

void put_string(JsonNode parent, const char *key, const char *value)
{
    if (value)
        print_string(begin_value(parent, key), value);
}

void document_stream_members(Text *out, Sink *sink, JsonFill *fill, const void *context)
{
    JsonWriter writer = {out, sink, .root_separator = ", "};
    fill(open_node(&writer, false, false), context);
    close_below(&writer, 0);
}

void document_stream_elements(Text *out, Sink *sink, bool has_some, JsonFill *fill,
                              const void *context)
{
    JsonWriter writer = {out, sink, .root_separator = ",\n"};
    fill(open_node(&writer, true, has_some), context);
    close_below(&writer, 0);
}

void document_stream(Text *out, Sink *sink, JsonFill *fill, const void *context)
{
    text_puts(out, "{");
    document_stream_members(out, sink, fill, context);
    text_puts(out, "}");
}

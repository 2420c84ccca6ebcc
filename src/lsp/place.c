#include "lsp/place.h"

#include "base/escape.h"
#include "base/utf8.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>

static json_int_t get_count(const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    return json_is_integer(value) ? json_integer_value(value) : -1;
}

bool get_position(const Source *source, const json_t *position, int *offset)
{
    json_int_t number = get_count(position, "line"), units = get_count(position, "character");
    if (number < 0 || units < 0)
        return false;
    Range line = source_line(source, (int)MIN(number, source->nlines) + 1);
    for (*offset = line.begin; *offset < line.end && units > 0;) {
        int32_t code;
        int length = utf8_read(source->text + *offset, line.end - *offset, &code);
        *offset += MAX(length, 1);
        units -= code >= 0x10000 ? 2 : 1;
    }
    return true;
}

bool get_range(const Source *source, const json_t *json, Range *range)
{
    return get_position(source, json_object_get(json, "start"), &range->begin) &&
           get_position(source, json_object_get(json, "end"), &range->end) &&
           range->begin <= range->end;
}

bool splits_pair(const Source *source, const json_t *position)
{
    int offset = 0;
    get_position(source, position, &offset);
    Position found = source_position(source, offset);
    return found.line - 1 == get_count(position, "line") &&
           found.utf16_column - 1 > get_count(position, "character");
}

static void put_position(JsonNode parent, const char *key, const Source *source, int offset)
{
    Position position = source_position(source, offset);
    JsonNode node = put_object(parent, key);
    put_int(node, "line", position.line - 1);
    put_int(node, "character", position.utf16_column - 1);
}

void put_range_as(JsonNode parent, const char *key, const Source *source, Range range)
{
    JsonNode node = put_object(parent, key);
    put_position(node, "start", source, range.begin);
    put_position(node, "end", source, range.end);
}

void put_range(JsonNode parent, const Source *source, Range range)
{
    put_range_as(parent, "range", source, range);
}

void put_location(JsonNode location, const char *uri, const Source *source, Range range)
{
    put_string(location, "uri", uri);
    put_range(location, source, range);
}

const char *path_of_uri(Arena *arena, const char *uri)
{
    const char *at = starts_with(uri, "file:///")            ? uri + strlen("file://")
                     : starts_with(uri, "file://localhost/") ? uri + strlen("file://localhost")
                                                             : NULL;
    if (!at)
        return NULL;
    Text path = {.arena = arena};
    for (; *at; at++) {
        char byte = *at;
        if (byte == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            byte = (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 2;
        }
        if (!byte)
            return NULL;
        text_append(&path, &byte, 1);
    }
    return text_string(&path);
}

const char *uri_of_path(Arena *arena, const char *path)
{
    char real[PATH_MAX];
    Text uri = {.arena = arena};
    escape_uri(&uri, *path != '/' && realpath(path, real) ? real : path);
    return text_string(&uri);
}

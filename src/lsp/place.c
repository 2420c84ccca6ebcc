#include "lsp/place.h"

#include "base/utf8.h"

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

static void put_position(JsonNode parent, const char *key, const Source *source, int offset)
{
    Position position = source_position(source, offset);
    JsonNode node = put_object(parent, key);
    put_int(node, "line", position.line - 1);
    put_int(node, "character", position.utf16_column - 1);
}

void put_range(JsonNode parent, const Source *source, Range range)
{
    JsonNode node = put_object(parent, "range");
    put_position(node, "start", source, range.begin);
    put_position(node, "end", source, range.end);
}

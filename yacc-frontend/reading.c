#include "yacc-frontend/reading.h"

enum { EXCERPT_MAX = 60 };

PRINTF_LIKE(3, 0)
static void report(Reading *reading, Range range, const char *format, va_list arguments)
{
    if (reading->stopped)
        return;
    if (reading->nerrors++ == LIMIT_ERRORS) {
        add_error(reading->arena, reading->errors, range, "too many errors; stopping here");
        reading->stopped = true;
        return;
    }
    VEC_PUSH(reading->arena, *reading->errors,
             (ReadError){range, .message = arena_vprintf(reading->arena, format, arguments)});
}

void complain(Reading *reading, Range range, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(reading, range, format, arguments);
    va_end(arguments);
}

void give_up(Reading *reading, Range range, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(reading, range, format, arguments);
    va_end(arguments);
    reading->stopped = true;
}

size_t name_length(const char *text)
{
    size_t length = 0;
    for (char c; (c = text[length]) != '\0'; length++)
        if (!(c >= 'a' && c <= 'z') && !(c >= 'A' && c <= 'Z') && c != '_' && c != '.' &&
            !(length > 0 && (c == '-' || (c >= '0' && c <= '9'))))
            break;
    return length;
}

bool next_word(const Reading *reading, Range range, Range *word)
{
    for (int at = word->end; at < range.end; at++) {
        int length = (int)name_length(reading->source->text + at);
        if (length > 0) {
            *word = (Range){at, at + length};
            return true;
        }
    }
    return false;
}

const char *text_copy(const Reading *reading, Range range)
{
    return arena_strndup(reading->arena, text_at(reading, range), range_length(range));
}

const char *text_excerpt(const Reading *reading, Range range)
{
    const char *text = text_at(reading, range);
    int length = 0;
    while (length < range_length(range) && text[length] != '\n' &&
           (length < EXCERPT_MAX || (text[length] & 0xc0) == 0x80))
        length++;
    return arena_printf(reading->scratch, "%.*s%s", length, text,
                        length < range_length(range) ? "..." : "");
}

#include "base/text.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

void text_append(Text *text, const char *bytes, size_t size)
{
    VEC_RESERVE(text->arena, text->chars, (int64_t)MIN(size, INT_MAX) + 1);
    if (size)
        memcpy(text->chars.at + text->chars.len, bytes, size);
    text->chars.len += (int)size;
    text->chars.at[text->chars.len] = '\0';
}

void text_puts(Text *text, const char *string)
{
    text_append(text, string, strlen(string));
}

void text_vprintf(Text *text, const char *format, va_list arguments)
{
    char small[256];
    va_list again;
    va_copy(again, arguments);
    int size = vsnprintf(small, sizeof small, format, again);
    va_end(again);
    if (size < 0)
        arena_fail(text->arena, MEMORY_EXHAUSTED);
    if (size < (int)sizeof small) {
        text_append(text, small, size);
        return;
    }
    VEC_RESERVE(text->arena, text->chars, (int64_t)size + 1);
    text->chars.len +=
        vsnprintf(text->chars.at + text->chars.len, (size_t)size + 1, format, arguments);
}

void text_printf(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text)
{
    if (!text->chars.at)
        return "";
    text->chars.at[text->chars.len] = '\0';
    return text->chars.at;
}

char *arena_vprintf(Arena *arena, const char *format, va_list arguments)
{
    Text text = {.arena = arena};
    text_vprintf(&text, format, arguments);
    return text.chars.at;
}

char *arena_printf(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

char *arena_strndup(Arena *arena, const char *bytes, size_t size)
{
    char *copy = arena_alloc(arena, size + 1, 1);
    return size ? memcpy(copy, bytes, size) : copy;
}

char *arena_strdup(Arena *arena, const char *string)
{
    return string ? arena_strndup(arena, string, strlen(string)) : NULL;
}

#include "lsp/decode.h"

#include "base/utf8.h"

#include <ctype.h>
#include <stdlib.h>

enum { ESCAPE_LENGTH = 6, FIRST_LOW_SURROGATE = 0xdc00 };

/* The code unit of an escape such as \ud83d at `at`, or -1. */
static int32_t escaped_unit(const char *at, const char *end)
{
    if (end - at < ESCAPE_LENGTH || at[0] != '\\' || at[1] != 'u')
        return -1;
    char digits[] = {at[2], at[3], at[4], at[5], '\0'};
    for (const char *digit = digits; digit < digits + 4; digit++)
        if (!isxdigit((unsigned char)*digit))
            return -1;
    return (int32_t)strtol(digits, NULL, 16);
}

/* The length of the character or escape at `at`; negative if it is one to replace. */
static int next_length(const char *at, const char *end)
{
    int32_t code = escaped_unit(at, end);
    if (is_surrogate(code)) {
        int32_t next = escaped_unit(at + ESCAPE_LENGTH, end);
        bool paired =
            code < FIRST_LOW_SURROGATE && is_surrogate(next) && next >= FIRST_LOW_SURROGATE;
        return paired ? 2 * ESCAPE_LENGTH : -ESCAPE_LENGTH;
    }
    if (end - at >= 2 && at[0] == '\\' && at[1] == '\\')
        return 2;
    int length = utf8_read(at, end - at, &code);
    if (length)
        return length;
    /* Some clients encode a lone surrogate as if it were a character. */
    bool surrogate =
        end - at >= 3 && at[0] == '\xed' && (at[1] & 0xe0) == 0xa0 && (at[2] & 0xc0) == 0x80;
    return surrogate ? -3 : -1;
}

json_t *decode_message(Arena *arena, const char *body, size_t size, json_error_t *error)
{
    const size_t flags = JSON_DECODE_ANY | JSON_ALLOW_NUL;
    json_t *message = json_loadb(body, size, flags, error);
    if (message)
        return message;
    Text mended = {.arena = arena};
    for (const char *at = body, *end = body + size; at < end;) {
        int length = next_length(at, end);
        if (length > 0)
            text_append(&mended, at, length);
        else
            text_puts(&mended, "\xef\xbf\xbd");
        at += abs(length);
    }
    return json_loadb(text_string(&mended), mended.chars.len, flags, error);
}

#include "base/escape.h"

#include "base/utf8.h"

#include <string.h>

enum { NOT_UTF8 = -1 };

bool is_control_character(int32_t code)
{
    return (code >= 0 && code < 0x20) || (code >= 0x7f && code < 0xa0) || code == 0x61c ||
           code == 0x200e || code == 0x200f || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069);
}

static bool text_ends_with(const Text *text, const char *suffix)
{
    int length = (int)strlen(suffix);
    return text->chars.len >= length &&
           memcmp(text->chars.at + text->chars.len - length, suffix, length) == 0;
}

/* The runners of CI services read commands from a job's output: a line whose first word begins
 * with "::", and "##[", "##vso[" or "##teamcity[" anywhere.  Would `code` complete one? */
static bool completes_command(const Text *out, int32_t code)
{
    if (code == '[')
        return text_ends_with(out, "##") || text_ends_with(out, "##vso") ||
               text_ends_with(out, "##teamcity");
    if (code != ':' || !text_ends_with(out, ":"))
        return false;
    /* Runners skip any of Unicode's spaces, so all that is not ASCII is taken for one. */
    int start = out->chars.len - 1;
    while (start > 0 && (out->chars.at[start - 1] == ' ' || out->chars.at[start - 1] & 0x80))
        start--;
    return start == 0 || out->chars.at[start - 1] == '\n';
}

static bool is_spelled_out(const Text *out, Escape escape, int32_t code)
{
    return escape != ESCAPE_UTF8 && (is_control_character(code) ||
                                     (escape == ESCAPE_TERMINAL && completes_command(out, code)));
}

static const char *markup(Escape escape, int32_t code)
{
    bool html = escape == ESCAPE_HTML;
    if (!html && escape != ESCAPE_DOT)
        return NULL;
    switch (code) {
    case '&':
        return "&amp;";
    case '"':
        return html ? "&quot;" : "\\\"";
    case '\\':
        return html ? NULL : "\\\\";
    case '<':
        return html ? "&lt;" : NULL;
    case '>':
        return html ? "&gt;" : NULL;
    case '\t':
        return html ? "\t" : NULL;
    default:
        return NULL;
    }
}

void escape_bytes(Text *out, Escape escape, const char *bytes, size_t size)
{
    for (size_t i = 0, length; i < size; i += length) {
        int32_t code;
        length = utf8_read(bytes + i, size - i, &code);
        if (length == 0) {
            length = 1;
            /* A Latin-1 file name must reach an editor as it is, if the editor is to find the file.
             */
            code = escape == ESCAPE_TERMINAL ? (unsigned char)bytes[i] : NOT_UTF8;
        }
        const char *replacement = code == NOT_UTF8 ? "\xef\xbf\xbd" : markup(escape, code);
        if (replacement) {
            text_puts(out, replacement);
        } else if (is_spelled_out(out, escape, code)) {
            text_puts(out, escape == ESCAPE_DOT ? "\\\\" : "\\");
            text_printf(out, code < 0x100 ? "x%02x" : "u%04x", (unsigned)code);
        } else {
            text_append(out, bytes + i, length);
        }
    }
}

void escape_string(Text *out, Escape escape, const char *string)
{
    escape_bytes(out, escape, string, strlen(string));
}

void escape_printf(Text *out, Escape escape, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *raw = arena_vprintf(out->arena, format, arguments);
    va_end(arguments);
    escape_string(out, escape, raw);
}

void escape_uri(Text *out, const char *path)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789-._~/";
    if (*path == '/')
        text_puts(out, "file://");
    for (const char *at = path; *at; at++) {
        if (strchr(plain, *at))
            text_append(out, at, 1);
        else
            text_printf(out, "%%%02X", (unsigned char)*at);
    }
}

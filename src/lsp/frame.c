#include "lsp/frame.h"

#include <string.h>
#include <strings.h>

static const char length_field[] = "Content-Length:";

static const char *skip_blanks(const char *at, const char *end)
{
    while (at < end && (*at == ' ' || *at == '\t'))
        at++;
    return at;
}

/* Set `length` if the header line gives it.  Returns the fault, if any. */
static const char *read_field(const char *at, const char *end, long *length)
{
    if (!memchr(at, ':', end - at))
        return "a header line has no colon";
    size_t name = strlen(length_field);
    if ((size_t)(end - at) < name || strncasecmp(at, length_field, name) != 0)
        return NULL;
    const char *digits = skip_blanks(at + name, end);
    long value = 0;
    for (at = digits; at < end && *at >= '0' && *at <= '9'; at++)
        if ((value = value * 10 + (*at - '0')) > FRAME_BODY_MAX)
            return "the Content-Length is over the limit";
    if (at == digits || skip_blanks(at, end) != end)
        return "the Content-Length is no number";
    if (*length >= 0 && *length != value)
        return "the header gives two lengths";
    *length = value;
    return NULL;
}

MessageFrame frame_parse(const char *bytes, size_t size)
{
    const char *limit = bytes + MIN(size, FRAME_HEADER_MAX);
    long length = -1;
    bool has_fields = false;
    for (const char *line = bytes, *next; (next = memchr(line, '\n', limit - line)); line = next) {
        const char *end = next > line && next[-1] == '\r' ? next - 1 : next;
        next++;
        if (end > line) {
            const char *fault = read_field(line, end, &length);
            if (fault)
                return (MessageFrame){.fault = fault};
            has_fields = true;
        } else if (has_fields && length < 0) {
            return (MessageFrame){.fault = "the header has no Content-Length"};
        } else if (has_fields) {
            return bytes + size - next >= length ? (MessageFrame){NULL, next, length}
                                                 : (MessageFrame){0};
        }
    }
    return (MessageFrame){.fault = size >= FRAME_HEADER_MAX ? "the header is too long" : NULL};
}

void frame_write(Text *out, const char *body, size_t size)
{
    text_printf(out, "%s %zu\r\n\r\n", length_field, size);
    text_append(out, body, size);
}

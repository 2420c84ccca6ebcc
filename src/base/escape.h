/* Keeping text as text.  Names and source lines come from the user's files, and may hold anything;
 * every format passes them through here, so that none is taken for markup or a terminal command. */
#ifndef BASE_ESCAPE_H
#define BASE_ESCAPE_H

#include "base/text.h"

typedef enum {
    ESCAPE_TERMINAL, /* Control characters are spelled out, as \x1b or \u202e. */
    ESCAPE_UTF8,     /* Bytes that are no UTF-8 become U+FFFD; the rest is kept. */
    ESCAPE_HTML,     /* Both of the above, but tabs are kept; and entities. */
    ESCAPE_DOT,      /* The first two, for the inside of a quoted Graphviz label. */
} Escape;

/* The C0 and C1 controls, and those that break a line or reorder it. */
bool is_control_character(int32_t code);

/* ESCAPE_TERMINAL also spells out the last character of what a CI runner would take for the start
 * of a command, such as "::" at the start of a line of `out`. */
void escape_bytes(Text *out, Escape escape, const char *bytes, size_t size);
void escape_string(Text *out, Escape escape, const char *string);
void escape_printf(Text *out, Escape escape, const char *format, ...) PRINTF_LIKE(3, 4);

/* A file name as a URI reference. */
void escape_uri(Text *out, const char *path);

#endif

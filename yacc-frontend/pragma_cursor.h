/* The words of one pragma: names, punctuation and character classes.  After the first error in a
 * pragma nothing more is said of it, so callers need check only before they use a result. */
#ifndef YACC_FRONTEND_PRAGMA_CURSOR_H
#define YACC_FRONTEND_PRAGMA_CURSOR_H

#include "yacc-frontend/reading.h"

typedef struct {
    Reading *reading;
    const char *text; /* A copy of the pragma's text, so that it ends in a NUL. */
    const char *at;   /* Never at white space between words. */
    Range range;      /* Of `text`. */
    Range word;       /* The one read last. */
    const char *form; /* How this kind of pragma is written, for messages. */
    bool failed;
} Cursor;

Cursor cursor_open(Reading *reading, Range range);

/* Complain of the word read last. */
void cursor_fail(Cursor *cursor, const char *format, ...) PRINTF_LIKE(2, 3);
/* Complain that `what` should come next. */
void cursor_expected(Cursor *cursor, const char *what);

/* Move over `length` bytes, and the space after them. */
void cursor_advance(Cursor *cursor, size_t length);
bool cursor_take(Cursor *cursor, const char *punctuation);
void cursor_require(Cursor *cursor, const char *punctuation);

/* The length of the 'c' or "string" that comes next, or 0. */
size_t cursor_literal_length(const Cursor *cursor);
/* The symbol that comes next, or NO_SYMBOL.  Unless `must_exist`, that is no error, and the cursor
 * stays where it is. */
SymbolId cursor_symbol(Cursor *cursor, bool must_exist);
/* A class such as [a-z_] or [^\n]. */
CharSet cursor_class(Cursor *cursor);

#endif

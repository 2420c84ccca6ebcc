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
} PragmaCursor;

PragmaCursor cursor_open(Reading *reading, Range range);

/* Complain of the word read last. */
void cursor_fail(PragmaCursor *cursor, const char *format, ...) PRINTF_LIKE(2, 3);
/* Complain that `what` should come next. */
void cursor_expected(PragmaCursor *cursor, const char *what);

/* Move over `length` bytes, and the space after them. */
void cursor_advance(PragmaCursor *cursor, size_t length);
bool cursor_take(PragmaCursor *cursor, const char *punctuation);
void cursor_require(PragmaCursor *cursor, const char *punctuation);

/* The length of the 'c' or "string" that comes next, or 0. */
size_t cursor_literal_length(const PragmaCursor *cursor);
/* The symbol that comes next, or NO_SYMBOL.  Unless `must_exist`, that is no error, and the cursor
 * stays where it is. */
SymbolId cursor_symbol(PragmaCursor *cursor, bool must_exist);
/* A class such as [a-z_] or [^\n]. */
CharSet cursor_class(PragmaCursor *cursor);

#endif

/* Where people put spaces between words: "f(x, -y);" and not "f ( x , - y ) ;". */
#ifndef LEXER_SPACING_H
#define LEXER_SPACING_H

#include "lexer/names.h"

/* What has been written so far.  Zeroed, it is the start of a text. */
typedef struct {
    const char *last;
    bool name;    /* The last word is a name, and no keyword. */
    bool operand; /* It may end an operand. */
    bool prefix;  /* It is an operator that no operand comes before. */
} Spacing;

Spacing spacing_after(Spacing before, const char *word, WordKind kind);
/* Whether a space reads better before a word.  One is never left out where that would join two
 * words or two operators. */
bool wants_space(Spacing before, const char *word);

/* The text on one line, with \n for a line end and \t for a tab. */
const char *on_one_line(Arena *arena, const char *text, int length);

#endif

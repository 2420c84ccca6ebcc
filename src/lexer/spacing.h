/* Where people put spaces between words: "f(x, y);" and not "f ( x , y ) ;". */
#ifndef LEXER_SPACING_H
#define LEXER_SPACING_H

#include "lexer/names.h"

/* Whether a space reads better between two words.  `operand` says that the left one is a name,
 * and no keyword.  A space is never left out where it would glue two words or operators. */
bool wants_space(const char *left, bool operand, const char *right);

/* The text on one line, with \n for a line end and \t for a tab. */
const char *on_one_line(Arena *arena, const char *text, int length);

#endif

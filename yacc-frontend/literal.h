/* Numbers, and the characters between quotes. */
#ifndef YACC_FRONTEND_LITERAL_H
#define YACC_FRONTEND_LITERAL_H

#include "yacc-frontend/reading.h"

enum { CHAR_NAME_SIZE = 8 };

/* A decimal or hexadecimal number.  Gives up if it is too large. */
int literal_number(Reading *reading, Range range);

/* The character or C escape at `*text`, which moves past it; -1 if the escape is invalid. */
int32_t literal_next(const char **text);

/* Give up unless every escape between the quotes is valid. */
void literal_check(Reading *reading, Range range);
/* The code of a 'c', or -1 for Berkeley Yacc's 'word', which is its "word". */
int32_t literal_char(Reading *reading, Range range);

/* Bison's way to write one of Berkeley Yacc's strings, which may have single quotes or go on after
 * a backslash on the next line. */
const char *literal_respell(const Reading *reading, Range range);

/* The one name that all spellings of a character have in Bison's reports. */
void char_name(int32_t code, char name[CHAR_NAME_SIZE]);

/* Read `most` digits, or fewer if there are no more.  The value stops growing at INT32_MAX. */
int32_t read_digits(const char **text, int base, int most);

/* ": " and what the character is, if it is one that comes from pasting and is hard to see; else "".
 */
const char *literal_lookalike(int32_t code);

#endif

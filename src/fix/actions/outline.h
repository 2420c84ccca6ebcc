/* Code with its comments and strings blanked, so that it can be searched as plain text. */
#ifndef FIX_ACTIONS_OUTLINE_H
#define FIX_ACTIONS_OUTLINE_H

#include "base/text.h"

/* A copy of the same length, in which comments are blanks and a string is a run of quotes.  It sets
 * `*commented` if there is a comment. */
char *outline_of(Arena *arena, const char *code, bool *commented);

bool is_word_char(char c);
bool code_has_word(const char *text, const char *word);
const char *skip_blanks(const char *at);
/* The last character before `at` that is no blank, or '{' at the start. */
char char_before(const char *text, const char *at);
/* The next name from `at` on, with its length; NULL if there is none. */
const char *next_name(const char *at, int *length);
/* The first '=' that assigns, or "++" or "--"; NULL if there is none before `end`. */
const char *find_assignment(const char *text, const char *end);

#endif

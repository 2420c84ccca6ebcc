/* Other generators whose files end in .y.  What they add is read where it cannot change the
 * tables; for the rest, this module names the cause. */
#ifndef YACC_FRONTEND_FOREIGN_H
#define YACC_FRONTEND_FOREIGN_H

#include "yacc-frontend/reading.h"

/* Whether the code is Go, which has `raw strings`. */
bool dialect_is_go(const Source *source);

/* For a file that could not be read: the generator with a wholly different syntax that it is
 * written for, and the line that shows it.  NULL if there is none. */
const char *dialect_foreign(const Source *source, Range *evidence);

/* The end of the message for an unknown directive or a stray character.  May be "". */
const char *dialect_of_directive(const char *directive);
const char *dialect_of_character(const Reading *reading, int offset, bool in_rules);

/* An @NAME@ among the declarations is skipped only if it has a line to itself. */
void dialect_check_placeholder(Reading *reading, Range range);
extern const char dialect_placeholder_advice[];

#endif

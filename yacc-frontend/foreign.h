/* Files that end in .y but cannot be read: those of other generators, and those that need their
 * project's own preprocessor.  This module names the cause. */
#ifndef YACC_FRONTEND_FOREIGN_H
#define YACC_FRONTEND_FOREIGN_H

#include "yacc-frontend/reading.h"

/* Whether the code is Go, which has `raw strings`. */
bool code_is_go(const Source *source);

/* For a file that could not be read: the generator with a wholly different syntax that it is
 * written for, and the line that shows it.  NULL if there is none. */
const char *foreign_generator(const Source *source, Range *evidence);

/* The preprocessor that the line at `offset` is meant for, or NULL. */
const char *foreign_preprocessor(const Source *source, int offset);

/* The end of the message for an unknown directive or a stray character.  May be "". */
const char *foreign_directive(const char *directive);
const char *foreign_character(const Reading *reading, int offset, bool in_rules);

/* Give up at a template, or what reads as a use of one, in a file that is not for Lrama. */
void foreign_template(Reading *reading, Range range);

/* An @NAME@ among the declarations is skipped only if it has a line to itself. */
void foreign_check_placeholder(Reading *reading, Range range);
extern const char foreign_placeholder_advice[];

#endif

/* Pragmas: comments, or lines of a comment, that begin with "ambcheck:".  They are noted while the
 * text is scanned, and read once all names are known. */
#ifndef YACC_FRONTEND_PRAGMA_H
#define YACC_FRONTEND_PRAGMA_H

#include "yacc-frontend/reading.h"

/* Note the pragmas in the text of a comment. */
void pragmas_note(Reading *reading, Range comment);

/* Read them.  The symbols must be in the draft, and the rules not yet. */
void pragmas_read(Reading *reading, const Draft *draft);

/* The pragmas for the grammar that was built from that draft, or NULL if it needs none. */
const Pragmas *pragmas_finish(Reading *reading, const Grammar *grammar, const Numbering *numbering);

#endif

/* Where the lexer and the grammar disagree.  Each warning is a fact about all that the lexer can
 * do, so where some of its code could not be followed, nothing is said that this code might undo.
 */
#ifndef DIAGNOSE_LEXER_WARNINGS_H
#define DIAGNOSE_LEXER_WARNINGS_H

#include "diagnose/context.h"

/* Also adds the notes on which files are in use. */
void warn_of_lexer(FileContext *file, FileResult *result);

#endif

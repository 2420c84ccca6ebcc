/* Input that Bison's parser rejects, though nothing is ambiguous.
 *
 * A remark's sentence was run on the tables, so each remark is certain.  That there is none
 * proves nothing. */
#ifndef DIAGNOSE_WARNINGS_REJECTS_H
#define DIAGNOSE_WARNINGS_REJECTS_H

#include "diagnose/context.h"

/* Where the deterministic parser makes the wrong choice at a harmless conflict. */
void remark_on_defaults(FileContext *file, FileResult *result);

/* Where Bison counts a conflict among reductions, and %nonassoc has the parser take none. */
void remark_on_overruled(FileContext *file, FileResult *result);
/* Where precedence takes away the only parse of a sentence of the bare rules. */
void audit_precedence(FileContext *file, FileResult *result);

#endif

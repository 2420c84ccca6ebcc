/* Input that Bison's parser rejects, though nothing is ambiguous.
 *
 * A remark's sentence was run on the tables, so each remark is certain.  That there is none
 * proves nothing. */
#ifndef EXPLAIN_REMARK_REJECTS_H
#define EXPLAIN_REMARK_REJECTS_H

#include "explain/study.h"

/* Where the deterministic parser makes the wrong choice at a harmless conflict. */
void remark_on_defaults(Study *study, Review *review);

/* Where Bison counts a conflict among reductions, and %nonassoc has the parser take none. */
void remark_on_overruled(Study *study, Review *review);
/* Where precedence takes away the only parse of a sentence of the bare rules. */
void audit_precedence(Study *study, Review *review);

#endif

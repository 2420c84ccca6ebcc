/* Faults in the meaning of pragmas, which the reader reports with its own errors. */
#ifndef GRAMMAR_VALIDATE_H
#define GRAMMAR_VALIDATE_H

#include "grammar/pragmas.h"

/* How deep rejects may nest: a reject whose right side uses a symbol with a reject, and so on. */
enum { REJECT_DEPTH_LIMIT = 32 };

/* Add an error for each reject that depends on itself or nests too deep and, in a scannerless
 * grammar, for each token in a rule or pragma that stands for no characters, and for classes that
 * are too tangled to lower.  The rest of this folder takes only grammars that have passed.
 * `grammar->pragmas` may be NULL. */
void pragmas_validate(Arena *arena, const Grammar *grammar, ReadErrors *errors);

#endif

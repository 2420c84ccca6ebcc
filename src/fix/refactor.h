/* Refactorings for an editor.  Each gives edits that have been checked as a fix's are: the parser
 * accepts what it did, with the same values, and has no more conflicts.  If there are none,
 * `*why_not` is a clause that says why. */
#ifndef FIX_REFACTOR_H
#define FIX_REFACTOR_H

#include "diagnose/context.h"

/* Inline the nonterminal that is named at `offset`: at that use, or else at all of them. */
bool refactor_inline(FileContext *file, int offset, Fix *out, const char **why_not);
/* Make a nonterminal of the symbols of one alternative that `selection` touches. */
bool refactor_extract(FileContext *file, Range selection, Fix *out, const char **why_not);

#endif

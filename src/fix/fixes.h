/* Fixes as the user sees them: on the findings and warnings of a report. */
#ifndef FIX_FIXES_H
#define FIX_FIXES_H

#include "fix/search.h"

/* The policies are those that would choose it among what the search has found. */
Fix fix_of(const FixSearch *search, const CheckedFix *checked);
/* An id begins with a little of its target's key, so most targets need not be searched for it. */
bool fix_id_is_of(const char *id, uint64_t key);
/* What the search has found, in the order for a report; `*count` may be 0. */
const CheckedFix **fixes_in_order(const FixSearch *search, int *count);

/* Give fixes to the findings, which are by group, and to the warnings about conflicts.  Each
 * finding has one before any has two. */
void add_fixes(FileContext *file, Diagnostic *findings);
void add_remark_fixes(FileContext *file, Diagnostics *remarks);

/* The check of a warning has made its fix, which is about no conflict. */
bool has_own_fix(const Diagnostic *remark);

#endif

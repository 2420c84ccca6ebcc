/* The fixes of each finding: what is proposed for it, in which order that is tried, and how the
 * outcome is put to the user. */
#ifndef FIX_FIXES_H
#define FIX_FIXES_H

#include "fix/check/check.h"

enum { FIX_LIMIT = 3 }; /* For one finding. */

typedef struct {
    const FixCandidate *candidate;
    CheckOutcome trial;
} CheckedFix;

/* The search for one group's fixes. */
typedef struct {
    const Group *group;
    FixCandidates candidates; /* Those that keep what Bison's parser does come first. */
    int tried;
    bool postponed; /* Some were left for a larger budget. */
    VEC(CheckedFix) checked_fixes;
} FixSearch;

FixSearch fix_search_begin(FileContext *file, const Group *group);
/* Try candidates until one more passes.  False if none does. */
bool fix_search_advance(FileContext *file, FixSearch *search);

Fix fix_of(const FileContext *file, const Group *group, const CheckedFix *checked);

/* Give fixes to the findings, which are by group.  Each has one before any has two. */
void add_fixes(FileContext *file, Diagnostic *findings);

#endif

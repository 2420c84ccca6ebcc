/* The search for one target's fixes: what is proposed for it, in which order that is checked, and
 * which of the fixes each policy takes. */
#ifndef FIX_SEARCH_H
#define FIX_SEARCH_H

#include "fix/check/check.h"

typedef struct {
    FixCandidate candidate;
    CheckOutcome outcome;
    unsigned allowed; /* With the bit 1 << POLICY_x if that policy may apply it. */
} CheckedFix;

typedef struct {
    Fixer *fixer;
    FixTarget target;
    bool misread;   /* To keep what the parser does would make a mistake permanent. */
    bool postponed; /* Something was left for a larger budget. */
    bool
        no_rewrite; /* The caller knows that the search among rewrites is not worth making again. */
    int row;        /* The next in the table of proposers. */
    FixCandidates candidates;
    int tried;
    VEC(const CheckedFix *) fixes;
} FixSearch;

FixSearch fix_search_begin(Fixer *fixer, FixTarget target);
/* Check candidates until one more passes.  False if none does. */
bool fix_search_advance(FixSearch *search);
/* Check those that a policy might take, and no others. */
void fix_search_for_policy(FixSearch *search, FixPolicy policy);
/* The best of those found so far that a policy may apply, or NULL. */
const CheckedFix *fix_search_choose(const FixSearch *search, FixPolicy policy);

/* Its fix is precedence, and so quickly found. */
bool target_is_routine(const FixTarget *target);

#endif

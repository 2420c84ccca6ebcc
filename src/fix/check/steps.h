/* What the two kinds of trial share: one for Bison's tables, and one for a scannerless grammar. */
#ifndef FIX_CHECK_STEPS_H
#define FIX_CHECK_STEPS_H

#include "fix/check/check.h"

typedef struct {
    FileContext *file;
    Arena *scratch;
    const Group *const *groups;
    int ngroups;
    const FixCandidate *candidate;
    const Grammar *grammar; /* Read from the edited text. */
    CheckOutcome *trial;
} FixCheck;

/* Each step of a trial returns true to go on, or the result of this. */
static inline bool reject(const FixCheck *check, RejectReason rejected)
{
    check->trial->rejected = rejected;
    return false;
}

bool tables_pass(const FixCheck *check);
bool text_passes(const FixCheck *check);

typedef enum {
    MATCH_SAME,      /* The ambiguity that was to be fixed. */
    MATCH_OTHER,     /* Another, which might hide it. */
    MATCH_ELSEWHERE, /* At a conflict where it cannot be. */
} Match;

/* Called from any thread. */
typedef Match Matcher(const void *context, Arena *scratch, const Grammar *, const Instance *);

/* Analyse the edited grammar, searching on past other ambiguities for the same one.  `tables` may
 * be NULL.  The result is NULL after a rejection. */
const Analysis *search_again(const FixCheck *check, const Tables *tables, Matcher *match,
                             const void *context);

#endif

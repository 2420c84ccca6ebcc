/* What the two kinds of trial share: one for Bison's tables, and one for a scannerless grammar. */
#ifndef EXPLAIN_TRIAL_COURT_H
#define EXPLAIN_TRIAL_COURT_H

#include "explain/trial/trial.h"

typedef struct {
    Study *study;
    Arena *scratch;
    const Group *const *groups;
    int ngroups;
    const Proposal *proposal;
    const Grammar *grammar; /* Read from the edited text. */
    Trial *trial;
} Court;

/* Each step of a trial returns true to go on, or the result of this. */
static inline bool object(const Court *court, Objection objection)
{
    court->trial->objection = objection;
    return false;
}

bool tables_pass(const Court *court);
bool text_passes(const Court *court);

typedef enum {
    MATCH_SAME,      /* The ambiguity that was to be fixed. */
    MATCH_OTHER,     /* Another, which might hide it. */
    MATCH_ELSEWHERE, /* At a conflict where it cannot be. */
} Match;

/* Called from any thread. */
typedef Match Matcher(const void *context, Arena *scratch, const Grammar *, const Instance *);

/* Analyse the edited grammar, searching on past other ambiguities for the same one.  `tables` may
 * be NULL.  The result is NULL after an objection. */
const Analysis *search_again(const Court *court, const Tables *tables, Matcher *match,
                             const void *context);

#endif

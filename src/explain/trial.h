/* Trying a proposal: the edited text is read and analysed again, in memory.
 *
 * What a proposal must pass is set out in docs/fixes.md.  Nothing is taken on trust from whoever
 * made it. */
#ifndef EXPLAIN_TRIAL_H
#define EXPLAIN_TRIAL_H

#include "explain/loss.h"

typedef enum {
    TRIAL_FAILED,
    TRIAL_POSTPONED, /* The budget did not allow an answer. */
    TRIAL_PASSED,
} TrialOutcome;

typedef struct {
    TrialOutcome outcome;
    Edits edits;         /* The proposal's, and those that keep %expect true. */
    int keeps;           /* The reading of the first group's example that is left, or -1. */
    bool same_parser;    /* Bison's parser reads each input that it accepted as it did before. */
    Sentence lost;       /* If it has tokens: the rules allowed it, though the parser did not. */
    const char *orphan;  /* A nonterminal that is no longer used, or NULL. */
    const bool *remains; /* By conflict: it still is one.  NULL if all are. */
} Trial;

/* The proposal is to remove each of the groups. */
Trial try_proposal(Study *study, const Group *const *groups, int ngroups, const Proposal *proposal);

#endif

/* Trying a candidate: the edited text is read and analysed again, in memory.
 *
 * What a candidate must pass is set out in docs/fixes.md.  Nothing is taken on trust from whoever
 * made it. */
#ifndef FIX_CHECK_CHECK_H
#define FIX_CHECK_CHECK_H

#include "fix/candidate.h"

typedef enum {
    REJECT_NONE,
    REJECT_BUDGET, /* It may yet pass with a larger one. */
    REJECT_INVALID,
    REJECT_NEW_CONFLICT,
    REJECT_NO_FEWER,
    REJECT_TURNS_PARSER, /* At a conflict where it was not meant to. */
    REJECT_LOSES_WITNESS,
    REJECT_LOSES_SENTENCE,
    REJECT_FINDING_STAYS,
} RejectReason;

typedef struct {
    RejectReason rejected;
    Edits edits;         /* The candidate's, and those that keep %expect true. */
    int keeps;           /* The reading of the first group's example that is left, or -1. */
    bool same_parser;    /* Bison's parser reads each input that it accepted as it did before. */
    Sentence lost;       /* If it has tokens, a sentence that the edited grammar does not allow. */
    const char *orphan;  /* A nonterminal that is no longer used, or NULL. */
    const bool *remains; /* By conflict: it still is one.  NULL if that is not known. */
} CheckOutcome;

/* The candidate is to remove each of the groups. */
CheckOutcome check_candidate(FileContext *file, const Group *const *groups, int ngroups,
                             const FixCandidate *candidate);

#endif

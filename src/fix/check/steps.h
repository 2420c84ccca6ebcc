/* What the two kinds of trial share: one for Bison's tables, and one for a scannerless grammar. */
#ifndef FIX_CHECK_STEPS_H
#define FIX_CHECK_STEPS_H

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

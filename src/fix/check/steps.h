/* What the kinds of check share. */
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
    REJECT_LEAVES_USELESS, /* A nonterminal would be unused, or derive nothing. */
} RejectReason;

typedef struct {
    RejectReason rejected;
    Edits edits;       /* The candidate's, with those that keep %expect true and note a loss. */
    bool recounts;     /* It changes %expect. */
    int keeps;         /* The reading of the first group's example that is left, or -1. */
    bool keeps_values; /* The parser reads each input that it accepted as it did before. */
    bool proved; /* That is proved; or, if it is not so, it is proved that no input is lost. */
    RecoveryResult recovery;
    const char *before, *after; /* As in Fix. */
    Sentence lost;        /* If it has tokens, a sentence that the edited grammar does not allow. */
    bool loses_plain_use; /* That is a plain use of a rule. */
    int renumbered;       /* So many named tokens get other numbers. */
    bool
        reorders_tokens; /* Some of those change places, which breaks a test for a range of them. */
    int conflicts;       /* How many are left. */
    const bool *remains; /* By conflict: it still is one.  NULL if that is not known. */
} CheckOutcome;

typedef struct {
    Fixer *fixer;
    FileContext *file;
    Arena *scratch;
    const FixTarget *target;
    const FixCandidate *candidate;
    EditStage *stage; /* Of the edited text. */
    CheckOutcome *outcome;
} FixCheck;

/* Each step of a check returns true to go on, or the result of this. */
static inline bool reject(const FixCheck *check, RejectReason rejected)
{
    check->outcome->rejected = rejected;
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
 * be NULL.  It is at quick effort, or with `harder` at normal.  The result is NULL after a
 * rejection. */
const Analysis *search_again(const FixCheck *check, const Tables *tables, Matcher *match,
                             const void *context, bool harder);

#endif

/* Edits that might remove some conflicts.  Nothing is known of them until fix/check/check.h tries
 * them. */
#ifndef FIX_CANDIDATE_H
#define FIX_CANDIDATE_H

#include "fix/recovery/recovery.h"
#include "fix/target.h"

typedef enum {
    CANDIDATE_TABLES,  /* Takes conflicts out of the tables, and adds no rule. */
    CANDIDATE_DPREC,   /* Leaves the tables as they are, and has a GLR parser choose. */
    CANDIDATE_PRAGMA,  /* Removes parses of a scannerless grammar. */
    CANDIDATE_REWRITE, /* Has other rules. */
} CandidateKind;

typedef struct {
    CandidateKind kind;
    const char *method; /* Tells it from the target's other candidates, and goes into its id. */
    const char *title;
    Edits edits;
    Strings cautions;
    RecoveryResult recovery; /* Of a rewrite.  For other kinds the check finds that out. */
    IntVec dropped;          /* The rules that it deletes. */
    IntVec substitutes;      /* If they are redundant: the rules that do their work. */
    IntVec respelled;        /* Pairs of tokens: the rules now write the second for the first. */
    VEC(Sentence) losses;    /* Of several fixes in one: what each was found to lose. */
    int keeps;     /* The reading of the group's example that it is meant to keep, or -1. */
    bool reorders; /* It is meant to change what the parser does at the target's conflicts. */
    bool intended; /* That change is what the declarations or the usual order of operators say. */
    bool stepwise; /* Each rewrite in it was proved to keep the parser. */
    bool unranks;  /* Rules do what precedence did. */
    bool regroups; /* As in RewriteResult. */
    bool risky;    /* Likewise. */
    bool partial;  /* Likewise. */
    bool fallback; /* Not worth offering beside another. */
} FixCandidate;

typedef VEC(FixCandidate) FixCandidates;

#endif

/* Edits that might remove a finding.  Nothing is known of them until fix/check/check.h tries
 * them. */
#ifndef FIX_CANDIDATE_H
#define FIX_CANDIDATE_H

#include "diagnose/context.h"

typedef VEC(Edit) Edits;

typedef enum {
    CANDIDATE_TABLES, /* Takes conflicts out of the tables. */
    CANDIDATE_DPREC,  /* Leaves the tables as they are, and has a GLR parser choose. */
    CANDIDATE_PRAGMA, /* Removes parses of a scannerless grammar. */
} CandidateKind;

typedef struct {
    CandidateKind kind;
    const char *title;
    Edits edits;
    IntVec dropped; /* The rules that it deletes. */
    int keeps;      /* The reading of the group's example that it is meant to keep. */
    bool reorders;  /* It is meant to change what the parser does at the group's conflicts. */
    bool fallback;  /* Not worth offering beside another. */
} FixCandidate;

typedef VEC(FixCandidate) FixCandidates;

#endif

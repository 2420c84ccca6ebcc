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

/* Precedence that makes the parser shift, as it does today. */
void propose_shifting(const FileContext *file, const Group *group, FixCandidates *out);
/* Precedence that makes it reduce. */
void propose_reducing(const FileContext *file, const Group *group, FixCandidates *out);
/* The order that the operators have in arithmetic and in C. */
void propose_conventional(const FileContext *file, const Group *group, FixCandidates *out);
/* Deleting rules that reading `side` alone needs. */
void propose_dropping(const FileContext *file, const Group *group, int side, FixCandidates *out);
/* %dprec in favour of reading `side`. */
void propose_dprec(const FileContext *file, const Group *group, int side, FixCandidates *out);

/* Follow and reject pragmas, for a lexical cause. */
void propose_pragmas(const FileContext *file, const Group *group, FixCandidates *out);

/* What to do by hand. */
const char *advice_for(const FileContext *file, const Group *group);

#endif

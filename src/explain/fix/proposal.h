/* Edits that might remove a finding.  Nothing is known of them until explain/trial/trial.h tries
 * them. */
#ifndef EXPLAIN_FIX_PROPOSAL_H
#define EXPLAIN_FIX_PROPOSAL_H

#include "explain/study.h"

typedef VEC(Edit) Edits;

typedef enum {
    PROPOSAL_TABLES, /* Takes conflicts out of the tables. */
    PROPOSAL_DPREC,  /* Leaves the tables as they are, and has a GLR parser choose. */
    PROPOSAL_PRAGMA, /* Removes parses of a scannerless grammar. */
} ProposalKind;

typedef struct {
    ProposalKind kind;
    const char *title;
    Edits edits;
    IntVec dropped; /* The rules that it deletes. */
    int keeps;      /* The reading of the group's example that it is meant to keep. */
    bool reorders;  /* It is meant to change what the parser does at the group's conflicts. */
    bool fallback;  /* Not worth offering beside another. */
} Proposal;

typedef VEC(Proposal) Proposals;

/* Precedence that makes the parser shift, as it does today. */
void propose_shifting(const Study *study, const Group *group, Proposals *out);
/* Precedence that makes it reduce. */
void propose_reducing(const Study *study, const Group *group, Proposals *out);
/* The order that the operators have in arithmetic and in C. */
void propose_conventional(const Study *study, const Group *group, Proposals *out);
/* Deleting rules that reading `side` alone needs. */
void propose_dropping(const Study *study, const Group *group, int side, Proposals *out);
/* %dprec in favour of reading `side`. */
void propose_dprec(const Study *study, const Group *group, int side, Proposals *out);

/* Follow and reject pragmas, for a lexical cause. */
void propose_pragmas(const Study *study, const Group *group, Proposals *out);

/* What to do by hand. */
const char *advice_for(const Study *study, const Group *group);

#endif

/* The kinds of fix that can be proposed for a finding.  Each adds its candidates to `out`. */
#ifndef FIX_PROPOSE_H
#define FIX_PROPOSE_H

#include "fix/candidate.h"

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

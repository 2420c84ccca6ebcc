/* The fixes of each finding: what is proposed for it, in which order that is tried, and how the
 * outcome is put to the user. */
#ifndef EXPLAIN_FIX_FIXES_H
#define EXPLAIN_FIX_FIXES_H

#include "explain/trial/trial.h"

enum { FIX_LIMIT = 3 }; /* For one finding. */

typedef struct {
    const Proposal *proposal;
    Trial trial;
} Remedy;

/* The search for one group's fixes. */
typedef struct {
    const Group *group;
    Proposals proposals; /* Those that keep what Bison's parser does come first. */
    int tried;
    bool postponed; /* Some were left for a larger budget. */
    VEC(Remedy) remedies;
} Treatment;

Treatment treatment_begin(Study *study, const Group *group);
/* Try proposals until one more passes.  False if none does. */
bool treatment_advance(Study *study, Treatment *treatment);

Fix fix_of(const Study *study, const Group *group, const Remedy *remedy);

/* Give fixes to the findings, which are by group.  Each has one before any has two. */
void add_fixes(Study *study, Finding *findings);

#endif

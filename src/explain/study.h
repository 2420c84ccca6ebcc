/* One file, analysed, with its witnesses grouped: what fixes and remarks start from. */
#ifndef EXPLAIN_STUDY_H
#define EXPLAIN_STUDY_H

#include "explain/finding/group.h"
#include "explain/probe/probe.h"
#include "explain/probe/shortest.h"
#include "pragmas/lower.h"

typedef struct {
    Arena *arena;
    const Source *source;
    const ReviewOptions *options;
    const Grammar *written; /* As read.  The analysis has another if it is scannerless. */
    const Acceptance *acceptance;
    const Analysis *analysis;
    Groups groups;
    bool thorough; /* The user waits for fixes, or asked for deep effort. */
    Budget budget; /* For fixes and remarks. */
    Prober *prober;
    bool prober_cut_short;
    const ShortSentences *shortest;
} Study;

/* NULL, with more in `errors`, if the source is no grammar. */
Study *study_open(Arena *arena, const Source *source, const ReviewOptions *options,
                  Diagnostics *errors);

/* Cut the budget to one of `parts` equal parts of what is left, until study_resume is given the
 * result. */
Budget study_lend(Study *study, int parts);
void study_resume(Study *study, Budget whole);

/* For the analysed tables.  It is made when first needed. */
Prober *study_prober(Study *study);
/* Likewise. */
const ShortSentences *study_shortest(Study *study);

static inline bool out_of_budget(Study *study)
{
    return !budget_spend(&study->budget, 0) || budget_left(&study->budget) == 0;
}

/* Findings, fixes and remarks. */
Review *review_study(Study *study);

#endif

/* From a plan to edits of the text.
 *
 * What a rewrite leaves unreachable is deleted.  Of an old nonterminal and its variants, the one
 * with the most rules stays where the old one was written, so that the patch is small; it takes the
 * old name too if that is free.  The others follow it, declared as it was. */
#ifndef FIX_REWRITE_PRINT_H
#define FIX_REWRITE_PRINT_H

#include "fix/rewrite/timing.h"

typedef struct {
    /* A clause that says why the actions cannot follow, or NULL.  The edits are made all the same
     * if they can be, without those actions, so that the rules can be tried. */
    const char *obstacle;
    Edits edits;
    Cautions cautions;
    const char **names; /* By symbol of the plan. */
} PrintedPlan;

/* This drops from the plan the rules that nothing can use.  False if there are no edits. */
bool plan_print(RewritePlan *plan, PrintedPlan *printed);

#endif

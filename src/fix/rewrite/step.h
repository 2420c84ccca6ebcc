/* One rewrite, carried out: its plan is printed, the text is read again, and the proof is made. */
#ifndef FIX_REWRITE_STEP_H
#define FIX_REWRITE_STEP_H

#include "fix/recovery/recovery.h"
#include "fix/rewrite/timing.h"

typedef struct {
    EditStage
        *stage; /* NULL if the text could not be edited, or does not say what the plan does. */
    PlanMatch match;
    const char *obstacle; /* Why the actions could not follow, or NULL. */
    Cautions cautions;
} RewriteStep;

/* With `despite_actions` there is a stage even if there is an obstacle, but its actions are wrong.
 */
RewriteStep step_take(RewritePlan *plan, bool despite_actions, Budget *budget);
/* Does the new parser build all the trees that the old one did, and none that precedence shut out?
 * This may add a caution or an obstacle. */
bool step_keeps_parser(const RewritePlan *plan, RewriteStep *step, Budget *budget);
/* By new rule: what `before` has for the old rule that it stems from, or NO_RULE. */
const RuleId *step_origins(Arena *arena, const RewriteStep *step, const RuleId *before);
/* What this one step does to error recovery. */
RecoveryResult step_recovery(const RewritePlan *plan, const RewriteStep *step, Budget *budget);

#endif

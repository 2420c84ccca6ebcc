/* Which of the first grammar's actions each rule of an edited grammar runs.
 *
 * An action is named by its rule.  Rules with the same symbols and the same code have one name,
 * that of the first of them, and a unit rule that only hands on its value runs nothing. */
#ifndef FIX_RECOVERY_WORK_H
#define FIX_RECOVERY_WORK_H

#include "fix/rewrite/match.h"

typedef struct {
    IdList actions; /* Those of the rules that were inlined in it, and last its own. */
    bool late;      /* It is reduced some tokens after the rule that it stems from was. */
} RuleWork;

/* Each is an array by rule. */
const RuleWork *work_of_first(Arena *arena, EditStage *stage);
/* `before` is for the rules that the plan was made from. */
const RuleWork *work_after_plan(Arena *arena, const RuleWork *before, const RewritePlan *plan,
                                const PlanMatch *match, const Grammar *edited);

#endif

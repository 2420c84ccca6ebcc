/* The rules of an edited text, matched with those of the plan that it was printed from.  This finds
 * their numbers, and makes sure that the text says what the plan does. */
#ifndef FIX_REWRITE_MATCH_H
#define FIX_REWRITE_MATCH_H

#include "fix/rewrite/plan.h"

typedef struct {
    RuleId *rules;   /* By rule of the plan: the new one. */
    RuleId *sources; /* By new rule: the old one that it stems from, or NO_RULE. */
} PlanMatch;

/* `names` are by symbol of the plan.  False if either side has a rule that the other lacks. */
bool plan_match(const RewritePlan *plan, const char *const *names, const Grammar *edited,
                PlanMatch *match);

#endif

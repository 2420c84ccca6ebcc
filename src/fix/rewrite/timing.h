/* Whether the actions of a new rule may run when it would run them, and see what they would see.
 *
 * Inlining a rule delays its action to the end of the host, and changes what lies on the stack.
 * A copy or a constant may run at any time.  An action that builds a value may be delayed past
 * others that do no more.  One with effects may be delayed past tokens, with a caution, but not
 * past code; and one that talks to the lexer or steers the parser may not be delayed at all. */
#ifndef FIX_REWRITE_TIMING_H
#define FIX_REWRITE_TIMING_H

#include "base/strings.h"
#include "fix/rewrite/plan.h"

/* NULL if the rule is in order; else what is wrong, as a clause.  It may add to `cautions`. */
const char *timing_obstacle(const RewritePlan *plan, const PlanRule *rule, Strings *cautions);

/* "the action at line 12" */
const char *action_phrase(Arena *arena, const Grammar *grammar, RuleId rule);

#endif

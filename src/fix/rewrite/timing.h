/* Whether the actions of a new rule may run when it would run them, and see what they would see.
 *
 * Inlining a rule delays its action to the end of the host, and changes what lies on the stack.
 * A copy or a constant may run at any time.  Other code may be delayed past code that is seen to be
 * pure; a call that only seems to build a value may pass another such with a caution; and code with
 * effects passes none.  That needs a caution even to pass a token, unless the lexer is seen not to
 * care.  Code that talks to the lexer or steers the parser may not be delayed at all. */
#ifndef FIX_REWRITE_TIMING_H
#define FIX_REWRITE_TIMING_H

#include "base/strings.h"
#include "fix/rewrite/plan.h"

/* What the author should know of a rewrite. */
typedef struct {
    Strings texts;
    bool unseen_call; /* A call waits that is taken to build a value, but is not in the file. */
    bool risky;       /* One is about code that runs on input that the parser accepts today. */
} Cautions;

/* NULL if the rule is in order; else what is wrong, as a clause.  It may add to `cautions`. */
const char *timing_obstacle(const RewritePlan *plan, const PlanRule *rule, Cautions *cautions);

/* "the action at line 12" */
const char *action_phrase(Arena *arena, const Grammar *grammar, RuleId rule);

#endif

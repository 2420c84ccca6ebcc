/* The text of a new rule: its symbols, its mid-rule actions, its %prec and its final action. */
#ifndef FIX_REWRITE_COMPOSE_H
#define FIX_REWRITE_COMPOSE_H

#include "fix/rewrite/plan.h"

/* `names` has one for each symbol of the plan.  Returns NULL, or a clause that says what stands in
 * the way; `text->body` is set even then. */
const char *compose_rule(const RewritePlan *plan, const PlanRule *rule, const char *const *names,
                         NewAlternative *text);

#endif

/* The text of a new rule, with one action that does the work of all the rules that it is made of.
 *
 * With "args: '(' list ')' { $$ = pack($2); }" inlined in "call: NAME args { $$ = call($1, $2); }",
 * the new action is
 *
 *     { List *args_value = pack($3); $$ = call($1, args_value); }
 *
 * The variable keeps the order of evaluation and the conversion to the type of `args`.  It is left
 * out where neither can matter. */
#ifndef FIX_REWRITE_COMPOSE_H
#define FIX_REWRITE_COMPOSE_H

#include "fix/rewrite/plan.h"

/* `names` has one for each symbol of the plan.  Returns NULL, or a clause that says what stands in
 * the way; `text->body` is set even then. */
const char *compose_rule(const RewritePlan *plan, const PlanRule *rule, const char *const *names,
                         NewAlternative *text);

#endif

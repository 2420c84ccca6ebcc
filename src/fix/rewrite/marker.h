/* One marker nonterminal for mid-rule actions that are the same, so that the parser need not choose
 * between them.
 *
 *     stmt: IF ID { enter($2); } body               stmt: IF ID enter body
 *         | IF ID { enter($2); } body ELSE body         | IF ID enter body ELSE body ;
 *                                                   enter: %empty { enter($0); } ;
 *
 * A lone action can get a marker too, since only a rule of its own can have a %prec. */
#ifndef FIX_REWRITE_MARKER_H
#define FIX_REWRITE_MARKER_H

#include "fix/rewrite/plan.h"

#define SHARED_MARKER_COMMENT                                                                      \
    "One rule for this action, since the parser could not choose among copies."

/* Put a marker in the place of each of `actions`, which are rules.  False if there can be none. */
bool plan_add_marker(RewritePlan *plan, IdList actions, const char *comment);

#endif

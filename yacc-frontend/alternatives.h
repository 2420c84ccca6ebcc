/* From the alternatives that are written to the rules that the generator makes, in its order.
 *
 * A mid-rule action becomes a nonterminal with one empty rule, which is named "@N" if an action
 * uses its value and "$@N" if none does.  A call of a template becomes a nonterminal with the
 * template's rules.  The rules of both come before the one that needs them.  An alternative that
 * calls an %inline template becomes one rule for each of the template's. */
#ifndef YACC_FRONTEND_ALTERNATIVES_H
#define YACC_FRONTEND_ALTERNATIVES_H

#include "yacc-frontend/templates.h"

void alternatives_expand(Reading *reading, const Templates *templates);

#endif

/* Mid-rule actions.  Each becomes a nonterminal with one empty rule, which Bison names "@N" if an
 * action uses its value and "$@N" if none does. */
#ifndef YACC_FRONTEND_MIDRULE_H
#define YACC_FRONTEND_MIDRULE_H

#include "yacc-frontend/reading.h"

/* Give a name to all code that is not the last part of its alternative. */
void midrules_name(Reading *reading);

#endif

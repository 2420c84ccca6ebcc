/* From alternatives to the rules of the draft, in Bison's order: those of $accept, then each
 * alternative after the rules of its mid-rule actions. */
#ifndef YACC_FRONTEND_RULES_H
#define YACC_FRONTEND_RULES_H

#include "yacc-frontend/reading.h"

/* Settle the start symbols.  If there are several, enter the token that selects each. */
void rules_choose_starts(Reading *reading);

/* The symbols must be in the draft. */
void rules_draft(Reading *reading, Draft *draft);

#endif

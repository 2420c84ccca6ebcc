/* Why the declarations that the author wrote do not settle an ambiguity.
 *
 * Bison's rules are narrow.  Precedence compares one rule with one lookahead token, and a rule has
 * the level of its %prec or else of its last token.  %dprec compares the two rules in which the
 * readings meet.  A declaration that stands anywhere else does nothing, and Bison does not say so.
 */
#ifndef DIAGNOSE_AMBIGUITY_DECLARATIONS_H
#define DIAGNOSE_AMBIGUITY_DECLARATIONS_H

#include "diagnose/context.h"

/* A sentence for the finding of a group, or NULL if no declaration bears on it. */
const char *explain_declarations(const FileContext *file, const Group *group);

#endif

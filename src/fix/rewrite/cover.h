/* The proof that a rewrite keeps the deterministic parser: whatever tree the old parser builds, the
 * new parser builds the tree that the plan makes of it.  With the actions composed as the plan
 * says, every accepted input then keeps its value.
 *
 * LALR tables allow every tree of their rules, but for the actions that lose a conflict or that
 * precedence takes away.  So it is enough to show that no tree of the old parser needs one of
 * those. The proof pairs the states in which the two parsers begin a nonterminal.  From each pair
 * it runs each new rule on the new tables, and the old rules that it is made of on the old ones.
 * That gives the tokens on which the old parser can make its reductions, and the new parser must
 * then make its own.  Where the tokens are not known exactly more are taken, which can only make
 * the proof fail.
 *
 * Trees that the plan removes are not looked at: fix/rewrite/contexts.h shows that the old parser
 * builds none.  The token `error` counts as any other; what happens on a syntax error is for
 * fix/recovery/recovery.h to say. */
#ifndef FIX_REWRITE_COVER_H
#define FIX_REWRITE_COVER_H

#include "fix/rewrite/match.h"

typedef struct {
    bool holds;
    /* An old rule whose action has effects, and which one parser runs before it reads the next
     * token and the other after; or NO_RULE. */
    RuleId reads_ahead;
} CoverProof;

CoverProof cover_prove(const RewritePlan *plan, const PlanMatch *match, const Tables *edited,
                       Budget *budget);

#endif

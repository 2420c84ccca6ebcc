/* Whether precedence shuts out the same trees before and after a rewrite.
 *
 * Tables allow every tree of their rules but those that need an action which precedence has taken
 * away.  A rewrite can bring such a tree back.  With "%left '<'", let `e: name` be inlined as the
 * left operand of "e: e '<' e".  In `x < y < z` the parser can now shift the second '<' before it
 * has an `e` for y, so precedence is never asked, and the input groups to the right.
 *
 * As in fix/rewrite/cover.h, each new rule is run on both tables from each pair of states in which
 * it can begin.  In each gap between symbols, the tokens that may be next and on which precedence
 * forbids one of the old reductions are held against those on which it forbids the new one.
 *
 * This is the proof for a GLR parser, which builds all the trees that its tables allow.  A plan
 * that removes no trees pairs the old ones and the new ones off.  If precedence shuts out the same,
 * each input has as many parses as it had: none, one with the same value, or several.  %dprec and
 * %merge choose among those as they did, provided that the nonterminals which have them are left
 * whole. */
#ifndef FIX_REWRITE_ALLOWED_H
#define FIX_REWRITE_ALLOWED_H

#include "fix/rewrite/match.h"

/* False is a proof.  Both are true if the budget ends. */
typedef struct {
    bool more, fewer;
} AllowedTrees;

AllowedTrees compare_allowed_trees(const RewritePlan *plan, const PlanMatch *match,
                                   const Tables *edited, Budget *budget);

/* The nonterminal with a %dprec or a %merge whose rules the plan changes, or NO_SYMBOL. */
SymbolId changed_dynamic_choice(const RewritePlan *plan);

#endif

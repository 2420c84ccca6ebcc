/* Subtracting the phrase in dispute from the use that loses it.
 *
 *     key: value | '(' values ')' ;          key: value | '(' tuple ')' ;
 *
 * where `tuple` is any `values` but a single value, which the parser never took for a tuple anyway.
 * Each nonterminal on the way from the use to the losing rule gets a variant.  The rules that all
 * the variants of one nonterminal have in common are written once, so that their actions are too.
 * A rule that the parser never reduces by at all is just deleted. */
#ifndef FIX_REWRITE_SUBTRACT_H
#define FIX_REWRITE_SUBTRACT_H

#include "fix/rewrite/contexts.h"
#include "fix/rewrite/plan.h"

/* The arguments are those of context_classes.  NULL if there is no such plan, or it is too large.
 */
RewritePlan *plan_subtraction(Arena *arena, EditStage *stage, Moves moves, SubtractionKind kind,
                              Budget *budget);

#endif

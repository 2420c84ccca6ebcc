/* The $ and @ references in the code of a new rule, renumbered for their new places. */
#ifndef FIX_REWRITE_REFERENCES_H
#define FIX_REWRITE_REFERENCES_H

#include "fix/rewrite/plan.h"

/* What stands for the value of a slot in which a rule is inlined. */
typedef struct {
    int place;          /* If not 0, the n of the $n that has the value. */
    const char *tag;    /* The tag to read that $n with, or NULL for its own. */
    const char *text;   /* Else an expression.  NULL if there is none yet. */
    const char *result; /* What the inlined action assigns to in place of $$. */
} SlotValue;

typedef struct {
    const RewritePlan *plan;
    const PlanRule *rule;
    const int *places;    /* By slot, as plan_right_side gives them. */
    SlotValue *values;    /* By slot. */
    const char *obstacle; /* Set if a reference cannot be kept. */
} RuleReferences;

enum { OF_HOST = -1 };

/* The part `range` of some code, which belongs to the host, or else to the rule inlined in `slot`.
 * `final` is false for a mid-rule action that stays one, whose $$ is its own. */
const char *renumbered(RuleReferences *renumbering, const SyntaxCode *code, Range range, int slot,
                       bool final);
/* The code of a mid-rule action, for a marker nonterminal that takes its place.
 * NULL if the dialect cannot say that. */
const char *marker_code(Arena *arena, const Grammar *grammar, RuleId midrule);

/* "$<tag>3".  `tag` may be NULL. */
const char *value_reference(Arena *arena, const char *tag, int number);

#endif

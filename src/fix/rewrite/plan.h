/* One rewrite, said in terms of the rules: what each new rule is made of.
 *
 * A new rule is an old one, its host, with something put into each slot of its right side.  With
 *
 *     1  call: NAME args        2  args: %empty        3  args: '(' list ')'
 *
 * the rule "call: NAME" has the host 1, and in its second slot rule 2 is inlined.  So every tree of
 * the new rules stands for a tree of the old ones, and the new grammar derives nothing that the old
 * one did not.  A rewrite only fills in a plan.  fix/rewrite/print.h turns the plan into edits,
 * with the actions carried along, and fix/rewrite/cover.h proves that the parser keeps its trees.
 */
#ifndef FIX_REWRITE_PLAN_H
#define FIX_REWRITE_PLAN_H

#include "fix/actions/facts.h"

/* A new nonterminal.  It derives some of the phrases of an old one, and has its type. */
typedef struct {
    SymbolId base;
    SymbolId folded; /* A token that it takes in after each phrase, or NO_SYMBOL. */
    const char *name, *comment;
    bool has_token_value; /* Its value is that of the folded token, for its own is never used. */
    bool keeps_name;      /* It takes the place of its base everywhere. */
} Variant;

/* With neither a symbol nor a rule, it is a token that the variant before it has taken in. */
typedef struct {
    SymbolId symbol; /* An old symbol or a variant, or NO_SYMBOL. */
    RuleId inlined;  /* The rule whose right side stands here, or NO_RULE. */
} PlanSlot;

typedef struct {
    SymbolId lhs;
    RuleId host;     /* NO_RULE in a unit rule that only joins a variant to its base. */
    PlanSlot *slots; /* One for each symbol of the host. */
    int nslots;
    SymbolId appended;       /* A token after the last slot, or NO_SYMBOL. */
    int moved, moved_before; /* If they differ, a mid-rule action moves from a slot to another. */
} PlanRule;

typedef VEC(PlanRule) PlanRules;

typedef struct {
    Arena *arena;
    EditStage *stage;
    const Grammar *grammar;
    VEC(Variant) variants; /* Numbered on from the old symbols. */
    /* All the rules, but for those of mid-rule actions.  What cannot be reached will be deleted. */
    PlanRules rules;
    const char *title;
    const char *declaration; /* A line to add, or NULL. */
    bool own_precedence;     /* New rules take that of their last token, and not their host's. */
    bool removes_trees;      /* Some tree of the old rules has no counterpart. */
} RewritePlan;

typedef VEC(RewritePlan *) RewritePlans;

/* The plan that changes nothing. */
RewritePlan *plan_new(Arena *arena, EditStage *stage);
/* An old rule as it is, under the left side `lhs`. */
PlanRule plan_copy_rule(const RewritePlan *plan, RuleId host, SymbolId lhs);
/* "lhs: variant". */
PlanRule plan_unit_rule(const RewritePlan *plan, SymbolId lhs, SymbolId variant);
SymbolId plan_add_variant(RewritePlan *plan, Variant variant);

/* NULL for an old symbol. */
const Variant *plan_variant(const RewritePlan *plan, SymbolId symbol);
SymbolId plan_base(const RewritePlan *plan, SymbolId symbol);
int plan_count_symbols(const RewritePlan *plan);

/* A new rule's right side.  `places`, unless NULL, gets the place at which each slot begins. */
IntVec plan_right_side(const RewritePlan *plan, const PlanRule *rule, int *places);
/* It has its host's symbols, one for one, though some may be variants. */
bool plan_keeps_shape(const PlanRule *rule);

/* Inline `rules`, which have one left side, at each of `uses`.  There the other alternatives are
 * left to a variant.  False if that would make too many rules. */
bool plan_inline(RewritePlan *plan, const IntVec *rules, const IntVec *uses);

/* Two words as one name, in the style of `model`: other_item, or OtherItem. */
const char *join_words(Arena *arena, const char *model, const char *first, const char *second);
/* A word for a symbol, such as "comma" for ','. */
const char *word_for(Arena *arena, const Grammar *grammar, SymbolId symbol);
/* A name such as opt_item or item_opt without that mark; NULL if it has none. */
const char *without_optional_mark(Arena *arena, const char *name);

/* A rule of a twin of the variant's base.  It is not written, since the base has one like it. */
bool plan_is_twin_rule(const RewritePlan *plan, const PlanRule *rule);

#endif

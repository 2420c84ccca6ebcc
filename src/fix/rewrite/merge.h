/* One action that does the work of all the rules that a new rule is made of.
 *
 * With "args: '(' list ')' { $$ = pack($2); }" inlined in "call: NAME args { $$ = call($1, $2); }",
 * the new action is
 *
 *     { List *args_value = pack($3); $$ = call($1, args_value); }
 *
 * The variable keeps the order of evaluation and the conversion to the type of `args`.  It is left
 * out where neither can matter. */
#ifndef FIX_REWRITE_MERGE_H
#define FIX_REWRITE_MERGE_H

#include "base/strings.h"
#include "fix/rewrite/references.h"

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const CodeFacts *facts;
    const Rule *host;
    const ActionCode *outer; /* The host's action. */
    RuleReferences refs;
    Strings statements; /* To run before the host's code. */
} RuleComposer;

static inline const Rule *inner_rule(const RuleComposer *composer, int slot)
{
    return &composer->grammar->rules[composer->refs.rule->slots[slot].inlined];
}

static inline const ActionCode *inner_code(const RuleComposer *composer, int slot)
{
    return &composer->facts->actions[composer->refs.rule->slots[slot].inlined];
}

/* The final action, or NULL for none, of a rule of `length` symbols.  It sets `refs.obstacle` if it
 * is wrong, and leaves in `refs.values` what the rule's mid-rule actions may use. */
const char *merge_actions(RuleComposer *composer, int length);

#endif

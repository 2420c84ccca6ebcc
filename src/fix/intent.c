#include "fix/intent.h"

#include "fix/operators.h"

static int level_of(const Grammar *grammar, SymbolId token)
{
    SymbolId other = ranked_spelling(grammar, token);
    return grammar->symbols[other == NO_SYMBOL ? token : other].precedence;
}

static Assoc assoc_of(const Grammar *grammar, SymbolId token)
{
    SymbolId other = ranked_spelling(grammar, token);
    return grammar->symbols[other == NO_SYMBOL ? token : other].assoc;
}

/* The rule that would take the phrase on top of the stack as its left operand, or NULL. */
static const Rule *continuing_rule(const Tables *tables, const Conflict *cell)
{
    const Grammar *grammar = tables->grammar;
    const State *state = &tables->states[cell->state];
    for (int i = 0; i < state->nkernel && !is_token(grammar, MAX(state->symbol, 0)); i++) {
        SymbolId next = grammar->items[state->kernel[i]].next;
        if (item_dot(grammar, state->kernel[i]) == 1 && next != NO_SYMBOL &&
            (is_token(grammar, next) ? next == cell->token
                                     : bits_has(grammar_first(grammar, next), cell->token)))
            return &grammar->rules[grammar->items[state->kernel[i]].rule];
    }
    return NULL;
}

/* Should a rule with the operator `left` be reduced before `right`?  `unknown` is the answer if
 * nothing says. */
static bool binds_first(const Grammar *grammar, const Rule *rule, SymbolId left, SymbolId right,
                        bool unknown)
{
    int own = level_of(grammar, left), next = level_of(grammar, right);
    if (own && next)
        return own != next ? own > next : assoc_of(grammar, right) != ASSOC_RIGHT;
    own = is_sign(grammar, rule) ? RANK_PREFIX : usual_rank(grammar, left);
    next = usual_rank(grammar, right);
    if (own == NO_RANK || next == NO_RANK)
        return unknown;
    return own != next ? own > next : usual_assoc(own) == ASSOC_LEFT;
}

static bool should_reduce(const Grammar *grammar, const Rule *rule, const Rule *next,
                          SymbolId token)
{
    bool both_binary = is_infix(grammar, rule) && is_infix(grammar, next);
    if (rule->length < 2)
        return false;
    /* Operands side by side: only a %prec says that they are meant to group. */
    if (next->length == 2 && is_infix(grammar, next))
        return next->prec != NO_SYMBOL && rule->prec != NO_SYMBOL &&
               binds_first(grammar, rule, rule->prec, next->prec, false);
    if (rule->prec != NO_SYMBOL)
        return (rule->length == 2 || is_infix(grammar, rule)) &&
               binds_first(grammar, rule, rule->prec, token, both_binary);
    SymbolId op = rule->rhs[rule->length - 2];
    IdList operators = grammar_rules_of(grammar, op);
    for (int i = 0; i < operators.len && (rule->length == 2 || both_binary); i++) {
        const Rule *one = &grammar->rules[operators.at[i]];
        if (one->length == 1 && is_token(grammar, one->rhs[0]) &&
            op != rule->rhs[rule->length - 1] &&
            binds_first(grammar, rule, one->rhs[0], token, both_binary))
            return true;
    }
    return false;
}

bool takes_separator(const Tables *tables, const Conflict *cell)
{
    const Grammar *grammar = tables->grammar;
    if (cell->actions[0] == ACTION_SHIFT)
        return false;
    const Rule *inner = &grammar->rules[cell->actions[0]],
               *outer = &grammar->rules[cell->actions[1]];
    if (inner->length != 3 || !is_infix(grammar, inner) || inner->prec == NO_SYMBOL ||
        !level_of(grammar, inner->prec))
        return false;
    for (int i = 0; i < outer->length - inner->length; i++)
        if (is_token(grammar, outer->rhs[i]) &&
            level_of(grammar, outer->rhs[i]) > level_of(grammar, inner->prec))
            return true;
    return false;
}

bool is_misread(const Tables *tables, const Conflict *cell)
{
    const Rule *next = cell->actions[0] == ACTION_SHIFT ? continuing_rule(tables, cell) : NULL;
    for (int i = 1; next && i < cell->nactions; i++)
        if (should_reduce(tables->grammar, &tables->grammar->rules[cell->actions[i]], next,
                          cell->token))
            return true;
    return takes_separator(tables, cell);
}

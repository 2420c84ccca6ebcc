#include "diagnose/ambiguity/instance.h"

#include "grammar/scannerless/lower.h"

static const Witness *in_rank_order(Arena *arena, const Witness *witness)
{
    if (witness->actions[0] < witness->actions[1])
        return witness;
    Witness *swapped = COPY_ARRAY(arena, witness, 1);
    for (int side = 0; side < 2; side++) {
        swapped->parses[side] = witness->parses[!side];
        swapped->actions[side] = witness->actions[!side];
        swapped->merge[side] = witness->merge[!side];
    }
    return swapped;
}

/* Does Bison's deterministic parser follow the first reading to the end of the phrase? */
static bool first_is_taken(Arena *scratch, const Tables *tables, const Instance *instance)
{
    const TreeDiff *diff = instance->diff;
    return steps_followed(scratch, tables, instance_sentence(instance), diff->witness->parses[0]) >
           MAX(diff->last_steps[0], diff->fork_step);
}

/* A GLR parser takes the higher %dprec; given the same %merge function it takes both. */
static void note_handled(const Grammar *grammar, Instance *instance)
{
    RuleId one = merge_rule(instance->diff->witness, 0);
    RuleId other = merge_rule(instance->diff->witness, 1);
    instance->status = STATUS_HANDLED;
    instance->reason = "%merge combines the readings";
    if (one == NO_RULE || other == NO_RULE)
        return;
    int dprecs[] = {grammar->rules[one].dprec, grammar->rules[other].dprec};
    if (dprecs[0] && dprecs[1] && dprecs[0] != dprecs[1]) {
        instance->reason = "%dprec chooses a reading";
        instance->taken = dprecs[1] > dprecs[0];
    }
}

Instance instance_of(Arena *arena, const Tables *tables, const Acceptance *acceptance,
                     const Witness *witness)
{
    const Grammar *grammar = tables->grammar;
    const TreeDiff *diff = diff_of(arena, grammar, in_rank_order(arena, witness));
    Arena *scratch = arena_child(arena);
    Instance instance = {.conflict = witness->conflict, .diff = diff, .taken = -1};
    instance.key = arena_strdup(arena, fork_key(scratch, tables, diff));
    instance.cause = cause_of(scratch, grammar, diff);
    instance.lexical.cause = CAUSE_OTHER;
    if (instance.cause != CAUSE_CYCLE && !cause_is_operator(instance.cause))
        instance.lexical = lexical_cause(scratch, grammar, diff);
    if (instance.lexical.cause != CAUSE_OTHER)
        instance.cause = instance.lexical.cause;
    instance.reason = accepted_because(acceptance, scratch, tables, diff);
    instance.status = instance.reason ? STATUS_ACCEPTED : STATUS_OPEN;
    if (witness->handled)
        note_handled(grammar, &instance);
    else if (!grammar->declared.glr && !is_scannerless(grammar) &&
             first_is_taken(scratch, tables, &instance))
        instance.taken = 0;
    arena_free(scratch);
    return instance;
}

/* The node whose rule tells most about a reading, or -1 for the rule of the fork. */
static int telling_node(const Instance *instance, int side)
{
    const TreeDiff *diff = instance->diff;
    const Tree *tree = &diff->readings[side];
    int sequel = diff->sequels[side], host = sequel < 0 ? -1 : tree->at[sequel].parent;
    if (instance->lexical.cause != CAUSE_OTHER)
        return instance->lexical.nodes[side];
    switch (instance->cause) {
    case CAUSE_PRECEDENCE:
    case CAUSE_ASSOCIATIVITY:
    case CAUSE_HIDDEN_OPERATOR:
    case CAUSE_SPELLING:
        return inner_side(diff) == side ? host : diff->closers[side];
    case CAUSE_TWO_RULES:
    case CAUSE_EMPTY:
    case CAUSE_TWO_BASES:
    case CAUSE_SWAPPED:
    case CAUSE_CYCLE:
        return tree->len - 1;
    default:
        return diff->witness->actions[side] == ACTION_SHIFT ? host : -1;
    }
}

/* Up from `n` to a written rule, and failing that down from it, past steps between priorities. */
static RuleId written_near(const Grammar *grammar, const Tree *tree, int n)
{
    for (int up = n; up >= 0; up = tree->at[up].parent)
        if (tree->at[up].rule != NO_RULE && written_rule(grammar, tree->at[up].rule) != NO_RULE)
            return tree->at[up].rule;
    for (int down = tree->len - 1; down >= 0; down--)
        if (tree->at[down].rule != NO_RULE && written_rule(grammar, tree->at[down].rule) != NO_RULE)
            return tree->at[down].rule;
    return NO_RULE;
}

RuleId instance_rule(const Instance *instance, const Grammar *grammar, int side)
{
    const TreeDiff *diff = instance->diff;
    if (diff_top(diff, side) == NO_RULE)
        side = !side;
    const Tree *tree = &diff->readings[side];
    int n = telling_node(instance, side);
    RuleId rule = n < 0 ? NO_RULE : tree->at[n].rule;
    if (is_scannerless(grammar))
        rule = written_near(grammar, tree, n < 0 ? MIN(diff->fork, tree->len - 1) : n);
    return rule == NO_RULE ? diff_fork_rule(diff, grammar, side) : rule;
}

static bool shows_two_operators(const Instance *instance)
{
    int inner = inner_side(instance->diff);
    return cause_is_operator(instance->cause) &&
           diff_host(instance->diff, inner) != diff_closer(instance->diff, !inner);
}

bool instance_is_better(const Instance *one, const Instance *other)
{
    const TreeDiff *a = one->diff, *b = other->diff;
    int differences[] = {
        a->witness->uses_error - b->witness->uses_error,
        shows_two_operators(other) - shows_two_operators(one),
        (one->cause == CAUSE_OTHER) - (other->cause == CAUSE_OTHER),
        (one->taken < 0) - (other->taken < 0),
        (a->nleaves == 0) - (b->nleaves == 0),
        a->nleaves - b->nleaves,
        a->witness->length - b->witness->length,
        a->readings[0].len + a->readings[1].len - b->readings[0].len - b->readings[1].len,
    };
    for (int i = 0; i < COUNT_OF(differences); i++)
        if (differences[i])
            return differences[i] < 0;
    return false;
}

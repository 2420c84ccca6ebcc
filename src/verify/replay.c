#include "verify/replay.h"

#include "base/intern.h"

/* One action of the parser, and where the parser stood before it. */
typedef struct {
    Action action;
    StateId state;
    int position;
    int base; /* How many stack entries it leaves in place. */
} ReplayedStep;

typedef VEC(ReplayedStep) ReplayedSteps;

/* A reduction onto the stack that the two parses shared when they parted. */
typedef struct {
    struct {
        int32_t position, base, symbol;
    } result;
    int index; /* In its parse. */
    bool after_fork;
} SharedReduction;

typedef VEC(SharedReduction) SharedReductions;

static SymbolId token_at(const Witness *witness, int position)
{
    return position < witness->length ? witness->sentence[position] : SYMBOL_END;
}

/* With several start symbols, the first token selects the rule of $accept. */
static const Rule *initial_rule(const Grammar *grammar, const Witness *witness)
{
    IdList rules = grammar_rules_of(grammar, grammar_accept(grammar));
    for (int i = 1; i < rules.len; i++)
        if (grammar->rules[rules.at[i]].rhs[0] == token_at(witness, 0))
            return &grammar->rules[rules.at[i]];
    return &grammar->rules[rules.at[0]];
}

static void push_rhs(Arena *arena, IntVec *symbols, const Rule *rule)
{
    for (int i = 0; i < rule->length; i++)
        VEC_PUSH(arena, *symbols, rule->rhs[i]);
}

/* Read backwards, a parse is a rightmost derivation.  If it derives the sentence, give the actions
 * of a parser that builds it, last first. */
static bool derive(Arena *arena, const Grammar *grammar, const Witness *witness, Reductions parse,
                   IntVec *actions)
{
    IntVec form = {0};
    int tokens = witness->length + 1, rules = parse.length;
    push_rhs(arena, &form, initial_rule(grammar, witness));
    while (form.len > 0) {
        SymbolId symbol = VEC_POP(form);
        if (is_token(grammar, symbol)) {
            if (tokens == 0 || token_at(witness, --tokens) != symbol)
                return false;
            VEC_PUSH(arena, *actions, ACTION_SHIFT);
            continue;
        }
        RuleId rule = rules > 0 ? parse.rules[--rules] : NO_RULE;
        if (rule < 0 || rule >= grammar->nrules || grammar->rules[rule].lhs != symbol)
            return false;
        VEC_PUSH(arena, *actions, rule);
        push_rhs(arena, &form, &grammar->rules[rule]);
        if (form.len > tokens + rules) /* Each symbol would use up a token or a rule. */
            return false;
    }
    return tokens == 0 && rules == 0;
}

/* Take the steps of one parse, if the tables allow them all. */
static bool run_parse(Arena *arena, const Tables *tables, const Witness *witness, Reductions parse,
                      ReplayedSteps *run)
{
    IntVec actions = {0}, stack = {0};
    if (parse.length < 0 || parse.length > WITNESS_LIMIT ||
        !derive(arena, tables->grammar, witness, parse, &actions))
        return false;
    VEC_PUSH(arena, stack, 0);
    for (int position = 0; actions.len > 0;) {
        ReplayedStep step = {VEC_POP(actions), VEC_LAST(stack), position, 0};
        SymbolId symbol = token_at(witness, position);
        /* A parser stops as soon as it accepts, even if a rule goes on after $end. */
        if (tables->states[step.state].accepting ||
            !tables_allow(tables, step.state, symbol, step.action))
            return false;
        if (step.action == ACTION_SHIFT) {
            position++;
        } else {
            symbol = tables->grammar->rules[step.action].lhs;
            stack.len -= tables->grammar->rules[step.action].length;
        }
        step.base = stack.len;
        VEC_PUSH(arena, stack, tables_goto(tables, VEC_LAST(stack), symbol));
        VEC_PUSH(arena, *run, step);
    }
    return true;
}

/* The step just before the fork counts too: a cycle of rules leads back to its result. */
static SharedReductions find_shared_reductions(Arena *arena, const Grammar *grammar,
                                               ReplayedSteps run, int fork)
{
    SharedReductions reductions = {0};
    int shared = fork > 0 ? run.at[fork - 1].base + 1 : 1;
    for (int i = 0, index = 0; i < run.len; i++) {
        ReplayedStep step = run.at[i];
        if (step.action != ACTION_SHIFT && i >= fork - 1 && step.base <= shared) {
            SymbolId lhs = grammar->rules[step.action].lhs;
            VEC_PUSH(arena, reductions,
                     (SharedReduction){{step.position, step.base, lhs}, index, i >= fork});
        }
        index += step.action != ACTION_SHIFT;
        /* Whatever is pushed after the fork belongs to this parse alone. */
        if (i >= fork)
            shared = MIN(shared, step.base);
    }
    return reductions;
}

/* Two stacks merge when both reduce the same tokens to the same symbol on top of an entry that
 * they share.  At the latest that happens with the start symbol. */
static void find_merge(Arena *arena, const Grammar *grammar, const ReplayedSteps runs[2], int fork,
                       Witness *witness)
{
    SharedReductions ones = find_shared_reductions(arena, grammar, runs[0], fork);
    SharedReductions others = find_shared_reductions(arena, grammar, runs[1], fork);
    /* For each result, the first of `others` to have it: of them all, and after the fork. */
    Interner results = {.arena = arena};
    int(*first)[2] = arena_alloc(arena, others.len, sizeof *first);
    for (int i = others.len - 1; i >= 0; i--) {
        int id = intern(&results, &others.at[i].result, sizeof others.at[i].result, NULL);
        first[id][0] = i + 1;
        if (others.at[i].after_fork)
            first[id][1] = i + 1;
    }
    for (int i = 0; i < ones.len; i++) {
        SharedReduction one = ones.at[i];
        int id = intern_find(&results, &one.result, sizeof one.result);
        int match = id < 0 ? 0 : first[id][!one.after_fork];
        if (match == 0)
            continue;
        SharedReduction other = others.at[match - 1];
        witness->merge[0] = one.index;
        witness->merge[1] = other.index;
        /* Going round a cycle never ends in Bison's parser, whatever the rules declare. */
        witness->handled = one.after_fork && other.after_fork &&
                           rules_settle(grammar, witness->parses[0].rules[one.index],
                                        witness->parses[1].rules[other.index]);
        return;
    }
}

static bool replay(Arena *arena, const Tables *tables, Witness *witness)
{
    ReplayedSteps runs[2] = {{0}, {0}};
    if (witness->length < 0 || witness->length > WITNESS_LIMIT)
        return false;
    for (int side = 0; side < 2; side++)
        if (!run_parse(arena, tables, witness, witness->parses[side], &runs[side]))
            return false;
    int fork = 0, common = MIN(runs[0].len, runs[1].len);
    while (fork < common && runs[0].at[fork].action == runs[1].at[fork].action)
        fork++;
    if (fork == common) /* Each ends with its last shift, so neither is a prefix of the other. */
        return false;

    ReplayedStep step = runs[0].at[fork];
    witness->conflict = tables_conflict(tables, step.state, token_at(witness, step.position));
    witness->fork = step.position;
    for (int side = 0; side < 2; side++)
        witness->actions[side] = runs[side].at[fork].action;
    find_merge(arena, tables->grammar, runs, fork, witness);
    witness->uses_error = false;
    for (int i = 0; i < witness->length; i++)
        if (witness->sentence[i] == SYMBOL_ERROR || witness->sentence[i] == SYMBOL_END)
            witness->uses_error = true;
    return true;
}

bool witness_replay(Arena *scratch, const Tables *tables, Witness *witness)
{
    Arena *arena = arena_child(scratch);
    bool valid = replay(arena, tables, witness);
    arena_free(arena);
    return valid;
}

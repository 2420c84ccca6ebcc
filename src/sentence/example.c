#include "sentence/example.h"

#include "base/heap.h"
#include "sentence/context.h"
#include "sentence/yield.h"

/* How many states to try for a unifying example that names none, and how many contexts in each. */
enum { MAX_PLACES = 6, MAX_CONTEXTS = 4 };

struct Completer {
    Costs *costs;
    Speller speller;
    IntVec *beginnings; /* By nonterminal: see find_places. */
};

/* One attempt to complete a unifying example. */
typedef struct {
    Completer *completer;
    Costs *costs;
    Arena *scratch;
    Budget *budget;
} Completion;

Completer *completer_new(Arena *arena, const Tables *tables)
{
    return completer_plain(arena, tables, NULL);
}

Completer *completer_plain(Arena *arena, const Tables *tables, const int *extras)
{
    Completer *completer = NEW(arena, Completer);
    completer->costs = costs_new(arena, tables, false, extras);
    completer->speller = (Speller){.costs = completer->costs, .blanks = {.arena = arena}};
    completer->beginnings = NEW_ARRAY(arena, IntVec, tables->grammar->nsymbols);
    return completer;
}

int example_common_steps(const UnifyingExample *unifying, int *leaves)
{
    const Derivation *one = &unifying->readings[0], *other = &unifying->readings[1];
    int common = 0;
    for (*leaves = 0;
         common < MIN(one->length, other->length) && one->steps[common] == other->steps[common];
         common++)
        *leaves += step_is_shift(one->steps[common]);
    return common;
}

bool example_may_fork_on(const UnifyingExample *unifying, const Grammar *grammar, SymbolId token)
{
    int next;
    for (example_common_steps(unifying, &next); next < unifying->nleaves; next++) {
        SymbolId leaf = unifying->leaves[next];
        if (is_token(grammar, leaf) ? leaf == token : bits_has(grammar_first(grammar, leaf), token))
            return true;
        if (!grammar->nullable[leaf])
            return false;
    }
    return bits_has(grammar_follow(grammar, unifying->root), token);
}

/* Run one reading on the tables.  Note the state before each leaf, and what the reductions before
 * it ask of the next token. */
static bool run_reading(const Completion *attempt, const UnifyingExample *unifying, int side,
                        Blank *blanks)
{
    Costs *costs = attempt->costs;
    const Derivation *reading = &unifying->readings[side];
    StateId *top = NEW_ARRAY(attempt->scratch, StateId, reading->length + 1);
    *top = unifying->state;
    budget_spend(attempt->budget, 4 * reading->length);
    for (int i = 0, leaf = 0; i < reading->length; i++) {
        RuleId rule = reading->steps[i];
        SymbolId symbol;
        if (step_is_shift(rule)) {
            symbol = blanks[leaf].symbol;
            blanks[leaf++].states[side] = *top;
        } else {
            blanks[leaf].before = costs_reduce(costs, blanks[leaf].before, *top, rule);
            if (blanks[leaf].before == SET_EMPTY)
                return false;
            symbol = costs->grammar->rules[rule].lhs;
            top -= costs->grammar->rules[rule].length;
        }
        top[1] = tables_goto(costs->tables, *top, symbol);
        if (*++top == NO_STATE)
            return false;
    }
    return true;
}

/* Make the readings part on the token of the unifying example's conflict. */
static void pin_fork(Costs *costs, const UnifyingExample *unifying, Blank *blanks)
{
    const Derivation *one = &unifying->readings[0], *other = &unifying->readings[1];
    int leaf, i = example_common_steps(unifying, &leaf);
    blanks[leaf].before = costs_first(costs, costs->tables->conflicts[unifying->conflict].token);
    blanks[leaf].direct = (i < one->length && step_is_shift(one->steps[i])) ||
                          (i < other->length && step_is_shift(other->steps[i]));
}

/* A blank for each leaf, and one more whose `before` is what may follow the phrase; or NULL if
 * the tables do not allow the readings. */
static Blank *find_blanks(const Completion *attempt, const UnifyingExample *unifying)
{
    Costs *costs = attempt->costs;
    Blank *blanks = NEW_ARRAY(attempt->scratch, Blank, unifying->nleaves + 1);
    for (int i = 0; i <= unifying->nleaves; i++)
        blanks[i] =
            (Blank){i < unifying->nleaves ? unifying->leaves[i] : NO_SYMBOL, .before = SET_ALL};
    if (unifying->conflict != NO_CONFLICT)
        pin_fork(costs, unifying, blanks);
    if (!run_reading(attempt, unifying, 0, blanks) || !run_reading(attempt, unifying, 1, blanks))
        return NULL;
    for (int i = unifying->nleaves - 1; i >= 0; i--) {
        SetId next = costs_first(costs, blanks[i].symbol);
        blanks[i].after = blanks[i + 1].before;
        if (costs->grammar->nullable[blanks[i].symbol] && !blanks[i].direct)
            next = sets_or(costs->sets, next, blanks[i].after);
        blanks[i].before = sets_and(costs->sets, blanks[i].before, next);
        if (blanks[i].before == SET_EMPTY)
            return NULL;
    }
    return blanks;
}

/* The unifying example of the whole input, up to and with the final $end.  `nbefore` is set to the
 * number of leaves that were put in front. */
static UnifyingExample surround(const Completion *attempt, const UnifyingExample *phrase,
                                IdList context, int *nbefore)
{
    const Grammar *grammar = attempt->costs->grammar;
    Arena *arena = attempt->scratch;
    IntVec leaves = {0}, closing = {0};
    for (int i = context.len - 1; i >= 0; i--)
        for (ItemId item = context.at[i] - item_dot(grammar, context.at[i]);
             item < context.at[i] - 1; item++)
            VEC_PUSH(arena, leaves, grammar->items[item].next);
    *nbefore = leaves.len;
    for (int i = 0; i < phrase->nleaves; i++)
        VEC_PUSH(arena, leaves, phrase->leaves[i]);
    for (int i = 0; i < context.len; i++) {
        for (ItemId item = context.at[i]; grammar->items[item].next != NO_SYMBOL; item++) {
            VEC_PUSH(arena, leaves, grammar->items[item].next);
            VEC_PUSH(arena, closing, shift_step(grammar->items[item].next));
        }
        if (i < context.len - 1)
            VEC_PUSH(arena, closing, grammar->items[context.at[i]].rule);
    }

    UnifyingExample whole = {
        .leaves = leaves.at, .nleaves = leaves.len, .conflict = phrase->conflict};
    for (int side = 0; side < 2; side++) {
        const Derivation *inner = &phrase->readings[side];
        int32_t *steps = NEW_ARRAY(arena, int32_t, *nbefore + inner->length + closing.len);
        int length = 0;
        for (; length < *nbefore; length++)
            steps[length] = shift_step(leaves.at[length]);
        for (int i = 0; i < inner->length; i++)
            steps[length++] = inner->steps[i];
        for (int i = 0; i < closing.len; i++)
            steps[length++] = closing.at[i];
        whole.readings[side] = (Derivation){steps, length};
    }
    return whole;
}

/* Spell out the leaves from left to right.  Returns how many could be. */
static int fill_blanks(const Completion *attempt, Blank *blanks, int count, Filling *fillings)
{
    Costs *costs = attempt->costs;
    for (int i = 0; i < count; i++) {
        if (is_token(costs->grammar, blanks[i].symbol))
            continue;
        /* Constraints that rule nothing out are dropped, so that more answers can be reused. */
        if (!costs->grammar->nullable[blanks[i].symbol] &&
            blanks[i].before == costs_first(costs, blanks[i].symbol))
            blanks[i].before = SET_ALL;
        fillings[i] = spell(&attempt->completer->speller, &blanks[i], attempt->budget);
        if (!fillings[i].steps)
            return i;
        blanks[i + 1].before = fillings[i].after;
    }
    return count;
}

static Witness *assemble(Arena *arena, const UnifyingExample *whole, const Filling *fillings)
{
    Witness *witness = NEW(arena, Witness);
    IntVec sentence = {0};
    for (int side = 0; side < 2; side++) {
        const Derivation *reading = &whole->readings[side];
        IntVec rules = {0};
        sentence.len = 0;
        for (int i = 0, leaf = 0; i < reading->length; i++) {
            Filling part = {&reading->steps[i], 1, SET_ALL};
            if (step_is_shift(reading->steps[i]) && fillings[leaf++].steps)
                part = fillings[leaf - 1];
            for (int k = 0; k < part.length; k++) {
                if (part.steps[k] < 0)
                    VEC_PUSH(arena, sentence, ~part.steps[k]);
                else
                    VEC_PUSH(arena, rules, part.steps[k]);
            }
            if (sentence.len > WITNESS_LIMIT || rules.len > WITNESS_LIMIT)
                return NULL;
        }
        witness->parses[side] = (Reductions){rules.at, rules.len};
    }
    witness->sentence = sentence.at;
    witness->length = sentence.len - 1;
    return witness;
}

/* What must follow the phrase.  If it can end in nothing but empty leaves, and those cannot supply
 * the token that is needed before them, then what follows has to. */
static SetId tokens_after(Costs *costs, const Blank *blanks, int count)
{
    SetId after = blanks[count].before;
    for (int i = count - 1; i >= 0 && costs->grammar->nullable[blanks[i].symbol]; i--)
        if (sets_and(costs->sets, blanks[i].before, costs_first(costs, blanks[i].symbol)) ==
            SET_EMPTY)
            after = sets_and(costs->sets, after, blanks[i].before);
    return after;
}

static Witness *complete_at(const Completion *attempt, Arena *arena, const UnifyingExample *phrase,
                            SetId after)
{
    IntVec shunned = {0};
    for (int tries = 0; tries < MAX_CONTEXTS; tries++) {
        PhrasePlace place = {phrase->state, phrase->root, after};
        IdList context =
            tries ? context_find(attempt->costs, attempt->scratch, place, &shunned, attempt->budget)
                  : context_of(attempt->costs, place, attempt->budget);
        if (!context.len)
            return NULL;
        int nbefore;
        UnifyingExample whole = surround(attempt, phrase, context, &nbefore);
        Blank *blanks = find_blanks(attempt, &whole);
        if (!blanks)
            return NULL;
        Filling *fillings = NEW_ARRAY(attempt->scratch, Filling, whole.nleaves);
        int filled = fill_blanks(attempt, blanks, whole.nleaves, fillings);
        if (filled == whole.nleaves)
            return assemble(arena, &whole, fillings);
        if (filled >= nbefore)
            return NULL;
        /* Precedence keeps this part of the left context from being followed by the next. */
        VEC_PUSH(attempt->scratch, shunned, blanks[filled + 1].states[0]);
    }
    return NULL;
}

/* The states in which `symbol` can begin, nearest to the start first. */
static const IntVec *find_places(const Completion *attempt, SymbolId symbol)
{
    const Costs *costs = attempt->costs;
    IntVec *places = &attempt->completer->beginnings[symbol];
    if (places->len)
        return places;
    Heap heap = {0};
    for (StateId s = 0; s < costs->tables->nstates; s++) {
        const State *state = &costs->tables->states[s];
        for (int i = 0; state->symbol == symbol && i < state->npredecessors; i++)
            heap_push(attempt->scratch, &heap, costs->prefix[state->predecessors[i]],
                      state->predecessors[i]);
    }
    budget_spend(attempt->budget, costs->tables->nstates / 4 + 4 * heap.len);
    while (heap.len)
        VEC_PUSH(costs->arena, *places, heap_pop(&heap).value);
    return places;
}

/* The state in which the readings part, or NO_STATE. */
static StateId fork_state(const Completion *attempt, const UnifyingExample *unifying)
{
    const Tables *tables = attempt->costs->tables;
    const Derivation *one = &unifying->readings[0], *other = &unifying->readings[1];
    StateId *top = NEW_ARRAY(attempt->scratch, StateId, one->length + 1);
    *top = unifying->state;
    for (int i = 0; i < one->length && i < other->length && *top != NO_STATE; i++) {
        Step step = one->steps[i];
        if (step != other->steps[i])
            break;
        top -= step_pops(tables->grammar, step);
        top[1] = tables_goto(tables, *top, step_symbol(tables->grammar, step));
        top++;
    }
    return *top;
}

Witness *example_complete(Completer *completer, Arena *arena, const UnifyingExample *unifying,
                          Budget *budget)
{
    Completion attempt = {completer, completer->costs, arena_child(arena), budget};
    const Tables *tables = attempt.costs->tables;
    IdList places = {&unifying->state, 1};
    if (unifying->state == NO_STATE)
        places = ids_of(find_places(&attempt, unifying->root));
    Witness *witness = NULL;
    for (int i = 0, tries = 0;
         !witness && i < places.len && tries < MAX_PLACES && budget_spend(budget, 10); i++) {
        UnifyingExample placed = *unifying;
        placed.state = places.at[i];
        if (unifying->conflict != NO_CONFLICT &&
            fork_state(&attempt, &placed) != tables->conflicts[unifying->conflict].state)
            continue;
        const Blank *blanks = find_blanks(&attempt, &placed);
        if (blanks) {
            tries++;
            witness = complete_at(&attempt, arena, &placed,
                                  tokens_after(attempt.costs, blanks, unifying->nleaves));
        }
    }
    arena_free(attempt.scratch);
    return witness;
}

#include "find/sketch/sketch.h"

#include "base/heap.h"
#include "find/sketch/context.h"
#include "find/sketch/spell.h"

/* How many states to try for a sketch that names none, and how many contexts in each. */
enum { MAX_PLACES = 6, MAX_CONTEXTS = 4 };

struct Completer {
    Costs *costs;
    Speller speller;
    IntVec *beginnings; /* By nonterminal: see find_places. */
    Interner places;
    VEC(IdList) contexts; /* The first found for each place. */
};

/* One attempt to complete a sketch. */
typedef struct {
    Completer *completer;
    Costs *costs;
    Arena *scratch;
    Budget *budget;
} Attempt;

Completer *completer_new(Arena *arena, const Tables *tables)
{
    Completer *completer = NEW(arena, Completer);
    completer->costs = costs_new(arena, tables);
    completer->speller = (Speller){.costs = completer->costs, .blanks = {.arena = arena}};
    completer->beginnings = NEW_ARRAY(arena, IntVec, tables->grammar->nsymbols);
    completer->places.arena = arena;
    return completer;
}

int sketch_common_steps(const Sketch *sketch, int *leaves)
{
    const Reading *one = &sketch->readings[0], *other = &sketch->readings[1];
    int common = 0;
    for (*leaves = 0;
         common < MIN(one->length, other->length) && one->steps[common] == other->steps[common];
         common++)
        *leaves += one->steps[common] == SKETCH_LEAF;
    return common;
}

bool sketch_may_fork_on(const Sketch *sketch, const Grammar *grammar, SymbolId token)
{
    int next;
    for (sketch_common_steps(sketch, &next); next < sketch->nleaves; next++) {
        SymbolId leaf = sketch->leaves[next];
        if (is_token(grammar, leaf) ? leaf == token : bits_has(grammar_first(grammar, leaf), token))
            return true;
        if (!grammar->nullable[leaf])
            return false;
    }
    return bits_has(grammar_follow(grammar, sketch->root), token);
}

/* Run one reading on the tables.  Note the state before each leaf, and what the reductions before
 * it ask of the next token. */
static bool run_reading(const Attempt *attempt, const Sketch *sketch, int side, Blank *blanks)
{
    Costs *costs = attempt->costs;
    const Reading *reading = &sketch->readings[side];
    StateId *top = NEW_ARRAY(attempt->scratch, StateId, reading->length + 1);
    *top = sketch->state;
    budget_spend(attempt->budget, 4 * reading->length);
    for (int i = 0, leaf = 0; i < reading->length; i++) {
        RuleId rule = reading->steps[i];
        SymbolId symbol;
        if (rule == SKETCH_LEAF) {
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

/* Make the readings part on the token of the sketch's conflict. */
static void pin_fork(Costs *costs, const Sketch *sketch, Blank *blanks)
{
    const Reading *one = &sketch->readings[0], *other = &sketch->readings[1];
    int leaf, i = sketch_common_steps(sketch, &leaf);
    blanks[leaf].before =
        sets_single(costs->sets, costs->tables->conflicts[sketch->conflict].token);
    blanks[leaf].direct = (i < one->length && one->steps[i] == SKETCH_LEAF) ||
                          (i < other->length && other->steps[i] == SKETCH_LEAF);
}

static SetId first_tokens(Costs *costs, SymbolId symbol)
{
    return is_token(costs->grammar, symbol)
               ? sets_single(costs->sets, symbol)
               : sets_id(costs->sets, grammar_first(costs->grammar, symbol));
}

/* A blank for each leaf, and one more whose `before` is what may follow the phrase; or NULL if
 * the tables do not allow the readings. */
static Blank *find_blanks(const Attempt *attempt, const Sketch *sketch)
{
    Costs *costs = attempt->costs;
    Blank *blanks = NEW_ARRAY(attempt->scratch, Blank, sketch->nleaves + 1);
    for (int i = 0; i <= sketch->nleaves; i++)
        blanks[i] = (Blank){i < sketch->nleaves ? sketch->leaves[i] : NO_SYMBOL, .before = SET_ALL};
    if (sketch->conflict != NO_CONFLICT)
        pin_fork(costs, sketch, blanks);
    if (!run_reading(attempt, sketch, 0, blanks) || !run_reading(attempt, sketch, 1, blanks))
        return NULL;
    for (int i = sketch->nleaves - 1; i >= 0; i--) {
        SetId next = first_tokens(costs, blanks[i].symbol);
        blanks[i].after = blanks[i + 1].before;
        if (costs->grammar->nullable[blanks[i].symbol] && !blanks[i].direct)
            next = sets_or(costs->sets, next, blanks[i].after);
        blanks[i].before = sets_and(costs->sets, blanks[i].before, next);
        if (blanks[i].before == SET_EMPTY)
            return NULL;
    }
    return blanks;
}

/* The sketch of the whole input, up to and with the final $end.  `nbefore` is set to the number of
 * leaves that were put in front. */
static Sketch surround(const Attempt *attempt, const Sketch *phrase, IdList context, int *nbefore)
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
            VEC_PUSH(arena, closing, SKETCH_LEAF);
        }
        if (i < context.len - 1)
            VEC_PUSH(arena, closing, grammar->items[context.at[i]].rule);
    }

    Sketch whole = {.leaves = leaves.at, .nleaves = leaves.len, .conflict = phrase->conflict};
    for (int side = 0; side < 2; side++) {
        const Reading *inner = &phrase->readings[side];
        int32_t *steps = NEW_ARRAY(arena, int32_t, *nbefore + inner->length + closing.len);
        int length = 0;
        while (length < *nbefore)
            steps[length++] = SKETCH_LEAF;
        for (int i = 0; i < inner->length; i++)
            steps[length++] = inner->steps[i];
        for (int i = 0; i < closing.len; i++)
            steps[length++] = closing.at[i];
        whole.readings[side] = (Reading){steps, length};
    }
    return whole;
}

/* Spell out the leaves from left to right.  Returns how many could be. */
static int fill_blanks(const Attempt *attempt, Blank *blanks, int count, Filling *fillings)
{
    Costs *costs = attempt->costs;
    for (int i = 0; i < count; i++) {
        if (is_token(costs->grammar, blanks[i].symbol))
            continue;
        /* Constraints that rule nothing out are dropped, so that more answers can be reused. */
        if (!costs->grammar->nullable[blanks[i].symbol] &&
            blanks[i].before == first_tokens(costs, blanks[i].symbol))
            blanks[i].before = SET_ALL;
        fillings[i] = spell(&attempt->completer->speller, &blanks[i], attempt->budget);
        if (!fillings[i].steps)
            return i;
        blanks[i + 1].before = fillings[i].after;
    }
    return count;
}

static Witness *assemble(Arena *arena, const Sketch *whole, const Filling *fillings)
{
    Witness *witness = NEW(arena, Witness);
    IntVec sentence = {0};
    for (int side = 0; side < 2; side++) {
        const Reading *reading = &whole->readings[side];
        IntVec rules = {0};
        sentence.len = 0;
        for (int i = 0, leaf = 0; i < reading->length; i++) {
            int32_t step =
                reading->steps[i] == SKETCH_LEAF ? ~whole->leaves[leaf] : reading->steps[i];
            Filling part = {&step, 1, SET_ALL};
            if (reading->steps[i] == SKETCH_LEAF && fillings[leaf++].steps)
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
        witness->parses[side] = (Parse){rules.at, rules.len};
    }
    witness->sentence = sentence.at;
    witness->length = sentence.len - 1;
    return witness;
}

static IdList find_context(const Attempt *attempt, Place place, const IntVec *shunned)
{
    Completer *completer = attempt->completer;
    Costs *costs = attempt->costs;
    if (shunned->len)
        return context_find(costs, attempt->scratch, place, shunned, attempt->budget);
    int32_t known = intern_find(&completer->places, &place, sizeof place);
    if (known >= 0)
        return completer->contexts.at[known];
    IdList context = context_find(costs, costs->arena, place, shunned, attempt->budget);
    if (context.len || budget_left(attempt->budget) > 0) {
        VEC_PUSH(costs->arena, completer->contexts, context);
        intern(&completer->places, &place, sizeof place, NULL);
    }
    return context;
}

/* What must follow the phrase.  If it can end in nothing but empty leaves, and those cannot supply
 * the token that is needed before them, then what follows has to. */
static SetId tokens_after(Costs *costs, const Blank *blanks, int count)
{
    SetId after = blanks[count].before;
    for (int i = count - 1; i >= 0 && costs->grammar->nullable[blanks[i].symbol]; i--)
        if (sets_and(costs->sets, blanks[i].before, first_tokens(costs, blanks[i].symbol)) ==
            SET_EMPTY)
            after = sets_and(costs->sets, after, blanks[i].before);
    return after;
}

static Witness *complete_at(const Attempt *attempt, Arena *arena, const Sketch *phrase, SetId after)
{
    IntVec shunned = {0};
    for (int tries = 0; tries < MAX_CONTEXTS; tries++) {
        IdList context =
            find_context(attempt, (Place){phrase->state, phrase->root, after}, &shunned);
        if (!context.len)
            return NULL;
        int nbefore;
        Sketch whole = surround(attempt, phrase, context, &nbefore);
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
static const IntVec *find_places(const Attempt *attempt, SymbolId symbol)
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
static StateId fork_state(const Attempt *attempt, const Sketch *sketch)
{
    const Tables *tables = attempt->costs->tables;
    const Reading *one = &sketch->readings[0], *other = &sketch->readings[1];
    StateId *top = NEW_ARRAY(attempt->scratch, StateId, one->length + 1);
    *top = sketch->state;
    for (int i = 0, leaf = 0; i < one->length && i < other->length && *top != NO_STATE; i++) {
        RuleId rule = one->steps[i];
        if (rule != other->steps[i])
            break;
        top -= rule == SKETCH_LEAF ? 0 : tables->grammar->rules[rule].length;
        top[1] = tables_goto(tables, *top,
                             rule == SKETCH_LEAF ? sketch->leaves[leaf++]
                                                 : tables->grammar->rules[rule].lhs);
        top++;
    }
    return *top;
}

Witness *sketch_complete(Completer *completer, Arena *arena, const Sketch *sketch, Budget *budget)
{
    Attempt attempt = {completer, completer->costs, arena_child(arena), budget};
    const Tables *tables = attempt.costs->tables;
    IdList places = {&sketch->state, 1};
    if (sketch->state == NO_STATE)
        places = ids_of(find_places(&attempt, sketch->root));
    Witness *witness = NULL;
    for (int i = 0, tries = 0;
         !witness && i < places.len && tries < MAX_PLACES && budget_spend(budget, 10); i++) {
        Sketch placed = *sketch;
        placed.state = places.at[i];
        if (sketch->conflict != NO_CONFLICT &&
            fork_state(&attempt, &placed) != tables->conflicts[sketch->conflict].state)
            continue;
        const Blank *blanks = find_blanks(&attempt, &placed);
        if (blanks) {
            tries++;
            witness = complete_at(&attempt, arena, &placed,
                                  tokens_after(attempt.costs, blanks, sketch->nleaves));
        }
    }
    arena_free(attempt.scratch);
    return witness;
}

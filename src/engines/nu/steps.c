#include "engines/nu/steps.h"

static const PositionState *place_of(const Stepper *stepper, StateId position)
{
    return &stepper->positions->all.at[position];
}

static int reach_of(const Stepper *stepper, StateId position)
{
    return stepper->limits->reach[place_of(stepper, position)->origin];
}

static int height_plus(const Stepper *stepper, int height, int cells)
{
    return height + cells > stepper->limits->height ? HEIGHT_MANY : height + cells;
}

static bool may_choose(const Cursor *cursor, int choice)
{
    return cursor->choice == CHOICE_FREE || cursor->choice == choice;
}

static bool at_fork(const CursorPair *pair)
{
    return pair->cursors[0].height == 0 && pair->cursors[1].height == 0;
}

static bool poppable(const Stepper *stepper, StateId position)
{
    const Word *known = stepper->limits->poppable;
    return bits_has(known ? known : stepper->region->popped, place_of(stepper, position)->origin);
}

static bool in_one_state(const Stepper *stepper, const CursorPair *pair)
{
    return place_of(stepper, pair->cursors[0].position)->origin ==
           place_of(stepper, pair->cursors[1].position)->origin;
}

/* Can what both have just shifted be part of different trees?
 *
 * A cell on the floor may be the very root, if its symbol derives itself.  Any other will be popped
 * before the join, so it needs a rule that may be reduced.  In one state the parsers act alike
 * until they part again.  If they do not part, they reduce together, by a rule that must begin
 * below what they shifted together.  If they do, they behave as from a fork with these cells in the
 * base, and must pop them all. */
static bool rank_shifting(const Stepper *stepper, const CursorPair *from, const CursorPair *to)
{
    StateId position = to->cursors[0].position;
    if ((to->cursors[0].height == 1 || to->cursors[1].height == 1) &&
        stepper->positions->cyclic[place_of(stepper, position)->state.symbol])
        return true;
    if (!in_one_state(stepper, to))
        return reach_of(stepper, position) > 0 && reach_of(stepper, to->cursors[1].position) > 0;
    if (reach_of(stepper, position) > to->together)
        return true;
    return reach_of(stepper, position) > 0 && poppable(stepper, position) &&
           (!in_one_state(stepper, from) || poppable(stepper, from->cursors[0].position));
}

/* The lookaheads on which both cursors can take the same first action of a subtree. */
typedef struct {
    Word *any, *empty; /* `empty`: by an empty rule. */
} Starts;

static void shift_symbol(const Stepper *stepper, const CursorPair *pair, const Starts *starts,
                         SymbolId symbol, const StateId targets[2])
{
    GraphStep step = {.to.together = pair->together + 1, .exit = NO_EXIT};
    for (int side = 0; side < 2; side++)
        step.to.cursors[side] =
            (Cursor){targets[side], .height = height_plus(stepper, pair->cursors[side].height, 1)};
    if (!rank_shifting(stepper, pair, &step.to))
        return;
    int reach = MIN(reach_of(stepper, targets[0]), reach_of(stepper, targets[1]));
    step.to.together = MIN(step.to.together, reach);

    const Grammar *grammar = stepper->positions->tables->grammar;
    Rows rows = stepper->positions->rows;
    Word *tokens = row_at(rows, stepper->work, 2), *next = row_at(rows, stepper->work, 3);
    if (!row_and(rows, next, place_of(stepper, targets[0])->acts,
                 place_of(stepper, targets[1])->acts))
        return;
    step.tokens = tokens;
    step.next = next;
    if (is_token(grammar, symbol)) {
        bits_clear(tokens, rows.words);
        bits_add(tokens, symbol);
        stepper->visit(stepper->context, &step);
        return;
    }
    if (row_and(rows, tokens, starts->any, grammar_first(grammar, symbol)))
        stepper->visit(stepper->context, &step);
    step.next = NULL;
    if (grammar->nullable[symbol] && row_and(rows, tokens, starts->empty, next))
        stepper->visit(stepper->context, &step);
}

/* False if there are none among `tokens`. */
static bool find_starts(const Stepper *stepper, const CursorPair *pair, const Word *tokens,
                        const Starts *starts)
{
    const Cursor *cursors = pair->cursors;
    const PositionState *one = place_of(stepper, cursors[0].position);
    const PositionState *other = place_of(stepper, cursors[1].position);
    const PositionExit *exits = stepper->positions->exits.at;
    Rows rows = stepper->positions->rows;
    bits_clear(starts->empty, rows.words);
    for (int i = 0; i < one->nexits; i++) {
        const PositionExit *exit = &exits[one->first_exit + i];
        if (exit->length > 0 || !may_choose(&cursors[0], CHOICE_EXIT + i))
            continue;
        budget_spend(stepper->region->budget, other->nexits / 4);
        for (int j = 0; j < other->nexits; j++) {
            const PositionExit *other_exit = &exits[other->first_exit + j];
            if (other_exit->rule == exit->rule && may_choose(&cursors[1], CHOICE_EXIT + j) &&
                row_and(rows, starts->any, exit->lookahead, other_exit->lookahead))
                row_merge(rows, starts->empty, starts->any);
        }
    }
    if (may_choose(&cursors[0], CHOICE_SHIFT) && may_choose(&cursors[1], CHOICE_SHIFT))
        row_and(rows, starts->any, one->state.shifts, other->state.shifts);
    else
        bits_clear(starts->any, rows.words);
    if (row_and(rows, starts->empty, starts->empty, tokens))
        row_merge(rows, starts->any, starts->empty);
    return row_and(rows, starts->any, starts->any, tokens);
}

static void shift_together(const Stepper *stepper, const CursorPair *pair, const Word *tokens)
{
    Starts starts = {stepper->work, row_at(stepper->positions->rows, stepper->work, 1)};
    if (!find_starts(stepper, pair, tokens, &starts))
        return;
    const PositionState *one = place_of(stepper, pair->cursors[0].position);
    const PositionState *other = place_of(stepper, pair->cursors[1].position);
    const Grammar *grammar = stepper->positions->tables->grammar;
    const Transition *a = one->state.transitions, *a_end = a + one->state.ntransitions;
    const Transition *b = other->state.transitions, *b_end = b + other->state.ntransitions;
    budget_spend(stepper->region->budget,
                 (one->state.ntransitions + other->state.ntransitions) / 3);
    while (a < a_end && b < b_end) {
        SymbolId left = a->symbol, right = b->symbol;
        if (left == right && (!is_token(grammar, left) || bits_has(starts.any, left)))
            shift_symbol(stepper, pair, &starts, left, (StateId[]){a->target, b->target});
        a += left <= right;
        b += right <= left;
    }
}

/* One cursor is to reduce; the other is to shift, or to take `rival`. */
typedef struct {
    const Cursor *mover, *other;
    int exit, rival;
    int choice;    /* What the other has to remember. */
    bool first;    /* The mover wins a tie. */
    bool same_lhs; /* So a tie is a join. */
    const Word *tokens;
} CursorMove;

typedef struct {
    int low, high; /* Inclusive. */
} Depths;

static Depths possible_depths(const Cursor *cursor, int length)
{
    if (cursor->height == HEIGHT_MANY)
        return (Depths){DEPTH_ABOVE, MAX(length - 2, DEPTH_ABOVE)};
    int depth = MAX(length - cursor->height, DEPTH_ABOVE);
    return (Depths){depth, depth};
}

static bool has_floor_in(const Return *outcome, const Word *set)
{
    for (int i = 0; set && i < outcome->floors.len; i++)
        if (bits_has(set, outcome->floors.at[i]))
            return true;
    return false;
}

/* Can the other cursor stand on one of the outcome's floors? */
static bool floor_fits(const Stepper *stepper, const Cursor *other, const Return *outcome)
{
    if (outcome->depth == DEPTH_ABOVE || other->height != 1)
        return true;
    return has_floor_in(outcome, region_beneath(stepper->region, other->position));
}

/* Can the rival reduction have an outcome that comes after this one, from the same floor? */
static bool comes_first(const Stepper *stepper, const CursorMove *move, const Return *outcome)
{
    const Returns *rival = region_returns(stepper->region, move->other->position, move->rival);
    Depths depths = possible_depths(move->other, stepper->positions->exits.at[move->rival].length);
    bool wins_tie = move->first && (!move->same_lhs || outcome->depth == DEPTH_ABOVE);
    for (int depth = MAX(depths.low, outcome->depth + !wins_tie); depth <= depths.high; depth++)
        if (outcome->depth == DEPTH_ABOVE ? rival->begins[depth + 1] < rival->begins[depth + 2]
                                          : has_floor_in(outcome, rival->floors[depth]))
            return true;
    return false;
}

/* If the rival can pop the same cells of the base for the same nonterminal, the two join. */
static void try_join(const Stepper *stepper, const CursorMove *move, Return *outcome)
{
    const Returns *rival = region_returns(stepper->region, move->other->position, move->rival);
    Depths depths = possible_depths(move->other, stepper->positions->exits.at[move->rival].length);
    Word *tokens = row_at(stepper->positions->rows, stepper->work, 2);
    if (outcome->depth < MAX(depths.low, 0) || outcome->depth > depths.high ||
        !has_floor_in(outcome, rival->floors[outcome->depth]) ||
        !row_and(stepper->positions->rows, tokens, move->tokens,
                 place_of(stepper, outcome->target)->acts))
        return;
    GraphStep step = {.tokens = tokens, .joins = true, .exit = move->exit, .outcome = outcome};
    stepper->visit(stepper->context, &step);
}

static void take_outcome(const Stepper *stepper, const CursorMove *move, Return *outcome)
{
    const PositionExit *exit = &stepper->positions->exits.at[move->exit];
    const PositionState *target = place_of(stepper, outcome->target);
    const PositionState *beside = place_of(stepper, move->other->position);
    Cursor mover = {outcome->target, .height = 1}, other = *move->other;
    if (outcome->depth == DEPTH_ABOVE) {
        if (reach_of(stepper, outcome->target) == 0)
            return;
        mover.height = move->mover->height == HEIGHT_MANY
                           ? HEIGHT_MANY
                           : height_plus(stepper, move->mover->height - exit->length, 1);
    }
    other.height = height_plus(stepper, other.height, MAX(outcome->depth, 0));
    bool level = mover.height == 1 && other.height == 1;
    if (level && target != beside && target->state.symbol == beside->state.symbol)
        return; /* One symbol leads from the floor to one position. */

    Word *tokens = row_at(stepper->positions->rows, stepper->work, 2);
    if (!row_and(stepper->positions->rows, tokens, move->tokens, target->acts))
        return;
    bool raced = move->rival != NO_EXIT && stepper->positions->exits.at[move->rival].length > 0;
    if (raced ? !comes_first(stepper, move, outcome) : !floor_fits(stepper, move->other, outcome))
        return;
    other.choice = move->choice;
    GraphStep step = {
        .to.cursors = {mover, other},
        .tokens = tokens,
        .joins = level && target == beside,
        .exit = move->exit,
        .outcome = outcome,
    };
    stepper->visit(stepper->context, &step);
}

static void take_turn(const Stepper *stepper, const CursorMove *move)
{
    const Returns *returns = region_returns(stepper->region, move->mover->position, move->exit);
    Depths depths = possible_depths(move->mover, stepper->positions->exits.at[move->exit].length);
    int begin = returns->begins[depths.low + 1], end = returns->begins[depths.high + 2];
    if (!budget_spend(stepper->region->budget, 1 + 2 * (end - begin)))
        return;
    for (int i = begin; i < end; i++) {
        if (move->same_lhs)
            try_join(stepper, move, &returns->at[i]);
        take_outcome(stepper, move, &returns->at[i]);
    }
}

/* Can the cursor on `side` take `exit` while the other is to take `rival`?  Sets `first`. */
static bool may_lead(const CursorPair *pair, int side, const PositionExit *exit,
                     const PositionExit *rival, bool *first)
{
    if (exit->rule == rival->rule && (at_fork(pair) || exit->length <= pair->together))
        return false;
    *first = exit->rank != rival->rank   ? exit->rank < rival->rank
             : exit->rule != rival->rule ? exit->rule < rival->rule
                                         : side == 0;
    return exit->length > 0 || (rival->length == 0 && *first);
}

/* Where every lookahead of an action implies it, to remember it would only make more nodes. */
static int choice_to_keep(const Stepper *stepper, const PositionState *place, int choice,
                          const Word *tokens)
{
    bool implied = !bits_meet(tokens, place->choices, stepper->positions->rows.words);
    return implied || choice > CHOICE_MAX ? CHOICE_FREE : choice;
}

/* `allowed` are the lookaheads on which the cursor on `side` can take exit `index`. */
static void reduce_by(const Stepper *stepper, const CursorPair *pair, int side, int index,
                      const Word *allowed)
{
    Rows rows = stepper->positions->rows;
    Word *tokens = row_at(rows, stepper->work, 1);
    CursorMove move = {&pair->cursors[side], &pair->cursors[!side], index, NO_EXIT,
                       .tokens = tokens};
    const PositionState *beside = place_of(stepper, move.other->position);
    const PositionExit *exit = &stepper->positions->exits.at[index];
    bool same_state = in_one_state(stepper, pair);
    if (may_choose(move.other, CHOICE_SHIFT) &&
        row_and(rows, tokens, allowed, beside->state.shifts) &&
        (!same_state || row_and(rows, tokens, tokens, exit->forking))) {
        move.choice = choice_to_keep(stepper, beside, CHOICE_SHIFT, beside->state.shifts);
        take_turn(stepper, &move);
    }
    budget_spend(stepper->region->budget, beside->nexits);
    for (int i = 0; i < beside->nexits; i++) {
        move.rival = beside->first_exit + i;
        const PositionExit *rival = &stepper->positions->exits.at[move.rival];
        move.same_lhs = exit->lhs == rival->lhs && exit->length > 0 && rival->length > 0;
        bool parting = same_state && exit->rule != rival->rule;
        if (may_choose(move.other, CHOICE_EXIT + i) &&
            may_lead(pair, side, exit, rival, &move.first) &&
            row_and(rows, tokens, allowed, parting ? rival->forking : rival->lookahead) &&
            (!parting || row_and(rows, tokens, tokens, exit->forking))) {
            move.choice = choice_to_keep(stepper, beside, CHOICE_EXIT + i, rival->lookahead);
            take_turn(stepper, &move);
        }
    }
}

void steps_from(const Stepper *stepper, const CursorPair *pair, const Word *tokens)
{
    Rows rows = stepper->positions->rows;
    for (int side = 0; side < 2; side++) {
        const PositionState *place = place_of(stepper, pair->cursors[side].position);
        budget_spend(stepper->region->budget, 1 + place->nexits);
        for (int index = place->first_exit; index < place->first_exit + place->nexits; index++) {
            const PositionExit *exit = &stepper->positions->exits.at[index];
            Word *allowed = stepper->work;
            if (may_choose(&pair->cursors[side], CHOICE_EXIT + index - place->first_exit) &&
                row_and(rows, allowed, tokens, exit->lookahead) &&
                row_and(rows, allowed, allowed,
                        row_at(rows, stepper->limits->reductions, exit->origin)))
                reduce_by(stepper, pair, side, index, allowed);
        }
    }
    if (!at_fork(pair) && !stepper->reductions_only)
        shift_together(stepper, pair, tokens);
}

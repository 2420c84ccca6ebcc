#include "parse/run.h"

#include "parse/tree.h"

enum { NO_ACTION = -2 };

static Action first_action(const State *state, SymbolId token)
{
    if (bits_has(state->shifts, token))
        return ACTION_SHIFT;
    for (int i = 0; i < state->nreductions; i++)
        if (bits_has(state->reductions[i].lookahead, token))
            return state->reductions[i].rule;
    return NO_ACTION;
}

static bool is_forbidden(const Tables *tables, StateId state, SymbolId token)
{
    int low = 0;
    for (int high = tables->nresolutions; low < high;) {
        int middle = (low + high) / 2;
        if (tables->resolutions[middle].state < state)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < tables->nresolutions && tables->resolutions[low].state == state; low++)
        if (tables->resolutions[low].token == token &&
            tables->resolutions[low].as == RESOLVED_ERROR)
            return true;
    return false;
}

/* A cycle or a hidden left recursion can make the parser reduce for ever, hence a limit. */
static int64_t step_limit(int length)
{
    return 256 * ((int64_t)length + 8);
}

static RunResult run_up_to(Arena *scratch, const Tables *tables, Sentence sentence, Moves *moves,
                           int64_t limit)
{
    IntVec stack = {0};
    VEC_PUSH(scratch, stack, 0);
    for (int position = 0; limit > 0; limit--) {
        StateId top = VEC_LAST(stack);
        if (tables->states[top].accepting)
            return RUN_ACCEPTED;
        SymbolId symbol = sentence_token(sentence, position);
        Action action = first_action(&tables->states[top], symbol);
        if (action == NO_ACTION)
            return is_forbidden(tables, top, symbol) ? RUN_FORBIDDEN : RUN_REJECTED;
        if (moves)
            VEC_PUSH(scratch, *moves, (Move){top, symbol, action});
        if (action == ACTION_SHIFT) {
            position++;
        } else {
            stack.len -= tables->grammar->rules[action].length;
            symbol = tables->grammar->rules[action].lhs;
        }
        VEC_PUSH(scratch, stack, tables_goto(tables, VEC_LAST(stack), symbol));
    }
    return RUN_UNKNOWN;
}

RunResult run_deterministic(Arena *scratch, const Tables *tables, Sentence sentence, Moves *moves)
{
    return run_up_to(scratch, tables, sentence, moves, step_limit(sentence.length));
}

int steps_followed(Arena *scratch, const Tables *tables, Sentence sentence, Reductions parse)
{
    Tree tree = tree_from_parse(scratch, tables->grammar, parse);
    int offset = sentence.length - VEC_LAST(tree).end; /* The token that chooses a start symbol. */
    Moves moves = {0};
    VEC_RESERVE(scratch, moves, offset + tree.len + 1);
    run_up_to(scratch, tables, sentence, &moves, offset + tree.len + 1);
    int steps = 0;
    for (; offset + steps < moves.len; steps++) {
        bool shifts = steps == tree.len || tree.at[steps].rule == NO_RULE;
        if (moves.at[offset + steps].action != (shifts ? ACTION_SHIFT : tree.at[steps].rule))
            break;
    }
    return steps;
}

bool cell_is_forbidden(const Tables *tables, StateId state, SymbolId token)
{
    return first_action(&tables->states[state], token) == NO_ACTION &&
           is_forbidden(tables, state, token);
}

/* Would the parser come to shift `token`?  What it pushes on `stack` goes in `above`. */
static bool would_shift(Arena *scratch, const Tables *tables, IdList stack, SymbolId token,
                        IntVec *above)
{
    above->len = 0;
    StateId top = stack.at[stack.len - 1];
    for (int64_t limit = step_limit(stack.len); limit > 0; limit--) {
        Action action = first_action(&tables->states[top], token);
        if (action < 0)
            return action == ACTION_SHIFT;
        const Rule *rule = &tables->grammar->rules[action];
        stack.len -= MAX(rule->length - above->len, 0);
        above->len = MAX(above->len - rule->length, 0);
        top =
            tables_goto(tables, above->len ? VEC_LAST(*above) : stack.at[stack.len - 1], rule->lhs);
        VEC_PUSH(scratch, *above, top);
    }
    return false;
}

SyntaxError error_after(Arena *arena, const Tables *tables, const Moves *moves)
{
    int count = moves->len, position = 0;
    while (count > 0 && moves->at[count - 1].action != ACTION_SHIFT)
        count--;
    IntVec stack = {0}, above = {0};
    VEC_PUSH(arena, stack, 0);
    for (int i = 0; i < count; i++) {
        Step step = move_step(moves->at[i]);
        position += step_is_shift(step);
        stack.len -= step_pops(tables->grammar, step);
        VEC_PUSH(arena, stack,
                 tables_goto(tables, VEC_LAST(stack), step_symbol(tables->grammar, step)));
    }
    Word *expected = bits_new(arena, tables->grammar->token_words);
    for (SymbolId token = 0; token < tables->grammar->ntokens; token++)
        if (token != SYMBOL_ERROR && would_shift(arena, tables, ids_of(&stack), token, &above))
            bits_add(expected, token);
    return (SyntaxError){position, expected};
}

Derivation derivation_of_moves(Arena *arena, const Grammar *grammar, const Moves *moves)
{
    int first = selects_start(grammar, moves->at[0].token);
    Step *steps = NEW_ARRAY(arena, Step, moves->len);
    for (int i = first; i < moves->len - 1; i++)
        steps[i - first] = move_step(moves->at[i]);
    return (Derivation){steps, moves->len - 1 - first};
}

Moves moves_of_derivation(Arena *arena, const Tables *tables, Sentence sentence,
                          Derivation derivation)
{
    Moves moves = {0};
    IntVec stack = {0};
    VEC_PUSH(arena, stack, 0);
    int first = selects_start(tables->grammar, sentence_token(sentence, 0)) ? -1 : 0;
    for (int i = first, position = 0; i <= derivation.length; i++) {
        SymbolId token = sentence_token(sentence, position);
        Step step = i < 0 || i == derivation.length ? shift_step(token) : derivation.steps[i];
        Move move = {VEC_LAST(stack), token, step_is_shift(step) ? ACTION_SHIFT : step};
        VEC_PUSH(arena, moves, move);
        if (!tables_allow(tables, move.state, token, move.action))
            break;
        position += step_is_shift(step);
        stack.len -= step_pops(tables->grammar, step);
        VEC_PUSH(arena, stack,
                 tables_goto(tables, VEC_LAST(stack), step_symbol(tables->grammar, step)));
    }
    return moves;
}

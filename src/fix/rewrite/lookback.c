#include "fix/rewrite/lookback.h"

#include "base/intern.h"

bool keep_chosen(const Tables *tables, StateId state, RuleId rule, Word *tokens)
{
    const Word *lookahead = tables_lookahead(tables, state, rule);
    int words = tables->grammar->token_words;
    if (!lookahead || !bits_and(tokens, tokens, lookahead, words))
        return false;
    if (tables->states[state].nreductions + (tables->states[state].nshifts > 0) < 2)
        return true;
    ConflictId end;
    for (ConflictId c = conflicts_of_state(tables, state, &end); c < end; c++)
        if (tables->conflicts[c].actions[0] != rule)
            bits_remove(tokens, tables->conflicts[c].token);
    return bits_any(tokens, words);
}

void prepend_first(const Grammar *grammar, SymbolId symbol, Word *tokens)
{
    if (is_token(grammar, symbol) || !grammar->nullable[symbol])
        bits_clear(tokens, grammar->token_words);
    if (is_token(grammar, symbol))
        bits_add(tokens, symbol);
    else
        bits_merge(tokens, grammar_first(grammar, symbol), grammar->token_words);
}

static IntVec states_before(Arena *arena, const Tables *tables, StateId state, int distance)
{
    IntVec states = {0};
    VEC_PUSH(arena, states, state);
    for (; distance > 0; distance--) {
        IntVec earlier = {0};
        for (int i = 0; i < states.len; i++) {
            const State *later = &tables->states[states.at[i]];
            ids_append(arena, &earlier, (IdList){later->predecessors, later->npredecessors});
        }
        ids_sort_unique(&earlier);
        states = earlier;
    }
    return states;
}

typedef struct {
    StateId from;
    SymbolId symbol;
} GotoPlace;

typedef struct {
    Arena *scratch;
    const Tables *tables;
    SymbolId token;
    Map seen; /* By the number of a goto. */
    VEC(GotoPlace) todo;
} LookbackWalk;

/* Go back from `item` in `state` to where its rule began.  True if the token can follow it there.
 */
static bool step_out(LookbackWalk *walk, StateId state, ItemId item)
{
    const Tables *tables = walk->tables;
    SymbolId lhs = item_lhs(tables->grammar, item);
    IntVec origins = states_before(walk->scratch, tables, state, item_dot(tables->grammar, item));
    bool follows = false;
    for (int i = 0; i < origins.len; i++) {
        int number = tables_goto_number(tables, origins.at[i], lhs);
        if (number < 0 || !bits_has(tables_follow(tables, number), walk->token))
            continue;
        follows = true;
        if (++*map_at(&walk->seen, (uint64_t)number) == 0)
            VEC_PUSH(walk->scratch, walk->todo, (GotoPlace){origins.at[i], lhs});
    }
    return follows;
}

void lookback_add(Arena *arena, const Tables *tables, Move move, Lookback *found)
{
    const Grammar *grammar = tables->grammar;
    Arena *scratch = arena_child(arena);
    LookbackWalk walk = {scratch, tables, move.token, .seen.arena = scratch};
    step_out(&walk, move.state,
             grammar->rules[move.action].item + grammar->rules[move.action].length);
    for (int i = 0, ndirect = walk.todo.len; i < walk.todo.len; i++) {
        GotoPlace place = walk.todo.at[i];
        const State *state = &tables->states[tables_goto(tables, place.from, place.symbol)];
        for (int k = 0; k < state->nkernel; k++) {
            ItemId item = state->kernel[k], end = item;
            bool begins = false;
            for (SymbolId next; (next = grammar->items[end].next) != NO_SYMBOL; end++) {
                begins |= is_token(grammar, next)
                              ? next == move.token
                              : bits_has(grammar_first(grammar, next), move.token);
                if (is_token(grammar, next) || !grammar->nullable[next])
                    break;
            }
            bool passes =
                grammar->items[end].next == NO_SYMBOL && step_out(&walk, place.from, item - 1);
            if ((begins || passes) && i < ndirect)
                ids_add(arena, &found->direct, item - 1);
            if (begins)
                ids_add(arena, &found->sites, item - 1);
            if (passes)
                ids_add(arena, &found->inner, item - 1);
        }
    }
    arena_free(scratch);
}

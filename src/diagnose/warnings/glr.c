#include "diagnose/warnings/glr.h"

#include "diagnose/warnings/choice.h"

/* The states that can be pushed on one of them, for one lookahead, without reading a token.  This
 * takes any nullable nonterminal to be possible where the state has an empty reduction to begin it
 * with, so it finds every loop, and under precedence perhaps one more. */
static bool returns_to(Arena *scratch, const Tables *tables, StateId start, SymbolId token)
{
    const Grammar *grammar = tables->grammar;
    IntVec reached = {0};
    VEC_PUSH(scratch, reached, start);
    for (int next = 0; next < reached.len; next++) {
        const State *state = &tables->states[reached.at[next]];
        bool begins = false;
        for (int i = 0; i < state->nreductions; i++)
            begins |= grammar->rules[state->reductions[i].rule].length == 0 &&
                      bits_has(state->reductions[i].lookahead, token);
        for (int i = state->nshifts; begins && i < state->ntransitions; i++) {
            if (!grammar->nullable[state->transitions[i].symbol])
                continue;
            if (state->transitions[i].target == start)
                return true;
            ids_add(scratch, &reached, state->transitions[i].target);
        }
    }
    return false;
}

/* A parser that can leave such a loop has a conflict on the way round. */
bool find_glr_loop(Arena *arena, const Tables *tables, Move *move)
{
    Arena *scratch = arena_child(arena);
    bool found = false;
    for (ConflictId c = 0; c < tables->nconflicts && !found; c++) {
        const Conflict *cell = &tables->conflicts[c];
        for (int i = cell->actions[0] == ACTION_SHIFT; i < cell->nactions && !found; i++) {
            *move = (Move){cell->state, cell->token, cell->actions[i]};
            found = tables->grammar->nullable[tables->grammar->rules[move->action].lhs] &&
                    returns_to(scratch, tables, cell->state, cell->token);
        }
    }
    arena_free(scratch);
    return found;
}

bool glr_is_safe(FileContext *file)
{
    Move move;
    return generator_is_bison(file->written) && file->analysis->tables &&
           file->analysis->verdict == VERDICT_HARMLESS &&
           !find_glr_loop(file->arena, file->analysis->tables, &move);
}

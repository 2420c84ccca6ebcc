#include "engines/nu/positions.h"

#include "base/digraph.h"
#include "base/intern.h"
#include "grammar/corners.h"
#include "lr/build.h"

/* A guess, on the high side, at what a canonical state takes in the tables and here. */
enum { CANONICAL_STATE_BYTES = 4096 };

typedef struct {
    Arena *arena, *scratch;
    Budget *budget;
    PositionOptions options;
    Positions *positions;
    const Tables *canonical; /* Of the bare rules; only at lr1. */
    IntVec contexts;         /* By position: its state in `canonical`. */
    const int *first_reduction;
    const int32_t *ranks; /* By symbol. */
    Word *forbidden;      /* By reduction of the tables: the tokens that precedence took. */
} PositionBuilder;

int *number_reductions(Arena *arena, const Tables *tables)
{
    int *first = NEW_ARRAY(arena, int, tables->nstates + 1);
    for (StateId state = 0; state < tables->nstates; state++)
        first[state + 1] = first[state] + tables->states[state].nreductions;
    return first;
}

static void find_forbidden(PositionBuilder *builder)
{
    const Tables *tables = builder->positions->tables;
    Rows rows = builder->options.rows;
    builder->forbidden =
        rows_new(builder->scratch, rows, builder->first_reduction[tables->nstates]);
    for (int i = 0; i < tables->nresolutions; i++) {
        Resolution resolution = tables->resolutions[i];
        const State *state = &tables->states[resolution.state];
        int first = builder->first_reduction[resolution.state];
        for (int r = 0; r < state->nreductions; r++)
            if (resolution.as == RESOLVED_ERROR ||
                (resolution.as == RESOLVED_SHIFT && state->reductions[r].rule == resolution.rule))
                bits_add(row_at(rows, builder->forbidden, first + r), resolution.token);
    }
}

static void copy_states(PositionBuilder *builder)
{
    const Tables *tables = builder->positions->tables;
    for (StateId state = 0; state < tables->nstates; state++)
        VEC_PUSH(builder->arena, builder->positions->all,
                 (PositionState){.origin = state, .state = tables->states[state]});
}

static StateId product_state(PositionBuilder *builder, Map *known, StateId origin, StateId context)
{
    Positions *positions = builder->positions;
    int32_t *id = map_at(known, map_key(origin, context));
    if (*id < 0) {
        *id = positions->all.len;
        VEC_PUSH(builder->arena, positions->all,
                 (PositionState){.origin = origin, .state = positions->tables->states[origin]});
        VEC_PUSH(builder->scratch, builder->contexts, context);
    }
    return *id;
}

/* Run the tables and the canonical automaton side by side.  Precedence acts on the tables' states,
 * so the canonical automaton could not apply it in the same way by itself. */
static bool split_states(PositionBuilder *builder)
{
    Positions *positions = builder->positions;
    Map known = {.arena = builder->scratch};
    Edges backward = {0};
    product_state(builder, &known, 0, 0);
    for (StateId from = 0; from < positions->all.len; from++) {
        State state = positions->all.at[from].state;
        if (!budget_spend(builder->budget, 5 + 4 * state.ntransitions))
            return false;
        Transition *transitions = COPY_ARRAY(builder->arena, state.transitions, state.ntransitions);
        for (Transition *edge = transitions; edge < transitions + state.ntransitions; edge++) {
            StateId context =
                tables_goto(builder->canonical, builder->contexts.at[from], edge->symbol);
            edge->target = product_state(builder, &known, edge->target, context);
            VEC_PUSH(builder->scratch, backward, (Edge){edge->target, from});
        }
        positions->all.at[from].state.transitions = transitions;
    }
    Digraph graph = digraph_from(builder->arena, positions->all.len, &backward);
    for (StateId at = 0; at < positions->all.len; at++) {
        State *state = &positions->all.at[at].state;
        state->predecessors = &graph.targets[graph.starts[at]];
        state->npredecessors = graph.starts[at + 1] - graph.starts[at];
    }
    return true;
}

static const Word *lookahead_of(PositionBuilder *builder, StateId at, const Reduction *reduction,
                                int origin)
{
    if (builder->options.precision == PRECISION_LALR1)
        return reduction->lookahead;
    const Grammar *grammar = builder->positions->tables->grammar;
    Rows rows = builder->options.rows;
    Word *tokens = rows_new(builder->arena, rows, 1);
    if (builder->options.precision == PRECISION_LR1) {
        row_and(rows, tokens, reduction->lookahead,
                tables_lookahead(builder->canonical, builder->contexts.at[at], reduction->rule));
        return tokens;
    }
    if (builder->options.precision == PRECISION_SLR1)
        bits_copy(tokens, grammar_follow(grammar, grammar->rules[reduction->rule].lhs), rows.words);
    else
        memset(tokens, 0xff, rows.words * sizeof *tokens);
    bits_minus(tokens, tokens, row_at(rows, builder->forbidden, origin), rows.words);
    return tokens;
}

static PositionExit make_exit(PositionBuilder *builder, StateId at, int index)
{
    const PositionState *place = &builder->positions->all.at[at];
    const Reduction *reduction = &place->state.reductions[index];
    const Rule *rule = &builder->positions->tables->grammar->rules[reduction->rule];
    PositionExit exit = {
        .rule = reduction->rule,
        .lhs = rule->lhs,
        .length = rule->length,
        .rank = builder->ranks[rule->lhs],
        .origin = builder->first_reduction[place->origin] + index,
    };
    exit.lookahead = lookahead_of(builder, at, reduction, exit.origin);
    bool own = builder->options.unaided || builder->options.precision == PRECISION_LR1;
    exit.forking = own ? exit.lookahead : reduction->lookahead;
    return exit;
}

/* `taken` is room for a row. */
static void add_exits(PositionBuilder *builder, StateId at, Word *taken)
{
    Positions *positions = builder->positions;
    PositionState *place = &positions->all.at[at];
    int words = positions->rows.words;
    place->first_link = positions->nlinks;
    positions->nlinks += place->state.npredecessors;
    place->first_exit = positions->exits.len;
    place->nexits = place->state.nreductions;
    place->choices = bits_new(builder->arena, words);
    place->acts = COPY_ARRAY(builder->arena, place->state.shifts, words);
    place->forks = bits_new(builder->arena, words);
    bits_copy(taken, place->state.shifts, words);
    for (int i = 0; i < place->nexits; i++) {
        PositionExit exit = make_exit(builder, at, i);
        VEC_PUSH(builder->arena, positions->exits, exit);
        for (int w = 0; w < words; w++) {
            place->choices[w] |= place->acts[w] & exit.lookahead[w];
            place->acts[w] |= exit.lookahead[w];
            place->forks[w] |= taken[w] & exit.forking[w];
            taken[w] |= exit.forking[w];
        }
    }
}

static bool add_states(PositionBuilder *builder)
{
    if (builder->options.precision != PRECISION_LR1) {
        copy_states(builder);
        return true;
    }
    size_t room = arena_room(builder->arena) / CANONICAL_STATE_BYTES;
    TableOptions options = {LR_CANONICAL, .ignore_precedence = true,
                            .max_states = (int)MIN(room + 1, (size_t)POSITION_LIMIT),
                            .budget = builder->budget};
    builder->canonical =
        tables_build(builder->scratch, builder->positions->tables->grammar, options);
    return builder->canonical && split_states(builder);
}

Positions *positions_build(Arena *arena, const Tables *tables, PositionOptions options,
                           Budget *budget)
{
    Positions *positions = NEW(arena, Positions);
    *positions = (Positions){tables, options.precision, .rows = options.rows};
    PositionBuilder builder = {arena, arena_child(arena), budget, options, .positions = positions};
    builder.first_reduction = number_reductions(builder.scratch, tables);
    Corners units = corners_find(arena, tables->grammar, CORNER_WHOLE);
    builder.ranks = units.rank;
    positions->cyclic = units.recursive;
    if (options.precision < PRECISION_LALR1)
        find_forbidden(&builder);
    bool built = budget_spend(budget, tables->grammar->nitems) && add_states(&builder) &&
                 positions->all.len <= POSITION_LIMIT;
    Word *taken = rows_new(builder.scratch, options.rows, 1);
    for (StateId at = 0; built && at < positions->all.len; at++) {
        add_exits(&builder, at, taken);
        built = budget_spend(budget, (4 + options.rows.words) * (1 + positions->all.at[at].nexits));
    }
    arena_free(builder.scratch);
    return built ? positions : NULL;
}

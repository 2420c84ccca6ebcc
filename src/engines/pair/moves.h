/* What a pair of parsers can do next; `from` is the visit being expanded.  Private. */
#ifndef ENGINES_PAIR_MOVES_H
#define ENGINES_PAIR_MOVES_H

#include "engines/pair/chart.h"

typedef enum {
    NEXT_POP0, /* The first parser pops a cut stack. */
    NEXT_POP1,
    NEXT_ADVANCE0, /* It reduces, or stops reducing. */
    NEXT_ADVANCE1,
    NEXT_EXIT,
    NEXT_SHIFT,
    NEXT_CALL,
} NextMove;

NextMove pair_next_move(const PairSearch *search, const Pair *pair);

/* Enter a pair in the chart, unless it leads nowhere or a leaf does its work. */
void pair_admit(PairSearch *search, Pair pair, Visit visit);
/* What a new pair adds to its priority.  `visit` is the way to it. */
int pair_delay(PairSearch *search, const Pair *pair, const Visit *visit);
/* The owner of the cut stacks that cutting this side's stack makes. */
int32_t pair_cut_owner(PairSearch *search, const Pair *pair, int side);

/* Begin a reduction by the rule `id`. */
bool pair_reduce(PairSearch *search, Pair *pair, int side, RuleId id, CellKind kind, SetId *next);
/* Go on with a reduction that has `mode` cells left to pop, as far as the stack is known.  The
 * result is empty if `kind` and all those cells are. */
bool pair_pop(PairSearch *search, Pair *pair, int side, CellKind kind, SetId *next);
/* Let one parser make each of its reductions, or stop reducing. */
void pair_advance(PairSearch *search, VisitId from, const Pair *pair, int side);
/* Let both parsers shift each symbol that they can. */
void pair_shift(PairSearch *search, VisitId from, const Pair *pair);

/* Both parsers are ready to shift, which they do in the frame of their two states. */
void pair_call(PairSearch *search, VisitId from, const Pair *pair);
/* A parser has to pop the base of its frame. */
void pair_exit(PairSearch *search, VisitId from, const Pair *pair);
/* The root frame of this run that has `state` as its base. */
FrameId pair_root_frame(PairSearch *search, StateId state);
/* Pop the cut stack on top of a stack along each of its links, now and later. */
void pair_pop_cut(PairSearch *search, VisitId from, const Pair *pair, int side);
/* Let earlier pops of cut stacks follow links that are new.  False if there was nothing to do. */
bool pair_update_cuts(PairSearch *search);

static inline const Frame *frame_of(const PairSearch *search, const Pair *pair)
{
    return &search->frames.at[pair->frame];
}

static inline const Cell *top_cell(const PairSearch *search, const Pair *pair, int side)
{
    return stack_top(&search->stacks, pair->parsers[side].stack);
}

static inline StateId top_state(const PairSearch *search, const Pair *pair, int side)
{
    return pair->parsers[side].stack == STACK_EMPTY ? frame_of(search, pair)->key.base[side]
                                                    : top_cell(search, pair, side)->state;
}

static inline SymbolId top_symbol(const PairSearch *search, const Pair *pair, int side)
{
    return search->info->tables->states[top_state(search, pair, side)].symbol;
}

static inline bool is_popping(const Parser *parser)
{
    return parser->mode > 0;
}

static inline SymbolId reduced_symbol(const PairSearch *search, const Parser *parser)
{
    return parser->reduction < 0 ? ~parser->reduction
                                 : search->info->grammar->rules[parser->reduction].lhs;
}

/* Do the parsers shift in the frame that they are in, without calling another? */
static inline bool shifts_here(const PairSearch *search, const Pair *pair)
{
    return pair->flags & PAIR_FRESH || search->options.greedy;
}

/* A parser that stops reducing goes on with a shift or an empty reduction.  Before a call it need
 * not stop on an empty cell, since it can stop before that cell and make it in the next frame. */
static inline bool may_stop(const PairSearch *search, const Pair *pair, int side)
{
    return shifts_here(search, pair) || top_cell(search, pair, side)->kind != CELL_EMPTY;
}

/* Does one symbol cover all that this parser has read in its frame? */
static inline bool is_single(const PairSearch *search, const Pair *pair, int side)
{
    const Cell *cell = top_cell(search, pair, side);
    return !is_popping(&pair->parsers[side]) && cell->kind == CELL_NONEMPTY && cell->on_empty;
}

/* Both stacks have the same one cell on the left context, and so are the same. */
static inline bool is_join(const PairSearch *search, const Pair *pair)
{
    return frame_is_root(frame_of(search, pair)) && top_cell(search, pair, 0)->depth == 1 &&
           top_cell(search, pair, 1)->depth == 1 && !is_popping(&pair->parsers[0]) &&
           !is_popping(&pair->parsers[1]) && !top_cell(search, pair, 0)->cut &&
           !top_cell(search, pair, 1)->cut &&
           top_state(search, pair, 0) == top_state(search, pair, 1);
}

static inline int unfavoured_cost(const PairSearch *search, StateId state)
{
    return search->options.favoured && !bits_has(search->options.favoured, state) ? UNFAVOURED_COST
                                                                                  : 0;
}

/* A visit that goes on from `from`, with the same tokens and cost. */
static inline Visit next_visit(const PairSearch *search, VisitId from, PairStep step,
                               int32_t argument)
{
    const Visit *visit = &search->visits.at[from];
    return (Visit){NO_ENTRY, visit->next, visit->cost, step, argument, from, NO_VISIT};
}

static inline Pair pair_of(const PairSearch *search, VisitId visit)
{
    return search->entries.at[search->visits.at[visit].entry].pair;
}

#endif

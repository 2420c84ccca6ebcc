/* Parts of LR stacks, shared and known by number, so that equal stacks have equal numbers.
 * A cell here is one entry of a stack, and not a cell of the parse tables. */
#ifndef ENGINES_PAIR_STACKS_H
#define ENGINES_PAIR_STACKS_H

#include "base/intern.h"
#include "lr/tables.h"

typedef int32_t StackId;

enum { STACK_EMPTY };

/* One of the two below, or else the number of a cut stack (engines/pair/cut.h). */
typedef int32_t CellKind;
enum {
    CELL_NONEMPTY = -1, /* Covers a token, or is treated as if it did. */
    CELL_EMPTY = -2,    /* Covers none. */
};

typedef struct {
    StateId state;
    CellKind kind;
    StackId below;
    int32_t last_key; /* The latest push on this cell, and what it gave, or STACK_EMPTY. */
    StackId last_pushed;
    int16_t depth; /* Counting this cell. */
    bool on_empty; /* All the cells under this one are empty. */
    bool cut;      /* The lowest cell is a cut stack; no other can be. */
} Cell;

typedef struct {
    Arena *arena;
    VEC(Cell) cells;
    Map index;
    IntVec lifted;
} Stacks;

Stacks stacks_new(Arena *arena);
StackId stack_push(Stacks *stacks, StackId below, StateId state, CellKind kind);

/* Take the top `count` cells off a stack and return the rest; then put them on another. */
StackId stack_lift(Stacks *stacks, StackId stack, int count);
StackId stack_put_back(Stacks *stacks, StackId stack);

static inline const Cell *stack_top(const Stacks *stacks, StackId stack)
{
    return &stacks->cells.at[stack];
}

static inline bool cell_is_cut(const Cell *cell)
{
    return cell->kind >= 0;
}

#endif

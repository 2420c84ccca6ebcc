/* Parts of LR stacks, shared and known by number, so that equal stacks have equal numbers.
 *
 * A stack may be cut to its top few cells.  Its lowest cell is then a gap: its state is known, and
 * what lies under it is known only to be a path along the links of this store.  A link says that
 * one state has lain directly under another in some stack that was cut. */
#ifndef PAIR_STACKS_H
#define PAIR_STACKS_H

#include "base/intern.h"
#include "lr/tables.h"

typedef int32_t StackId;

enum { STACK_EMPTY };

typedef enum {
    CELL_SOLID, /* Covers a token, or is treated as if it did. */
    CELL_VOID,  /* Covers none. */
    CELL_GAP,
} CellKind;

typedef struct {
    StateId state;
    StackId below;
    int depth; /* Counting this cell. */
    uint8_t kind;
    bool bare; /* All the cells under this one are void. */
    bool cut;  /* The lowest cell is a gap. */
} Cell;

typedef struct {
    StateId under, over;
    int32_t next; /* The link before this with the same `over`, or -1. */
} Link;

typedef struct {
    Arena *arena;
    VEC(Cell) cells;
    Map index;
    IntVec scratch;
    VEC(Link) links;
    Map link_index;
    Map last_link; /* By `over`. */
} Stacks;

Stacks stacks_new(Arena *arena);
StackId stack_push(Stacks *stacks, StackId below, StateId state, CellKind kind);
/* `upper` on top of `lower`, which lies on the state `base`. */
StackId stack_join(Stacks *stacks, StateId base, StackId lower, StackId upper);
/* The top `depth` cells of a stack that lies on `base`. */
StackId stack_cut(Stacks *stacks, StateId base, StackId stack, int depth);

static inline const Cell *stack_top(const Stacks *stacks, StackId stack)
{
    return &stacks->cells.at[stack];
}

#endif

#include "engines/pair/stacks.h"

#include <assert.h>

Stacks stacks_new(Arena *arena)
{
    Stacks stacks = {arena, .index = {.arena = arena}};
    VEC_PUSH(arena, stacks.cells, (Cell){.state = NO_STATE, .kind = CELL_EMPTY, .on_empty = true});
    return stacks;
}

StackId stack_push(Stacks *stacks, StackId below, StateId state, CellKind kind)
{
    bool cut = kind >= 0;
    int32_t key = cut ? ~kind : state * 2 + (kind == CELL_EMPTY);
    if (stacks->cells.at[below].last_key == key && stacks->cells.at[below].last_pushed)
        return stacks->cells.at[below].last_pushed;
    int32_t *id = map_at(&stacks->index, map_key(below, key));
    if (*id < 0) {
        Cell under = stacks->cells.at[below];
        assert(!cut || below == STACK_EMPTY);
        VEC_PUSH(stacks->arena, stacks->cells,
                 (Cell){state, kind, below, .depth = (int16_t)(under.depth + 1),
                        .on_empty = under.on_empty && under.kind == CELL_EMPTY && !cut,
                        .cut = under.cut || cut});
        *id = stacks->cells.len - 1;
    }
    stacks->cells.at[below].last_key = key;
    return stacks->cells.at[below].last_pushed = *id;
}

StackId stack_lift(Stacks *stacks, StackId stack, int count)
{
    for (stacks->lifted.len = 0; count-- > 0; stack = stacks->cells.at[stack].below)
        VEC_PUSH(stacks->arena, stacks->lifted, stack);
    return stack;
}

StackId stack_put_back(Stacks *stacks, StackId stack)
{
    while (stacks->lifted.len) {
        Cell cell = stacks->cells.at[VEC_POP(stacks->lifted)];
        stack = stack_push(stacks, stack, cell.state, cell.kind);
    }
    return stack;
}

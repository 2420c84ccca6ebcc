#include "pair/stacks.h"

Stacks stacks_new(Arena *arena)
{
    Stacks stacks = {arena, .index = {arena}, .link_index = {arena}, .last_link = {arena}};
    VEC_PUSH(arena, stacks.cells, (Cell){.state = NO_STATE, .kind = CELL_VOID, .bare = true});
    return stacks;
}

StackId stack_push(Stacks *stacks, StackId below, StateId state, CellKind kind)
{
    int32_t *id = map_at(&stacks->index, map_key(below, state * 4 + (int)kind));
    if (*id < 0) {
        Cell under = stacks->cells.at[below];
        VEC_PUSH(stacks->arena, stacks->cells,
                 (Cell){state, below, under.depth + 1, kind,
                        .bare = under.bare && under.kind == CELL_VOID && kind != CELL_GAP,
                        .cut = under.cut || kind == CELL_GAP});
        *id = stacks->cells.len - 1;
    }
    return *id;
}

/* Record the links of a stack that is about to be forgotten. */
static void absorb(Stacks *stacks, StateId base, StackId stack)
{
    for (Cell cell; stack != STACK_EMPTY && (cell = stacks->cells.at[stack]).kind != CELL_GAP;
         stack = cell.below) {
        StateId under = cell.below == STACK_EMPTY ? base : stacks->cells.at[cell.below].state;
        int32_t *known = map_at(&stacks->link_index, map_key(under, cell.state));
        if (*known >= 0)
            continue;
        *known = stacks->links.len;
        int32_t *last = map_at(&stacks->last_link, (uint64_t)cell.state);
        VEC_PUSH(stacks->arena, stacks->links, (Link){under, cell.state, *last});
        *last = stacks->links.len - 1;
    }
}

/* Note the top `count` cells in the scratch list, and return what is under them. */
static StackId lift(Stacks *stacks, StackId stack, int count)
{
    for (stacks->scratch.len = 0; count-- > 0; stack = stacks->cells.at[stack].below)
        VEC_PUSH(stacks->arena, stacks->scratch, stack);
    return stack;
}

static StackId put_back(Stacks *stacks, StackId stack)
{
    while (stacks->scratch.len) {
        Cell cell = stacks->cells.at[VEC_POP(stacks->scratch)];
        stack = stack_push(stacks, stack, cell.state, cell.kind);
    }
    return stack;
}

StackId stack_join(Stacks *stacks, StateId base, StackId lower, StackId upper)
{
    if (lower == STACK_EMPTY)
        return upper;
    if (stacks->cells.at[upper].cut) {
        absorb(stacks, base, lower);
        return upper;
    }
    lift(stacks, upper, stacks->cells.at[upper].depth);
    return put_back(stacks, lower);
}

StackId stack_cut(Stacks *stacks, StateId base, StackId stack, int depth)
{
    StackId rest = lift(stacks, stack, depth - 1);
    absorb(stacks, base, rest);
    return put_back(stacks,
                    stack_push(stacks, STACK_EMPTY, stacks->cells.at[rest].state, CELL_GAP));
}

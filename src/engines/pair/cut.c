#include "engines/pair/cut.h"

CutStacks cuts_new(Stacks *stacks, int64_t *ticks)
{
    Arena *arena = stacks->arena;
    return (CutStacks){stacks,
                       .cut_index = {.arena = arena},
                       .link_index = {.arena = arena},
                       .on_base = {.arena = arena},
                       .copy_index = {.arena = arena},
                       .ticks = ticks};
}

static CutId find_cut(CutStacks *cuts, int32_t owner, StateId state)
{
    int32_t *id = map_at(&cuts->cut_index, map_key(owner, state));
    if (*id < 0) {
        VEC_PUSH(cuts->stacks->arena, cuts->nodes, (CutStack){owner, state, -1, -1, -1, false});
        *id = cuts->nodes.len - 1;
    }
    return *id;
}

static void add_link(CutStacks *cuts, CutId over, int32_t under)
{
    *cuts->ticks += 4;
    int32_t *id = map_at(&cuts->link_index, map_key(over, under));
    if (*id < 0) {
        VEC_PUSH(cuts->stacks->arena, cuts->links, (Link){over, under, cuts->nodes.at[over].links});
        *id = cuts->nodes.at[over].links = cuts->links.len - 1;
    }
}

/* A new link to a base is also a link to the cut stack that stands in for that base, if stacks have
 * already been laid on that. */
static void link_to_base(CutStacks *cuts, CutId over, StateId base)
{
    int before = cuts->links.len;
    add_link(cuts, over, ~base);
    if (cuts->links.len == before || cuts->nodes.at[over].owner != SHARED_OWNER)
        return;
    int32_t *newest = map_at(&cuts->on_base, (uint64_t)base);
    VEC_PUSH(cuts->stacks->arena, cuts->base_links, (Link){over, ~base, *newest});
    *newest = cuts->base_links.len - 1;
    CutId base_cut = find_cut(cuts, SHARED_OWNER, base);
    if (cuts->nodes.at[base_cut].as_base)
        add_link(cuts, over, base_cut);
}

static void use_as_base(CutStacks *cuts, CutId cut)
{
    if (cuts->nodes.at[cut].as_base)
        return;
    cuts->nodes.at[cut].as_base = true;
    for (int32_t at = map_get(&cuts->on_base, (uint64_t)cuts->nodes.at[cut].state); at >= 0;
         at = cuts->base_links.at[at].next)
        add_link(cuts, cuts->base_links.at[at].over, cut);
}

/* The cut stack of `owner` that is to have the paths of `from`, laid on `onto`. */
static CutId add_copy(CutStacks *cuts, CutId from, int32_t owner, CutId onto)
{
    CopyKey key = {from, find_cut(cuts, owner, cuts->nodes.at[from].state), onto};
    bool added;
    int32_t id = intern(&cuts->copy_index, &key, sizeof key, &added);
    *cuts->ticks += 4;
    if (added) {
        VEC_PUSH(cuts->stacks->arena, cuts->copies, (Copy){key, cuts->nodes.at[from].copies});
        cuts->nodes.at[from].copies = id;
    }
    return key.to;
}

static void copy_link(CutStacks *cuts, CopyKey copy, int32_t under)
{
    if (under >= 0)
        add_link(cuts, copy.to, add_copy(cuts, under, cuts->nodes.at[copy.to].owner, copy.onto));
    else if (~under == cuts->nodes.at[copy.onto].state)
        add_link(cuts, copy.to, copy.onto);
}

/* A cut stack with a path for a stack that is not empty. */
static CutId add_path(CutStacks *cuts, int32_t owner, StateId base, StackId stack)
{
    CutId top = -1, over = -1;
    for (; stack != STACK_EMPTY; stack = stack_top(cuts->stacks, stack)->below) {
        const Cell *cell = stack_top(cuts->stacks, stack);
        CutId cut = cell_is_cut(cell) ? cell->kind : find_cut(cuts, owner, cell->state);
        if (over < 0)
            top = cut;
        else
            add_link(cuts, over, cut);
        if (cell_is_cut(cell))
            return top;
        over = cut;
    }
    link_to_base(cuts, over, base);
    return top;
}

static StackId put_on_cut(CutStacks *cuts, CutId cut)
{
    StackId bottom = stack_push(cuts->stacks, STACK_EMPTY, cuts->nodes.at[cut].state, cut);
    return stack_put_back(cuts->stacks, bottom);
}

StackId cuts_truncate(CutStacks *cuts, int32_t owner, StateId base, StackId stack, int depth)
{
    return put_on_cut(cuts,
                      add_path(cuts, owner, base, stack_lift(cuts->stacks, stack, depth - 1)));
}

StackId cuts_concatenate(CutStacks *cuts, int32_t owner, StateId base, StackId lower, StackId upper)
{
    if (lower == STACK_EMPTY)
        return upper;
    Cell top = *stack_top(cuts->stacks, upper);
    StackId rest = stack_lift(cuts->stacks, upper, top.depth - top.cut);
    *cuts->ticks += top.depth;
    if (!top.cut)
        return stack_put_back(cuts->stacks, lower);
    CutId inner = stack_top(cuts->stacks, rest)->kind;
    CutId onto = add_path(cuts, owner, base, lower);
    if (owner != SHARED_OWNER)
        return put_on_cut(cuts, add_copy(cuts, inner, owner, onto));
    use_as_base(cuts, onto);
    return put_on_cut(cuts, inner);
}

bool cuts_advance(CutStacks *cuts, Link *news)
{
    news->over = -1;
    if (cuts->copies_done < cuts->copies.len) {
        CopyKey copy = cuts->copies.at[cuts->copies_done++].key;
        for (int32_t link = cuts->nodes.at[copy.from].links; link >= 0;
             link = cuts->links.at[link].next)
            if (link < cuts->links_done)
                copy_link(cuts, copy, cuts->links.at[link].under);
        return true;
    }
    if (cuts->links_done == cuts->links.len)
        return false;
    /* A copy has the links that its original gets later, too. */
    *news = cuts->links.at[cuts->links_done++];
    for (int32_t copy = cuts->nodes.at[news->over].copies; copy >= 0;
         copy = cuts->copies.at[copy].next)
        copy_link(cuts, cuts->copies.at[copy].key, news->under);
    return true;
}

#include "engines/pair/cut.h"

#include <assert.h>

CutStacks cuts_new(Stacks *stacks, const int8_t *balances, int64_t *ticks)
{
    Arena *arena = stacks->arena;
    return (CutStacks){stacks,
                       balances,
                       .cut_index = {.arena = arena},
                       .link_index = {.arena = arena},
                       .on_base = {.arena = arena},
                       .copy_index = {.arena = arena},
                       .target_index = {.arena = arena},
                       .ticks = ticks};
}

static CutId find_cut(CutStacks *cuts, int32_t owner, StateId state, int balance)
{
    balance = (balance > 0) - (balance < 0);
    int32_t *id = map_at(&cuts->cut_index, map_key(owner, 3 * state + balance));
    if (*id < 0) {
        VEC_PUSH(cuts->stacks->arena, cuts->nodes,
                 (CutStack){owner, state, balance, -1, -1, -1, false});
        *id = cuts->nodes.len - 1;
    }
    return *id;
}

static void add_link(CutStacks *cuts, CutId over, int32_t under)
{
    *cuts->ticks += 3;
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
    int32_t owner = cuts->nodes.at[over].owner;
    if (cuts->links.len == before || owner >= SHARED_OWNERS)
        return;
    int32_t *newest = map_at(&cuts->on_base, map_key(owner, base));
    VEC_PUSH(cuts->stacks->arena, cuts->base_links, (Link){over, ~base, *newest});
    *newest = cuts->base_links.len - 1;
    CutId base_cut = find_cut(cuts, owner, base, 0);
    if (cuts->nodes.at[base_cut].as_base)
        add_link(cuts, over, base_cut);
}

static void use_as_base(CutStacks *cuts, CutId cut)
{
    if (cuts->nodes.at[cut].as_base)
        return;
    cuts->nodes.at[cut].as_base = true;
    uint64_t key = map_key(cuts->nodes.at[cut].owner, cuts->nodes.at[cut].state);
    for (int32_t at = map_get(&cuts->on_base, key); at >= 0; at = cuts->base_links.at[at].next)
        add_link(cuts, cuts->base_links.at[at].over, cut);
}

static int32_t find_target(CutStacks *cuts, int32_t owner, CutId onto)
{
    int32_t *id = map_at(&cuts->target_index, map_key(owner, onto));
    if (*id < 0) {
        VEC_PUSH(cuts->stacks->arena, cuts->targets, (CopyTarget){owner, onto});
        *id = cuts->targets.len - 1;
    }
    return *id;
}

/* The cut stack at `target` that is to have the paths of `from`. */
static CutId add_copy(CutStacks *cuts, CutId from, int32_t target)
{
    *cuts->ticks += 2;
    int32_t *to = map_at(&cuts->copy_index, map_key(from, target));
    if (*to < 0) {
        CopyTarget place = cuts->targets.at[target];
        *to = find_cut(cuts, place.owner, cuts->nodes.at[from].state,
                       cuts->nodes.at[from].balance + cuts->nodes.at[place.onto].balance);
        VEC_PUSH(cuts->stacks->arena, cuts->copies,
                 (Copy){from, *to, target, cuts->nodes.at[from].copies});
        cuts->nodes.at[from].copies = cuts->copies.len - 1;
    }
    return *to;
}

static void copy_link(CutStacks *cuts, Copy copy, int32_t under)
{
    CutId onto = cuts->targets.at[copy.target].onto;
    if (under >= 0)
        add_link(cuts, copy.to, add_copy(cuts, under, copy.target));
    else if (~under == cuts->nodes.at[onto].state)
        add_link(cuts, copy.to, onto);
}

static int cell_balance(const CutStacks *cuts, const Cell *cell)
{
    return cell_is_cut(cell) ? cuts->nodes.at[cell->kind].balance
           : cuts->balances  ? cuts->balances[cell->state]
                             : 0;
}

/* A cut stack with a path for a stack that is not empty. */
static CutId add_path(CutStacks *cuts, int32_t owner, StateId base, StackId stack)
{
    int balance = 0;
    for (StackId at = stack; at != STACK_EMPTY; at = stack_top(cuts->stacks, at)->below)
        balance += cell_balance(cuts, stack_top(cuts->stacks, at));
    CutId top = -1, over = -1;
    for (; stack != STACK_EMPTY; stack = stack_top(cuts->stacks, stack)->below) {
        const Cell *cell = stack_top(cuts->stacks, stack);
        CutId cut = cell_is_cut(cell) ? cell->kind : find_cut(cuts, owner, cell->state, balance);
        balance -= cell_balance(cuts, cell);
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
    if (lower == STACK_EMPTY || upper == STACK_EMPTY)
        return lower == STACK_EMPTY ? upper : lower;
    Cell top = *stack_top(cuts->stacks, upper);
    StackId rest = stack_lift(cuts->stacks, upper, top.depth - top.cut);
    *cuts->ticks += top.depth;
    if (!top.cut)
        return stack_put_back(cuts->stacks, lower);
    CutId inner = stack_top(cuts->stacks, rest)->kind;
    CutId onto = add_path(cuts, owner, base, lower);
    if (owner >= SHARED_OWNERS)
        return put_on_cut(cuts, add_copy(cuts, inner, find_target(cuts, owner, onto)));
    assert(cuts->nodes.at[inner].owner == owner && cuts->nodes.at[onto].owner == owner);
    use_as_base(cuts, onto);
    return put_on_cut(cuts, inner);
}

bool cuts_advance(CutStacks *cuts, Link *news)
{
    news->over = -1;
    if (cuts->copies_done < cuts->copies.len) {
        Copy copy = cuts->copies.at[cuts->copies_done++];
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
        copy_link(cuts, cuts->copies.at[copy], news->under);
    return true;
}

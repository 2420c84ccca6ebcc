#include "engines/pair/gaps.h"

Gaps gaps_new(Stacks *stacks, int64_t *ticks)
{
    Arena *arena = stacks->arena;
    return (Gaps){stacks,
                  .gap_index = {.arena = arena},
                  .link_index = {.arena = arena},
                  .on_base = {.arena = arena},
                  .copy_index = {.arena = arena},
                  .ticks = ticks};
}

static GapId find_gap(Gaps *gaps, int32_t owner, StateId state)
{
    int32_t *id = map_at(&gaps->gap_index, map_key(owner, state));
    if (*id < 0) {
        VEC_PUSH(gaps->stacks->arena, gaps->gaps, (Gap){owner, state, -1, -1, -1, false});
        *id = gaps->gaps.len - 1;
    }
    return *id;
}

static void add_link(Gaps *gaps, GapId over, int32_t under)
{
    *gaps->ticks += 4;
    int32_t *id = map_at(&gaps->link_index, map_key(over, under));
    if (*id < 0) {
        VEC_PUSH(gaps->stacks->arena, gaps->links, (Link){over, under, gaps->gaps.at[over].links});
        *id = gaps->gaps.at[over].links = gaps->links.len - 1;
    }
}

static void link_to_base(Gaps *gaps, GapId over, StateId base)
{
    int before = gaps->links.len;
    add_link(gaps, over, ~base);
    if (gaps->links.len == before || gaps->gaps.at[over].owner != SOLE_OWNER)
        return;
    int32_t *newest = map_at(&gaps->on_base, (uint64_t)base);
    VEC_PUSH(gaps->stacks->arena, gaps->grounded, (Link){over, ~base, *newest});
    *newest = gaps->grounded.len - 1;
    GapId twin = find_gap(gaps, SOLE_OWNER, base);
    if (gaps->gaps.at[twin].as_base)
        add_link(gaps, over, twin);
}

static void use_as_base(Gaps *gaps, GapId gap)
{
    if (gaps->gaps.at[gap].as_base)
        return;
    gaps->gaps.at[gap].as_base = true;
    for (int32_t at = map_get(&gaps->on_base, (uint64_t)gaps->gaps.at[gap].state); at >= 0;
         at = gaps->grounded.at[at].next)
        add_link(gaps, gaps->grounded.at[at].over, gap);
}

/* The gap of `owner` that is to have the paths of `from`, laid on `onto`. */
static GapId add_copy(Gaps *gaps, GapId from, int32_t owner, GapId onto)
{
    CopyKey key = {from, find_gap(gaps, owner, gaps->gaps.at[from].state), onto};
    bool added;
    int32_t id = intern(&gaps->copy_index, &key, sizeof key, &added);
    *gaps->ticks += 4;
    if (added) {
        VEC_PUSH(gaps->stacks->arena, gaps->copies, (Copy){key, gaps->gaps.at[from].copies});
        gaps->gaps.at[from].copies = id;
    }
    return key.to;
}

static void copy_link(Gaps *gaps, CopyKey copy, int32_t under)
{
    if (under >= 0)
        add_link(gaps, copy.to, add_copy(gaps, under, gaps->gaps.at[copy.to].owner, copy.onto));
    else if (~under == gaps->gaps.at[copy.onto].state)
        add_link(gaps, copy.to, copy.onto);
}

/* A gap with a path for a stack that is not empty. */
static GapId absorb(Gaps *gaps, int32_t owner, StateId base, StackId stack)
{
    GapId top = -1, over = -1;
    for (; stack != STACK_EMPTY; stack = stack_top(gaps->stacks, stack)->below) {
        const Cell *cell = stack_top(gaps->stacks, stack);
        GapId gap = cell_is_gap(cell) ? cell->kind : find_gap(gaps, owner, cell->state);
        if (over < 0)
            top = gap;
        else
            add_link(gaps, over, gap);
        if (cell_is_gap(cell))
            return top;
        over = gap;
    }
    link_to_base(gaps, over, base);
    return top;
}

static StackId put_on_gap(Gaps *gaps, GapId gap)
{
    StackId bottom = stack_push(gaps->stacks, STACK_EMPTY, gaps->gaps.at[gap].state, gap);
    return stack_put_back(gaps->stacks, bottom);
}

StackId gaps_cut(Gaps *gaps, int32_t owner, StateId base, StackId stack, int depth)
{
    return put_on_gap(gaps, absorb(gaps, owner, base, stack_lift(gaps->stacks, stack, depth - 1)));
}

StackId gaps_join(Gaps *gaps, int32_t owner, StateId base, StackId lower, StackId upper)
{
    if (lower == STACK_EMPTY)
        return upper;
    Cell top = *stack_top(gaps->stacks, upper);
    StackId rest = stack_lift(gaps->stacks, upper, top.depth - top.cut);
    *gaps->ticks += top.depth;
    if (!top.cut)
        return stack_put_back(gaps->stacks, lower);
    GapId inner = stack_top(gaps->stacks, rest)->kind;
    GapId onto = absorb(gaps, owner, base, lower);
    if (owner != SOLE_OWNER)
        return put_on_gap(gaps, add_copy(gaps, inner, owner, onto));
    use_as_base(gaps, onto);
    return put_on_gap(gaps, inner);
}

bool gaps_advance(Gaps *gaps, Link *news)
{
    news->over = -1;
    if (gaps->copies_done < gaps->copies.len) {
        CopyKey copy = gaps->copies.at[gaps->copies_done++].key;
        for (int32_t link = gaps->gaps.at[copy.from].links; link >= 0;
             link = gaps->links.at[link].next)
            if (link < gaps->links_done)
                copy_link(gaps, copy, gaps->links.at[link].under);
        return true;
    }
    if (gaps->links_done == gaps->links.len)
        return false;
    *news = gaps->links.at[gaps->links_done++];
    for (int32_t copy = gaps->gaps.at[news->over].copies; copy >= 0;
         copy = gaps->copies.at[copy].next)
        copy_link(gaps, gaps->copies.at[copy].key, news->under);
    return true;
}

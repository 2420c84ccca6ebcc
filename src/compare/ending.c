#include "compare/ending.h"

#include "base/heap.h"
#include "grammar/facts.h"

/* Fewest tokens first; then identifiers, and tokens that both versions have; then fewest rules. */
enum { IDENTIFIER_PRICE = 992, SHARED_TOKEN_PRICE = 1024, LONE_TOKEN_PRICE = 1088, RULE_PRICE = 1 };
enum { ERROR_PRICE = 1000 * SHARED_TOKEN_PRICE };
enum { LONGEST_ENDING = 5000, MOST_VISITS = 400, MOST_ALIKE = 2 };

/* Equal stacks have one number, so that what is known of one serves the next request. */
typedef struct {
    StateId state;
    int32_t below;
    int estimate;  /* What the rules' cheapest ending costs; -1 until it is known. */
    int32_t after; /* The stack that it goes on from, or -1 at the end, */
    int32_t items; /* when the rests of these items in `plans` are read, up to a -1. */
} EndingStack;

/* A stack of the same height, reached by finishing `item` on the one at `from`. */
typedef struct {
    int32_t stack, from;
    ItemId item;
    int cost;
    bool done;
} EndingClimb;

typedef VEC(EndingClimb) EndingClimbs;

struct EndingFinder {
    Arena *arena;
    Cells *cells;
    Version version;
    const Tables *tables;
    const Grammar *grammar;
    int *prices, *rests;
    RuleId *cheapest;
    VEC(EndingStack) stacks;
    Map index;
    IntVec plans;
    EndingClimbs climbs; /* Working memory, as is the next. */
    IntVec waiting;
};

EndingFinder *ending_finder_new(Arena *arena, Cells *cells, Version version)
{
    const Grammar *grammar = cells->tables[version]->grammar;
    EndingFinder *finder = NEW(arena, EndingFinder);
    *finder = (EndingFinder){
        arena, cells, version, cells->tables[version], grammar, .index.arena = arena};
    finder->prices = NEW_ARRAY(arena, int, grammar->nsymbols_written);
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        finder->prices[token] = token == SYMBOL_ERROR ? ERROR_PRICE
                                : cells->matching->symbols[version][token] == NO_SYMBOL
                                    ? LONE_TOKEN_PRICE
                                    : SHARED_TOKEN_PRICE;
    SymbolId identifier = cells->matching->tokens[version][cells->matching->identifier];
    if (identifier > 0)
        finder->prices[identifier] = IDENTIFIER_PRICE;
    finder->cheapest = facts_cheapest(arena, grammar, finder->prices, RULE_PRICE);
    finder->rests = facts_rests(arena, grammar, finder->prices);
    budget_spend(cells->budget, grammar->nitems);
    return finder;
}

static int32_t push(EndingFinder *finder, int32_t below, StateId state)
{
    int32_t *known = map_at(&finder->index, map_key(below, state));
    budget_spend(finder->cells->budget, 3);
    if (*known < 0) {
        *known = finder->stacks.len;
        VEC_PUSH(finder->arena, finder->stacks, (EndingStack){state, below, -1, -1, -1});
        budget_spend(finder->cells->budget, 12);
    }
    return *known;
}

/* The stack after `count` symbols are replaced by `symbol`, or -1 if precedence took that move. */
static int32_t replace(EndingFinder *finder, int32_t stack, int count, SymbolId symbol)
{
    for (int i = 0; i < count; i++)
        stack = finder->stacks.at[stack].below;
    StateId target = tables_goto(finder->tables, finder->stacks.at[stack].state, symbol);
    return target == NO_STATE ? -1 : push(finder, stack, target);
}

static const State *top_of(const EndingFinder *finder, int32_t stack)
{
    return &finder->tables->states[finder->stacks.at[stack].state];
}

static void offer_climb(Arena *arena, EndingClimbs *climbs, EndingClimb climb)
{
    for (int i = 0; i < climbs->len; i++)
        if (climbs->at[i].stack == climb.stack) {
            if (climb.cost < climbs->at[i].cost)
                climbs->at[i] = climb;
            return;
        }
    VEC_PUSH(arena, *climbs, climb);
}

static int cheapest_climb(const EndingClimbs *climbs)
{
    int best = -1;
    for (int i = 0; i < climbs->len; i++)
        if (!climbs->at[i].done && (best < 0 || climbs->at[i].cost < climbs->at[best].cost))
            best = i;
    return best;
}

/* To finish an item with one symbol before its dot leaves the stack as high as it was, and those
 * steps can form cycles, so Dijkstra's algorithm takes them.  Any other item leads lower down.
 * Returns a lower stack whose estimate is needed first, or -1 when it is done. */
static int32_t try_estimate(EndingFinder *finder, int32_t stack)
{
    const Grammar *grammar = finder->grammar;
    Arena *arena = finder->arena;
    EndingClimbs *climbs = &finder->climbs;
    climbs->len = 0;
    VEC_PUSH(arena, *climbs, (EndingClimb){stack, -1, -1, 0, false});
    EndingClimb best = {-1, -1, -1, LENGTH_HUGE, false};
    for (int at; (at = cheapest_climb(climbs)) >= 0 && climbs->at[at].cost < best.cost &&
                 budget_spend(finder->cells->budget, 30 + climbs->len);) {
        climbs->at[at].done = true;
        EndingClimb here = climbs->at[at];
        const State *state = top_of(finder, here.stack);
        for (int i = 0; i < state->nkernel; i++) {
            ItemId item = state->kernel[i];
            SymbolId lhs = item_lhs(grammar, item);
            EndingClimb next = {-1, at, item, length_add(here.cost, finder->rests[item]), false};
            int dot = item_dot(grammar, item);
            if (next.cost >= best.cost || (dot == 1 && lhs == state->symbol))
                continue;
            if (lhs != grammar_accept(grammar)) {
                next.stack = replace(finder, here.stack, dot, lhs);
                if (dot == 1) {
                    offer_climb(arena, climbs, next);
                    continue;
                }
                if (finder->stacks.at[next.stack].estimate < 0)
                    return next.stack;
                next.cost = length_add(next.cost, finder->stacks.at[next.stack].estimate);
            }
            best = next.cost < best.cost ? next : best;
        }
    }
    int begin = finder->plans.len;
    for (EndingClimb step = best; step.from >= 0; step = climbs->at[step.from])
        VEC_PUSH(arena, finder->plans, step.item);
    if (finder->plans.len > begin)
        ids_reverse(&(IntVec){finder->plans.at + begin, finder->plans.len - begin, 0});
    VEC_PUSH(arena, finder->plans, -1);
    EndingStack *known = &finder->stacks.at[stack];
    *known = (EndingStack){known->state, known->below, best.cost, best.stack, begin};
    return -1;
}

static int estimate(EndingFinder *finder, int32_t stack)
{
    IntVec *waiting = &finder->waiting;
    if (finder->stacks.at[stack].estimate < 0)
        VEC_PUSH(finder->arena, *waiting, stack);
    while (waiting->len) {
        int32_t needed = try_estimate(finder, VEC_LAST(*waiting));
        if (needed < 0)
            waiting->len--;
        else
            VEC_PUSH(finder->arena, *waiting, needed);
    }
    return finder->stacks.at[stack].estimate;
}

static bool add_rest(EndingFinder *finder, Arena *arena, ItemId first, IntVec *tokens)
{
    const Grammar *grammar = finder->grammar;
    IntVec items = {0};
    VEC_PUSH(arena, items, first);
    while (items.len && tokens->len < LONGEST_ENDING) {
        SymbolId next = grammar->items[VEC_LAST(items)++].next;
        if (next == NO_SYMBOL)
            items.len--;
        else if (is_token(grammar, next))
            VEC_PUSH(arena, *tokens, finder->cells->matching->joint[finder->version][next]);
        else if (finder->prices[next] >= IDENTIFIER_PRICE || !grammar->nullable[next])
            VEC_PUSH(arena, items, grammar->rules[finder->cheapest[next]].item);
    }
    return items.len == 0;
}

static bool follow_plan(EndingFinder *finder, Arena *arena, int32_t stack, IntVec *tokens)
{
    if (estimate(finder, stack) == LENGTH_HUGE)
        return false;
    for (; stack >= 0; stack = finder->stacks.at[stack].after)
        for (int i = finder->stacks.at[stack].items; finder->plans.at[i] >= 0; i++)
            if (!add_rest(finder, arena, finder->plans.at[i], tokens))
                return false;
    return true;
}

static int32_t reduce(EndingFinder *finder, int32_t stack, RuleId id)
{
    const Rule *rule = &finder->grammar->rules[id];
    return replace(finder, stack, rule->length, rule->lhs);
}

typedef struct {
    int32_t stack;
    SetId tokens;
    int cost;
    int32_t from;
    JointToken read; /* On the way from there, or NO_SYMBOL. */
    int reads;       /* How many tokens that makes. */
} EndingVisit;

typedef struct {
    EndingFinder *finder;
    Arena *arena;
    VEC(EndingVisit) visits;
    Heap queue;
    Map seen;
    SetId second; /* What may follow the first token. */
} EndingSearch;

/* Among equals the latest visit goes first, so that the search heads for the end. */
static void visit(EndingSearch *search, EndingVisit next)
{
    if (next.stack < 0 || next.tokens == SET_EMPTY ||
        ++*map_at(&search->seen, map_key(next.stack, next.tokens)) > 0)
        return;
    int total = next.reads ? length_add(next.cost, estimate(search->finder, next.stack)) : 0;
    heap_push(search->arena, &search->queue, total / (SHARED_TOKEN_PRICE - IDENTIFIER_PRICE),
              INT32_MAX - search->visits.len);
    VEC_PUSH(search->arena, search->visits, next);
}

/* Of the keywords in a list, a few stand for all. */
static void visit_shifts(EndingSearch *search, int32_t from, SetId tokens)
{
    EndingFinder *finder = search->finder;
    Sets *sets = finder->cells->sets;
    EndingVisit here = search->visits.at[from];
    Map alike = {.arena = search->arena};
    int first = search->visits.len;
    BITS_EACH (joint, sets_bits(sets, tokens), sets->words) {
        SymbolId token = finder->cells->matching->tokens[finder->version][joint];
        const State *target =
            &finder->tables->states[state_goto(top_of(finder, here.stack), token)];
        budget_spend(finder->cells->budget, 3);
        if (target->nkernel == 1 && finder->grammar->items[target->kernel[0]].next == NO_SYMBOL &&
            search->visits.len > first &&
            ++*map_at(&alike, item_lhs(finder->grammar, target->kernel[0])) >= MOST_ALIKE)
            continue;
        SetId next = token == SYMBOL_END ? sets_single(sets, SYMBOL_END)
                     : here.reads        ? SET_ALL
                                         : search->second;
        visit(search, (EndingVisit){replace(finder, here.stack, 0, token), next,
                                    length_add(here.cost, finder->prices[token]), from, joint,
                                    here.reads + 1});
    }
}

static void visit_action(EndingSearch *search, int32_t from, Action action, SetId tokens)
{
    EndingVisit here = search->visits.at[from];
    if (action == ACTION_SHIFT)
        visit_shifts(search, from, tokens);
    else if (tokens != SET_EMPTY)
        visit(search, (EndingVisit){reduce(search->finder, here.stack, action), tokens, here.cost,
                                    from, NO_SYMBOL, here.reads});
}

static void add_path(const EndingSearch *search, int32_t last, IntVec *tokens)
{
    IntVec read = {0};
    for (; last >= 0; last = search->visits.at[last].from)
        if (search->visits.at[last].read != NO_SYMBOL)
            VEC_PUSH(search->arena, read, search->visits.at[last].read);
    while (read.len)
        VEC_PUSH(search->arena, *tokens, VEC_POP(read));
}

/* Without `request.search` this goes only as far as the tokens that were asked for. */
bool ending_find(EndingFinder *finder, Arena *arena, EndingRequest request, IntVec *tokens)
{
    Sets *sets = finder->cells->sets;
    int32_t stack = -1;
    for (int i = 0; i < request.stack.len; i++)
        stack = push(finder, stack, request.stack.at[i]);
    if (top_of(finder, stack)->accepting)
        return true;
    EndingSearch search = {finder, arena, .seen.arena = arena};
    search.second = request.then == NO_SYMBOL ? SET_ALL : sets_single(sets, request.then);
    SetId first = sets_single(sets, request.token);
    VEC_PUSH(arena, search.visits, (EndingVisit){stack, first, 0, -1, NO_SYMBOL, 0});
    visit_action(&search, 0, request.action, first);
    for (int count = 0; search.queue.len && count < MOST_VISITS; count++) {
        int32_t at = INT32_MAX - heap_pop(&search.queue).value;
        EndingVisit here = search.visits.at[at];
        if (request.seconds && here.reads == 1 && here.read != NO_SYMBOL)
            *request.seconds =
                cells_row(finder->cells, finder->version, finder->stacks.at[here.stack].state)->any;
        bool accepts = top_of(finder, here.stack)->accepting;
        if (accepts || (!request.search && here.reads > (request.then != NO_SYMBOL))) {
            add_path(&search, at, tokens);
            return accepts || follow_plan(finder, arena, here.stack, tokens);
        }
        if (!budget_spend(finder->cells->budget, 20))
            break;
        const ActionRow *row =
            cells_row(finder->cells, finder->version, finder->stacks.at[here.stack].state);
        for (int i = 0; i < row->len; i++)
            visit_action(&search, at, row->at[i].action,
                         sets_and(sets, here.tokens, row->at[i].tokens));
    }
    return false;
}

#include "sentence/probe.h"

#include "base/heap.h"
#include "base/intern.h"
#include "lr/paths.h"
#include "sentence/context.h"
#include "sentence/filler.h"

enum {
    LINK_LIMIT = 50000,
    VARIED_LINKS = 3, /* So many rules above the lookahead are varied; the rest are shortest. */
    REPEATS = 2,      /* How many spines may end in one item, or go through one transition. */
    SPARE_TOKENS = 10,
    SAMPLES_PER_STATE = 4,
};

struct Prober {
    Arena *arena;
    const Tables *tables;
    Budget *budget;
    Costs *costs;
    Filler filler;
    Backtrack backtrack;
    Random random;
};

/* One rule of a spine.  The rule below stands between its two items. */
typedef struct {
    int below; /* -1 for the rule of the move. */
    ItemId left, right;
    FillKind kind; /* Of what comes from `right` on.  While empty, the lookahead is still due. */
    StateId start; /* In which it begins. */
    int cost;      /* Of the spine's sentence, up to this rule. */
    int height;    /* The rules of several symbols since the lookahead was placed. */
} SpineLink;

typedef VEC(SpineLink) SpineLinks;

typedef struct {
    Prober *prober;
    Arena *arena;
    Move move;
    SpineLinks links;
    Heap heap;
    Map visits;
    IntVec spines; /* The top link of each so far. */
} SpineSearch;

Prober *prober_new(Arena *arena, const Tables *tables, Budget *budget)
{
    return prober_plain(arena, tables, NULL, budget);
}

Prober *prober_plain(Arena *arena, const Tables *tables, const int *extras, Budget *budget)
{
    Prober *prober = NEW(arena, Prober);
    *prober = (Prober){.arena = arena, .tables = tables, .budget = budget};
    prober->costs = costs_new(arena, tables, true, extras);
    prober->filler =
        (Filler){prober->costs, budget, .used = NEW_ARRAY(arena, int, tables->grammar->nrules)};
    budget_spend(budget, 4 * (int64_t)tables->grammar->nitems + 20 * (int64_t)tables->nstates);
    prober->backtrack = (Backtrack){arena, tables, .budget = budget};
    return prober;
}

/* A lower bound on the cost of what stands around a link's rule in a sentence. */
static int cost_around(const Costs *costs, const SpineLink *link)
{
    return length_add(costs->prefix[link->start],
                      costs->suffix[item_lhs(costs->grammar, link->left)]);
}

/* The number of the transition on a link's left side, or -1 for $accept, which has none. */
static int transition_of(const Tables *tables, const SpineLink *link)
{
    return tables_goto_number(tables, link->start, item_lhs(tables->grammar, link->left));
}

static void push_link(SpineSearch *search, SpineLink link)
{
    int cost = length_add(link.cost, cost_around(search->prober->costs, &link));
    /* Among spines of as many tokens, the one that was met first is the nearer to the move. */
    heap_push(search->arena, &search->heap, cost / TOKEN_COST, search->links.len);
    VEC_PUSH(search->arena, search->links, link);
    budget_spend(search->prober->budget, 3);
}

/* Add `link`, whose left item is in `state`, for the states where its rule can have begun.  Once
 * the lookahead is placed, the one with the shortest context will do. */
static void extend(SpineSearch *search, StateId state, SpineLink link)
{
    Prober *prober = search->prober;
    const Tables *tables = prober->tables;
    const Rule *rule = &tables->grammar->rules[tables->grammar->items[link.left].rule];
    ItemId first;
    link.cost = length_add(length_add(link.cost, costs_before(prober->costs, link.left)),
                           fill_cost(&prober->filler, link.right, link.kind, &first));
    if (link.cost == NO_COST)
        return;
    link.height += link.kind != FILL_EMPTY && rule->length > 1;
    IdList starts = states_under(&prober->backtrack, state, link.left - rule->item);
    budget_spend(prober->budget, 2 * (int64_t)starts.len);
    StateId best = NO_STATE;
    int least = NO_COST;
    for (int i = 0; i < starts.len; i++) {
        link.start = starts.at[i];
        int around = cost_around(prober->costs, &link);
        if (around == NO_COST)
            continue;
        if (link.kind == FILL_EMPTY) {
            int transition = transition_of(tables, &link);
            if (transition >= 0 && bits_has(tables_follow(tables, transition), search->move.token))
                push_link(search, link);
        } else if (link.below < 0) {
            push_link(search, link);
        } else if (around < least) {
            least = around;
            best = link.start;
        }
    }
    link.start = best;
    if (best != NO_STATE)
        push_link(search, link);
}

static void begin_spines(SpineSearch *search)
{
    const Tables *tables = search->prober->tables;
    Move move = search->move;
    if (move.action != ACTION_SHIFT) {
        const Rule *rule = &tables->grammar->rules[move.action];
        ItemId end = rule->item + rule->length;
        FillKind kind = move.token == NO_SYMBOL ? FILL_ANY : FILL_EMPTY;
        extend(search, move.state,
               (SpineLink){.below = -1, .left = end, .right = end, .kind = kind});
        return;
    }
    const State *target = &tables->states[tables_goto(tables, move.state, move.token)];
    for (int i = 0; i < target->nkernel; i++) {
        ItemId item = target->kernel[i] - 1;
        extend(search, move.state,
               (SpineLink){.below = -1, .left = item, .right = item, .kind = FILL_LEADING});
    }
}

static void climb(SpineSearch *search, int index)
{
    const Tables *tables = search->prober->tables;
    SpineLink below = search->links.at[index];
    SymbolId lhs = item_lhs(tables->grammar, below.left);
    const State *target = &tables->states[tables_goto(tables, below.start, lhs)];
    for (int i = 0; i < target->nkernel; i++) {
        ItemId item = target->kernel[i];
        SpineLink link = {index, item - 1, item, FILL_ANY, NO_STATE, below.cost, below.height};
        if (below.kind == FILL_EMPTY) {
            link.kind = FILL_EMPTY;
            extend(search, below.start, link);
            link.kind = FILL_LEADING;
        }
        extend(search, below.start, link);
    }
}

typedef enum { VISIT_DUE, VISIT_PLACED, VISIT_ITEM } VisitKind;

static bool may_visit(SpineSearch *search, VisitKind kind, int32_t id)
{
    return ++*map_at(&search->visits, map_key(kind, id)) < REPEATS;
}

/* Add the next spine that has its lookahead placed.  False if there is none. */
static bool next_spine(SpineSearch *search)
{
    while (search->heap.len && search->links.len < LINK_LIMIT &&
           budget_spend(search->prober->budget, 8)) {
        int index = heap_pop(&search->heap).value;
        SpineLink link = search->links.at[index];
        bool due = link.kind == FILL_EMPTY;
        int transition = transition_of(search->prober->tables, &link);
        if (transition >= 0 && link.height < VARIED_LINKS &&
            may_visit(search, due ? VISIT_DUE : VISIT_PLACED, transition))
            climb(search, index);
        if (!due && may_visit(search, VISIT_ITEM, link.left)) {
            VEC_PUSH(search->arena, search->spines, index);
            return true;
        }
    }
    return false;
}

/* The links from $accept down to the move; none if no context is found. */
static SpineLinks whole_spine(const SpineSearch *search, Arena *scratch, int top)
{
    Prober *prober = search->prober;
    const SpineLink *link = &search->links.at[top];
    SpineLinks spine = {0};
    if (transition_of(prober->tables, link) >= 0) {
        PhrasePlace place = {link->start, item_lhs(prober->tables->grammar, link->left), SET_ALL};
        IdList outer = context_of(prober->costs, place, prober->budget);
        if (!outer.len)
            return spine;
        while (outer.len--)
            VEC_PUSH(scratch, spine,
                     (SpineLink){.left = outer.at[outer.len] - 1,
                                 .right = outer.at[outer.len],
                                 .height = INT32_MAX});
    }
    for (int index = top; index >= 0; index = search->links.at[index].below)
        VEC_PUSH(scratch, spine, search->links.at[index]);
    return spine;
}

static bool derive_spine(const SpineSearch *search, SpineLinks spine, int spare,
                         DerivationBuilder *out)
{
    Prober *prober = search->prober;
    for (int i = 0; i < spine.len; i++) {
        out->spare = spine.at[i].height <= VARIED_LINKS ? spare : 0;
        if (!fill_before(&prober->filler, out, spine.at[i].left))
            return false;
    }
    for (int i = spine.len - 1; i >= 0; i--) {
        const SpineLink *link = &spine.at[i];
        out->spare = link->height <= VARIED_LINKS ? spare : 0;
        if (!fill_after(&prober->filler, out, link->right, link->kind))
            return false;
        if (i > 0)
            VEC_PUSH(out->arena, out->steps, prober->tables->grammar->items[link->left].rule);
    }
    return spine.len > 0;
}

/* False if $end comes before the end. */
static bool sample_of(Arena *scratch, const Tables *tables, IntVec steps, Sample *sample)
{
    IntVec tokens = {0}, stack = {0};
    for (int i = 0; i < steps.len; i++) {
        if (steps.at[i] == ~SYMBOL_END && i < steps.len - 1)
            return false;
        if (steps.at[i] < 0)
            VEC_PUSH(scratch, tokens, ~steps.at[i]);
    }
    *sample = (Sample){.sentence = {tokens.at, tokens.len - 1}};
    Move *moves = NEW_ARRAY(scratch, Move, steps.len);
    VEC_PUSH(scratch, stack, 0);
    for (int i = 0, position = 0; i < steps.len && position < tokens.len; i++) {
        SymbolId symbol = tokens.at[position];
        moves[i] = (Move){VEC_LAST(stack), symbol, MAX(steps.at[i], ACTION_SHIFT)};
        if (!tables_allow(tables, moves[i].state, symbol, moves[i].action))
            return true;
        if (moves[i].action == ACTION_SHIFT) {
            position++;
        } else {
            stack.len -= tables->grammar->rules[moves[i].action].length;
            symbol = tables->grammar->rules[moves[i].action].lhs;
        }
        VEC_PUSH(scratch, stack, tables_goto(tables, VEC_LAST(stack), symbol));
    }
    sample->moves = moves;
    sample->nmoves = steps.len;
    return true;
}

/* Two samples in three are the shortest of a new spine, while spines last.  The others vary an old
 * one, more and more. */
bool probe_move(Prober *prober, Move move, int count, SampleTest *test, void *context)
{
    SpineSearch search = {.prober = prober, .arena = arena_child(prober->arena), .move = move};
    search.visits.arena = search.arena;
    Interner seen = {.arena = search.arena};
    prober->filler.token = move.token;
    begin_spines(&search);
    bool stopped = false;
    for (int turn = 0; turn < 3 * count && intern_count(&seen) < count && !stopped &&
                       budget_spend(prober->budget, 30);
         turn++) {
        bool fresh = turn % 3 != 2 && next_spine(&search);
        if (!search.spines.len)
            break;
        int top = fresh ? VEC_LAST(search.spines)
                        : search.spines.at[random_below(&prober->random, search.spines.len)];
        Arena *scratch = arena_child(search.arena);
        DerivationBuilder derivation = {.arena = scratch};
        Sample sample;
        bool added = false;
        if (derive_spine(&search, whole_spine(&search, scratch, top),
                         fresh ? 0 : MIN(2 + turn / 3, SPARE_TOKENS), &derivation))
            intern(&seen, derivation.steps.at, derivation.steps.len * sizeof(int32_t), &added);
        budget_spend(prober->budget, (added ? 8 : 1) * (int64_t)derivation.steps.len);
        if (added && sample_of(scratch, prober->tables, derivation.steps, &sample))
            stopped = test(context, scratch, &sample);
        arena_free(scratch);
    }
    arena_free(search.arena);
    return stopped;
}

bool probe_rule(Prober *prober, RuleId rule, int count, SampleTest *test, void *context)
{
    IntVec states = {0};
    for (StateId state = 0; state < prober->tables->nstates; state++)
        if (tables_lookahead(prober->tables, state, rule))
            VEC_PUSH(prober->arena, states, state);
    budget_spend(prober->budget, prober->tables->nstates / 2);
    int probed = MIN(states.len, MAX(count / SAMPLES_PER_STATE, 1));
    for (int i = 0; i < probed; i++) {
        Move move = {states.at[(int64_t)i * states.len / probed], NO_SYMBOL, rule};
        if (probe_move(prober, move, count / probed, test, context))
            return true;
    }
    return false;
}

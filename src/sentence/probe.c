#include "sentence/probe.h"

#include "base/heap.h"
#include "base/intern.h"
#include "base/random.h"
#include "lr/paths.h"
#include "sentence/filler.h"

enum {
    ROOT = -1, /* In place of a transition: that on $accept, which the tables lack. */
    LINK_LIMIT = 50000,
    VARIED_LINKS = 3, /* So many rules above the lookahead are varied; the rest are shortest. */
    REPEATS = 2,      /* How many spines may end in one item, or go through one transition. */
    SPARE_TOKENS = 10,
    SAMPLES_PER_STATE = 4,
};

/* The shortest way to make a sentence around a transition on a nonterminal. */
typedef struct {
    int length;
    StateId state;
    SymbolId symbol;
    int parent;  /* The transition on the left side of the rule that it stands in. */
    ItemId item; /* In that rule, before the nonterminal. */
} Context;

struct Prober {
    Arena *arena;
    const Tables *tables;
    Budget *budget;
    Filler *filler;
    Context *contexts; /* By transition, with ROOT before the first. */
    Backtrack backtrack;
    Random random;
};

/* One rule of a spine.  The rule below stands between its two items. */
typedef struct {
    int below; /* -1 for the rule of the move. */
    ItemId left, right;
    FillKind kind;  /* Of what comes from `right` on.  While empty, the lookahead is still due. */
    int transition; /* On its left side. */
    int length;     /* Of the spine's sentence, up to this rule. */
    int height;     /* The rules of several symbols since the lookahead was placed. */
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

static void offer_contexts(Prober *prober, Heap *heap, int parent, const Rule *rule)
{
    const Tables *tables = prober->tables;
    const Context *outer = &prober->contexts[parent];
    int last = rule->length - 1;
    while (last >= 0 && is_token(tables->grammar, rule->rhs[last]))
        last--;
    budget_spend(prober->budget, 3 * (last + 1));
    StateId state = outer->state;
    for (int i = 0; i <= last && state != NO_STATE; i++) {
        ItemId item = rule->item + i;
        if (!is_token(tables->grammar, rule->rhs[i])) {
            int transition = tables_goto_number(tables, state, rule->rhs[i]);
            int length =
                length_add(length_add(outer->length, fill_length_before(prober->filler, item)),
                           fill_length_after(prober->filler, item + 1, FILL_ANY, NO_SYMBOL));
            if (length < prober->contexts[transition].length) {
                prober->contexts[transition] = (Context){length, state, rule->rhs[i], parent, item};
                heap_push(prober->arena, heap, length, transition - ROOT);
            }
        }
        if (i < last)
            state = tables_goto(tables, state, rule->rhs[i]);
    }
}

static void find_contexts(Prober *prober)
{
    const Grammar *grammar = prober->tables->grammar;
    prober->contexts = NEW_ARRAY(prober->arena, Context, prober->tables->ngotos + 1) - ROOT;
    for (int i = 0; i < prober->tables->ngotos; i++)
        prober->contexts[i].length = LENGTH_HUGE;
    prober->contexts[ROOT].symbol = grammar_accept(grammar);
    Heap heap = {0};
    heap_push(prober->arena, &heap, 0, 0);
    while (heap.len && budget_spend(prober->budget, 8)) {
        HeapEntry next = heap_pop(&heap);
        const Context *context = &prober->contexts[next.value + ROOT];
        if (next.cost > context->length)
            continue;
        IdList rules = grammar_rules_of(grammar, context->symbol);
        budget_spend(prober->budget, rules.len / 2);
        for (int i = 0; i < rules.len; i++)
            offer_contexts(prober, &heap, next.value + ROOT, &grammar->rules[rules.at[i]]);
    }
}

Prober *prober_new(Arena *arena, const Tables *tables, Budget *budget)
{
    Prober *prober = NEW(arena, Prober);
    *prober = (Prober){.arena = arena, .tables = tables, .budget = budget};
    prober->filler = filler_new(arena, tables->grammar, budget);
    prober->backtrack = (Backtrack){arena, tables, .budget = budget};
    find_contexts(prober);
    return prober;
}

static void push_link(SpineSearch *search, SpineLink link)
{
    int length = length_add(link.length, search->prober->contexts[link.transition].length);
    heap_push(search->arena, &search->heap, length, search->links.len);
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
    SymbolId token = search->move.token;
    link.length = length_add(length_add(link.length, fill_length_before(prober->filler, link.left)),
                             fill_length_after(prober->filler, link.right, link.kind, token));
    if (link.length == LENGTH_HUGE)
        return;
    link.height += link.kind != FILL_EMPTY && rule->length > 1;
    IdList starts = states_under(&prober->backtrack, state, link.left - rule->item);
    budget_spend(prober->budget, 2 * (int64_t)starts.len);
    int best = ROOT, shortest = LENGTH_HUGE;
    for (int i = 0; i < starts.len; i++) {
        link.transition = tables_goto_number(tables, starts.at[i], rule->lhs);
        int length = prober->contexts[link.transition].length;
        if (length == LENGTH_HUGE)
            continue;
        if (link.kind == FILL_EMPTY) {
            if (link.transition != ROOT && bits_has(tables_follow(tables, link.transition), token))
                push_link(search, link);
        } else if (link.below < 0) {
            push_link(search, link);
        } else if (length < shortest) {
            shortest = length;
            best = link.transition;
        }
    }
    link.transition = best;
    if (shortest < LENGTH_HUGE)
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
    const Context *context = &search->prober->contexts[below.transition];
    const State *target = &tables->states[tables_goto(tables, context->state, context->symbol)];
    for (int i = 0; i < target->nkernel; i++) {
        ItemId item = target->kernel[i];
        SpineLink link = {index, item - 1, item, FILL_ANY, ROOT, below.length, below.height};
        if (below.kind == FILL_EMPTY) {
            link.kind = FILL_EMPTY;
            extend(search, context->state, link);
            link.kind = FILL_LEADING;
        }
        extend(search, context->state, link);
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
        if (link.transition != ROOT && link.height < VARIED_LINKS &&
            may_visit(search, due ? VISIT_DUE : VISIT_PLACED, link.transition))
            climb(search, index);
        if (!due && may_visit(search, VISIT_ITEM, link.left)) {
            VEC_PUSH(search->arena, search->spines, index);
            return true;
        }
    }
    return false;
}

/* The links from $accept down to the move. */
static SpineLinks whole_spine(const SpineSearch *search, Arena *scratch, int top)
{
    const Context *contexts = search->prober->contexts;
    IntVec outer = {0};
    for (int t = search->links.at[top].transition; t != ROOT; t = contexts[t].parent)
        VEC_PUSH(scratch, outer, contexts[t].item);
    SpineLinks spine = {0};
    while (outer.len) {
        ItemId item = VEC_POP(outer);
        VEC_PUSH(scratch, spine, (SpineLink){.left = item, .right = item + 1, .height = INT32_MAX});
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
        if (!fill_before(prober->filler, out, spine.at[i].left))
            return false;
    }
    for (int i = spine.len - 1; i >= 0; i--) {
        const SpineLink *link = &spine.at[i];
        out->spare = link->height <= VARIED_LINKS ? spare : 0;
        if (!fill_after(prober->filler, out, link->right, link->kind, search->move.token))
            return false;
        if (i > 0)
            VEC_PUSH(out->arena, out->steps, prober->tables->grammar->items[link->left].rule);
    }
    return true;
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

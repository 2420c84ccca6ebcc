#include "engines/recursion/recursion.h"

#include "base/intern.h"
#include "lr/paths.h"
#include "sentence/example.h"

enum { NO_ITEM = -1, MAX_TRIES = 4 };

/* A derivation of the pivot, the nonterminal that recurs, from itself.  The pivot's own steps go
 * between `before` and `after`. */
typedef struct {
    IntVec before, after;
    StateId state; /* Of a right recursion: where the outer pivot begins. */
} Recursion;

/* A symbol pushed on a state, and the item whose rule made it of the symbol at `from`. */
typedef struct {
    StateId state;
    SymbolId symbol;
    ItemId item;
    int from;
} ClimbStep;

/* The three ways to search among the corners of rules. */
typedef enum {
    BEGINS_WITH, /* Up to the symbols that can begin with a given one, after nullable ones. */
    ENDS_WITH,   /* Up to those that can end with it, before nullable ones. */
    LEADS_TO,    /* Down to the symbols that it can begin with, as the first of each rule. */
    REACHES,     /* Down likewise, but after nullable symbols too. */
    DIRECTIONS,
} CornerDirection;

typedef struct {
    Job *job;
    const Grammar *grammar;
    Completer *completer;
    /* By the symbol searched from, on demand, and then by each symbol reached: the item, with the
     * dot before the lower symbol, through which it was first reached; or NO_ITEM. */
    ItemId **corners[DIRECTIONS];
    IntVec hidden; /* The items with only nullable symbols, and at least one, before the dot. */
} RecursionFinder;

static bool is_nullable_between(const Grammar *grammar, ItemId from, ItemId to)
{
    while (from < to && grammar->nullable[grammar->items[from].next])
        from++;
    return from == to;
}

static ItemId rule_start(const Grammar *grammar, ItemId item)
{
    return grammar->rules[grammar->items[item].rule].item;
}

static ItemId rule_end(const Grammar *grammar, ItemId item)
{
    return rule_start(grammar, item) + grammar->rules[grammar->items[item].rule].length;
}

/* Are there only nullable symbols before the dot?  And after it? */
static bool begins_rule(const Grammar *grammar, ItemId item)
{
    return is_nullable_between(grammar, rule_start(grammar, item), item);
}

static bool ends_rule(const Grammar *grammar, ItemId item)
{
    return is_nullable_between(grammar, item, rule_end(grammar, item));
}

static void add_leaves(Arena *arena, const Grammar *grammar, IntVec *steps, ItemId from, ItemId to)
{
    for (; from < to; from++)
        VEC_PUSH(arena, *steps, shift_step(grammar->items[from].next));
}

/* A derivation of nothing from a nullable symbol. */
static void add_nothing(Arena *arena, const Grammar *grammar, IntVec *steps, SymbolId symbol)
{
    IntVec todo = {0}; /* Symbols, and the complements of rules. */
    VEC_PUSH(arena, todo, symbol);
    while (todo.len && steps->len < WITNESS_LIMIT) {
        int32_t next = VEC_POP(todo);
        if (next < 0) {
            VEC_PUSH(arena, *steps, ~next);
            continue;
        }
        const Rule *rule = &grammar->rules[grammar->shortest_rule[next]];
        VEC_PUSH(arena, todo, ~grammar->shortest_rule[next]);
        for (int i = rule->length - 1; i >= 0; i--)
            VEC_PUSH(arena, todo, rule->rhs[i]);
    }
}

static void add_empty(Arena *arena, const Grammar *grammar, IntVec *steps, ItemId from, ItemId to)
{
    for (; from < to; from++)
        add_nothing(arena, grammar, steps, grammar->items[from].next);
}

/* The rest of a rule from `item` on as leaves, and its reduction. */
static void finish_rule(Arena *arena, const Grammar *grammar, IntVec *steps, ItemId item)
{
    add_leaves(arena, grammar, steps, item, rule_end(grammar, item));
    VEC_PUSH(arena, *steps, grammar->items[item].rule);
}

static const ItemId *find_corners(RecursionFinder *finder, SymbolId symbol,
                                  CornerDirection direction)
{
    const Grammar *grammar = finder->grammar;
    ItemId **known = &finder->corners[direction][symbol];
    if (*known)
        return *known;
    ItemId *via = *known = NEW_ARRAY(finder->job->arena, ItemId, grammar->nsymbols);
    memset(via, NO_ITEM, grammar->nsymbols * sizeof *via);
    Arena *scratch = arena_child(finder->job->arena);
    IntVec queue = {0};
    VEC_PUSH(scratch, queue, symbol);
    budget_spend(finder->job->budget, grammar->nsymbols / 8);
    for (int i = 0; i < queue.len; i++) {
        bool up = direction < LEADS_TO;
        IdList edges =
            up ? grammar_uses_of(grammar, queue.at[i]) : grammar_rules_of(grammar, queue.at[i]);
        budget_spend(finder->job->budget, 2 + edges.len);
        for (int k = 0; k < edges.len; k++)
            for (ItemId item = up ? edges.at[k] : grammar->rules[edges.at[k]].item;
                 grammar->items[item].next != NO_SYMBOL; item++) {
                SymbolId next = up ? item_lhs(grammar, item) : grammar->items[item].next;
                if (!(direction == ENDS_WITH ? ends_rule(grammar, item + 1)
                                             : begins_rule(grammar, item)))
                    break;
                if (via[next] == NO_ITEM) {
                    via[next] = item;
                    VEC_PUSH(scratch, queue, next);
                }
                if (direction != REACHES)
                    break;
            }
    }
    arena_free(scratch);
    return via;
}

static bool leads_to(RecursionFinder *finder, SymbolId top, SymbolId symbol)
{
    return top == symbol || find_corners(finder, top, LEADS_TO)[symbol] != NO_ITEM;
}

/* The steps that make `top` of a `symbol` that it leads to. */
static void add_climb(RecursionFinder *finder, Arena *arena, IntVec *steps, SymbolId symbol,
                      SymbolId top)
{
    const ItemId *via = find_corners(finder, top, LEADS_TO);
    for (; symbol != top; symbol = item_lhs(finder->grammar, via[symbol]))
        finish_rule(arena, finder->grammar, steps, via[symbol] + 1);
}

/* A derivation of `symbol` whose first leaf is `token`. */
static void add_beginning(RecursionFinder *finder, Arena *arena, IntVec *steps, SymbolId symbol,
                          SymbolId token)
{
    const Grammar *grammar = finder->grammar;
    IntVec items = {0};
    for (; symbol != token; symbol = grammar->items[VEC_LAST(items)].next) {
        VEC_PUSH(arena, items, find_corners(finder, token, BEGINS_WITH)[symbol]);
        add_empty(arena, grammar, steps, rule_start(grammar, VEC_LAST(items)), VEC_LAST(items));
    }
    VEC_PUSH(arena, *steps, shift_step(token));
    while (items.len)
        finish_rule(arena, grammar, steps, VEC_POP(items) + 1);
}

static bool can_begin(const Grammar *grammar, SymbolId symbol, SymbolId token)
{
    return is_token(grammar, symbol) ? symbol == token
                                     : bits_has(grammar_first(grammar, symbol), token);
}

/* The item at or after `item`, past nullable symbols only, whose symbol can begin with `token`. */
static ItemId item_for_token(const Grammar *grammar, ItemId item, SymbolId token)
{
    for (SymbolId next; (next = grammar->items[item].next) != NO_SYMBOL; item++) {
        if (can_begin(grammar, next, token))
            return item;
        if (!grammar->nullable[next])
            break;
    }
    return NO_ITEM;
}

/* The steps of the rules with which `last` was reached, which all end in nullable symbols. */
static void add_ascents(Arena *arena, const Grammar *grammar, const ClimbStep *ascents, int last,
                        Recursion *recursion)
{
    IntVec items = {0};
    for (int at = last; ascents[at].item != NO_ITEM; at = ascents[at].from) {
        VEC_PUSH(arena, items, ascents[at].item);
        add_leaves(arena, grammar, &recursion->before, rule_start(grammar, VEC_LAST(items)),
                   VEC_LAST(items) - 1);
    }
    while (items.len) {
        ItemId item = VEC_POP(items);
        add_empty(arena, grammar, &recursion->after, item, rule_end(grammar, item));
        VEC_PUSH(arena, recursion->after, grammar->items[item].rule);
    }
}

typedef VEC(ClimbStep) ClimbSteps;
typedef VEC(Recursion) Recursions;

/* A right recursion whose innermost rule is that of `item`, in the kernel of `state`.  The search
 * runs over the automaton, so that the parser does come to this state, and not to another that has
 * the item. */
static bool find_right_recursion(RecursionFinder *finder, Arena *arena, StateId state, ItemId item,
                                 Recursion *recursion)
{
    const Grammar *grammar = finder->grammar;
    const Tables *tables = finder->job->tables;
    const State *start = &tables->states[state];
    Backtrack walk = {.arena = arena, .tables = tables, .budget = finder->job->budget};
    Map seen = {.arena = arena};
    ClimbSteps ascents = {0};
    for (int i = 0; i < start->npredecessors; i++)
        VEC_PUSH(arena, ascents, (ClimbStep){start->predecessors[i], start->symbol, NO_ITEM, 0});
    for (int at = 0; at < ascents.len && budget_spend(walk.budget, 4); at++) {
        ClimbStep ascent = ascents.at[at];
        if (ascent.symbol == start->symbol && ascent.item != NO_ITEM) {
            add_ascents(arena, grammar, ascents.at, at, recursion);
            recursion->state = ascent.state;
            return true;
        }
        const State *top = &tables->states[tables_goto(tables, ascent.state, ascent.symbol)];
        for (int k = 0; k < top->nkernel; k++) {
            ItemId next = top->kernel[k];
            if ((ascent.item == NO_ITEM && next != item) || !ends_rule(grammar, next))
                continue;
            IdList under = states_under(&walk, ascent.state, item_dot(grammar, next) - 1);
            for (int i = 0; i < under.len; i++)
                if (++*map_at(&seen, map_key(under.at[i], item_lhs(grammar, next))) == 0)
                    VEC_PUSH(arena, ascents,
                             (ClimbStep){under.at[i], item_lhs(grammar, next), next, at});
        }
    }
    return false;
}

/* Offer the two ways to nest the recursions, beginning in the state of `right`. */
static void offer(RecursionFinder *finder, Arena *arena, ConflictId conflict, SymbolId pivot,
                  const Recursion *right, const Recursion *left)
{
    Job *job = finder->job;
    IntVec readings[2] = {{0}, {0}}, leaves = {0};
    for (int side = 0; side < 2; side++) {
        const Recursion *outer = side ? left : right, *inner = side ? right : left;
        ids_append(arena, &readings[side], ids_of(&outer->before));
        ids_append(arena, &readings[side], ids_of(&inner->before));
        VEC_PUSH(arena, readings[side], shift_step(pivot));
        ids_append(arena, &readings[side], ids_of(&inner->after));
        ids_append(arena, &readings[side], ids_of(&outer->after));
    }
    for (int i = 0; i < readings[0].len; i++)
        if (step_is_shift(readings[0].at[i]))
            VEC_PUSH(arena, leaves, ~readings[0].at[i]);
    if (readings[0].len >= WITNESS_LIMIT) /* Then add_empty has left it unfinished. */
        return;
    UnifyingExample example = {
        pivot,        leaves.at,
        leaves.len,   {derivation_of(&readings[0]), derivation_of(&readings[1])},
        right->state, conflict};
    if (!finder->completer)
        finder->completer = completer_new(job->arena, job->tables);
    Witness *witness = example_complete(finder->completer, arena, &example, job->budget);
    if (witness && (!job->settings->length || witness->length <= job->settings->length))
        job_witness(job, witness);
}

/* Climb from the pivot by rules that begin with it and add nothing.  Where one can go on with the
 * conflict's token and lead back to the pivot, that is a left recursion. */
static void try_left_recursions(RecursionFinder *finder, Arena *arena, ConflictId id,
                                const Recursions *rights, const ClimbSteps *climbed, IdList items)
{
    const Grammar *grammar = finder->grammar;
    SymbolId token = finder->job->tables->conflicts[id].token, pivot = climbed->at[0].symbol;
    budget_spend(finder->job->budget, items.len / 8);
    for (int i = 0, tries = 0; i < items.len && tries < MAX_TRIES; i += 2) {
        ItemId begun = items.at[i], item = item_for_token(grammar, begun, token);
        if (item == NO_ITEM)
            continue;
        Recursion left = {0};
        add_ascents(arena, grammar, climbed->at, items.at[i + 1], &left);
        add_empty(arena, grammar, &left.after, begun, item);
        add_beginning(finder, arena, &left.after, grammar->items[item].next, token);
        finish_rule(arena, grammar, &left.after, item + 1);
        add_climb(finder, arena, &left.after, item_lhs(grammar, item), pivot);
        budget_spend(finder->job->budget, 10 + left.after.len);
        for (int k = 0; k < rights->len && tries < MAX_TRIES; k++) {
            if (rights->at[k].after.at[0] == left.after.at[0])
                continue; /* They would part at another conflict. */
            tries++;
            offer(finder, arena, id, pivot, &rights->at[k], &left);
            if (!job_wants(finder->job, id))
                return;
        }
    }
}

/* The items that a left recursion can go on from, each with the place in `climbed` of its first
 * symbol.  Those symbols are the pivot, and what derives it with only nullable symbols after it. */
static IntVec find_left_items(RecursionFinder *finder, Arena *arena, SymbolId pivot,
                              ClimbSteps *climbed)
{
    const Grammar *grammar = finder->grammar;
    const ItemId *down = find_corners(finder, pivot, LEADS_TO);
    IntVec items = {0}, symbols = {0};
    VEC_PUSH(arena, *climbed, (ClimbStep){NO_STATE, pivot, NO_ITEM, 0});
    VEC_PUSH(arena, symbols, pivot);
    for (int at = 0; at < climbed->len; at++) {
        IdList uses = grammar_uses_of(grammar, climbed->at[at].symbol);
        budget_spend(finder->job->budget, 2 + uses.len / 4);
        for (int i = 0; i < uses.len; i++) {
            ItemId item = uses.at[i] + 1;
            SymbolId lhs = item_lhs(grammar, item);
            if (item_dot(grammar, item) != 1 || down[lhs] == NO_ITEM)
                continue;
            ids_append(arena, &items, (IdList){(int32_t[]){item, at}, 2});
            if (ends_rule(grammar, item) && ids_add(arena, &symbols, lhs) == climbed->len)
                VEC_PUSH(arena, *climbed, (ClimbStep){NO_STATE, lhs, item, at});
        }
    }
    return items;
}

static void try_after_pivot(RecursionFinder *finder, Arena *arena, StateId id)
{
    Job *job = finder->job;
    const Grammar *grammar = finder->grammar;
    const State *state = &job->tables->states[id];
    if (state->symbol < grammar->ntokens ||
        find_corners(finder, state->symbol, LEADS_TO)[state->symbol] == NO_ITEM)
        return;
    Recursions rights = {0};
    for (int k = 0; k < state->nkernel; k++) {
        Recursion right = {0};
        ItemId item = state->kernel[k];
        if (ends_rule(grammar, item) && find_right_recursion(finder, arena, id, item, &right))
            VEC_PUSH(arena, rights, right);
    }
    ClimbSteps climbed = {0};
    IntVec items = find_left_items(finder, arena, state->symbol, &climbed);
    ConflictId end;
    for (ConflictId c = conflicts_of_state(job->tables, id, &end);
         rights.len && c < end && budget_spend(job->budget, 1); c++) {
        Arena *scratch = arena_child(arena);
        if (job_wants(job, c))
            try_left_recursions(finder, scratch, c, &rights, &climbed, ids_of(&items));
        arena_free(scratch);
    }
}

/* The right recursion of `pivot` that begins with its rule `id`, if there is one. */
static bool right_recursion_by(RecursionFinder *finder, Arena *arena, RuleId id, Recursion *right)
{
    const Grammar *grammar = finder->grammar;
    const Rule *rule = &grammar->rules[id];
    const ItemId *via = find_corners(finder, rule->lhs, ENDS_WITH);
    ClimbSteps ascents = {0};
    for (ItemId item = rule->item + rule->length - 1;
         item >= rule->item && ends_rule(grammar, item + 1) && !ascents.len; item--) {
        if (grammar->items[item].next != rule->lhs && via[grammar->items[item].next] == NO_ITEM)
            continue;
        for (ItemId at = item; at != NO_ITEM;
             at = grammar->items[at].next == rule->lhs ? NO_ITEM : via[grammar->items[at].next])
            VEC_PUSH(arena, ascents, (ClimbStep){.item = at + 1, .from = ascents.len + 1});
    }
    VEC_PUSH(arena, ascents, (ClimbStep){.item = NO_ITEM});
    add_ascents(arena, grammar, ascents.at, 0, right);
    budget_spend(finder->job->budget, 5 + right->before.len);
    return right->before.len > 0;
}

static bool reaches(RecursionFinder *finder, SymbolId top, SymbolId symbol)
{
    return top == symbol || find_corners(finder, top, REACHES)[symbol] != NO_ITEM;
}

/* The left recursion of `pivot` whose first step is to derive nothing from the start of `hidden`.
 */
static Recursion hidden_recursion(RecursionFinder *finder, Arena *arena, SymbolId pivot,
                                  ItemId hidden)
{
    const Grammar *grammar = finder->grammar;
    SymbolId top = grammar->items[hidden].next;
    IntVec items = {0};
    for (SymbolId at = pivot; at != top; at = item_lhs(grammar, VEC_LAST(items)))
        VEC_PUSH(arena, items, find_corners(finder, top, REACHES)[at]);
    VEC_PUSH(arena, items, hidden);
    Recursion left = {0};
    for (int i = 0; i < items.len; i++) {
        ItemId outer = items.at[items.len - 1 - i];
        add_empty(arena, grammar, &left.before, rule_start(grammar, outer), outer);
        finish_rule(arena, grammar, &left.after, items.at[i] + 1);
    }
    add_climb(finder, arena, &left.after, item_lhs(grammar, hidden), pivot);
    return left;
}

/* The rule that a parser first reduces by when it derives nothing from a nullable symbol. */
static RuleId first_empty_rule(const Grammar *grammar, SymbolId symbol)
{
    while (grammar->rules[grammar->shortest_rule[symbol]].length)
        symbol = grammar->rules[grammar->shortest_rule[symbol]].rhs[0];
    return grammar->shortest_rule[symbol];
}

/* Derive a string that begins with the conflict's token from `leaves`, so that the parser's first
 * action is not the reduction by `other`.  False if no way is found. */
static bool begin_otherwise(RecursionFinder *finder, Arena *arena, IdList leaves,
                            const Conflict *conflict, RuleId other, IntVec *steps)
{
    const Grammar *grammar = finder->grammar;
    SymbolId first = ~leaves.at[0];
    int done = 1;
    if (leads_to(finder, first, conflict->token)) {
        VEC_PUSH(arena, *steps, shift_step(conflict->token));
        add_climb(finder, arena, steps, conflict->token, first);
    }
    for (int h = 0; !steps->len && h < finder->hidden.len && budget_spend(finder->job->budget, 1);
         h++) {
        ItemId item = finder->hidden.at[h], start = rule_start(grammar, item);
        if (first_empty_rule(grammar, grammar->items[start].next) == other ||
            !can_begin(grammar, grammar->items[item].next, conflict->token) ||
            !leads_to(finder, first, item_lhs(grammar, item)))
            continue;
        add_empty(arena, grammar, steps, start, item);
        add_beginning(finder, arena, steps, grammar->items[item].next, conflict->token);
        finish_rule(arena, grammar, steps, item + 1);
        add_climb(finder, arena, steps, item_lhs(grammar, item), first);
    }
    if (!steps->len && grammar->nullable[first] && first_empty_rule(grammar, first) != other) {
        for (done = 0; done < leaves.len &&
                       (done == 0 || !can_begin(grammar, ~leaves.at[done], conflict->token)) &&
                       grammar->nullable[~leaves.at[done]];
             done++)
            add_nothing(arena, grammar, steps, ~leaves.at[done]);
        if (done == leaves.len || !can_begin(grammar, ~leaves.at[done], conflict->token))
            return false;
        add_beginning(finder, arena, steps, ~leaves.at[done++], conflict->token);
    }
    if (!steps->len)
        return false;
    ids_append(arena, steps, (IdList){leaves.at + done, leaves.len - done});
    return true;
}

/* Offer the recursions of one pivot to the conflicts from `first` to `end`, where it can begin. */
static void try_pivot(RecursionFinder *finder, Arena *arena, SymbolId pivot, ItemId hidden,
                      ConflictId first, ConflictId end, int *tries)
{
    Job *job = finder->job;
    Recursion left = {0};
    IdList rules = grammar_rules_of(finder->grammar, pivot);
    for (int i = 0; i < rules.len; i++) {
        Recursion right = {.state = job->tables->conflicts[first].state};
        if (!right_recursion_by(finder, arena, rules.at[i], &right))
            continue;
        if (!left.before.len)
            left = hidden_recursion(finder, arena, pivot, hidden);
        for (ConflictId c = first; c < end && budget_spend(job->budget, 1); c++) {
            const Conflict *conflict = &job->tables->conflicts[c];
            if (tries[c - first] == MAX_TRIES || !job_wants(job, c) ||
                !tables_allow(job->tables, conflict->state, conflict->token, left.before.at[0]))
                continue;
            Arena *scratch = arena_child(arena);
            Recursion begun = {.after = right.after, .state = right.state};
            if (begin_otherwise(finder, scratch, ids_of(&right.before), conflict, left.before.at[0],
                                &begun.before)) {
                offer(finder, scratch, c, pivot, &begun, &left);
                tries[c - first]++;
            }
            arena_free(scratch);
        }
    }
}

static void try_before_pivot(RecursionFinder *finder, Arena *arena, StateId id)
{
    const Grammar *grammar = finder->grammar;
    const Tables *tables = finder->job->tables;
    const State *state = &tables->states[id];
    ConflictId end, first = conflicts_of_state(tables, id, &end);
    int *tries = NEW_ARRAY(arena, int, end - first);
    for (int h = 0; h < finder->hidden.len && budget_spend(finder->job->budget, 2); h++) {
        ItemId item = finder->hidden.at[h];
        if (state_goto(state, item_lhs(grammar, item)) == NO_STATE ||
            !reaches(finder, grammar->items[item].next, item_lhs(grammar, item)))
            continue;
        for (int i = state->nshifts;
             i < state->ntransitions && budget_spend(finder->job->budget, 1); i++) {
            SymbolId pivot = state->transitions[i].symbol;
            if (reaches(finder, grammar->items[item].next, pivot) &&
                leads_to(finder, pivot, item_lhs(grammar, item)))
                try_pivot(finder, arena, pivot, item, first, end, tries);
        }
    }
}

static void find_hidden(RecursionFinder *finder)
{
    const Grammar *grammar = finder->grammar;
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->nrules; rule++)
        for (int i = 1; i < rule->length && grammar->nullable[rule->rhs[i - 1]]; i++)
            VEC_PUSH(finder->job->arena, finder->hidden, rule->item + i);
}

static void run(Job *job)
{
    RecursionFinder finder = {.job = job, .grammar = job->grammar};
    for (int i = 0; i < DIRECTIONS; i++)
        finder.corners[i] = arena_alloc(job->arena, job->grammar->nsymbols, sizeof(ItemId *));
    find_hidden(&finder);
    StateId done = NO_STATE;
    for (int i = 0; i < job->nconflicts && budget_spend(job->budget, 1); i++) {
        if (job->tables->conflicts[job->conflicts[i]].state == done)
            continue;
        done = job->tables->conflicts[job->conflicts[i]].state;
        Arena *scratch = arena_child(job->arena);
        try_before_pivot(&finder, scratch, done);
        try_after_pivot(&finder, scratch, done);
        arena_free(scratch);
    }
    job_note(job, "found no nonterminal whose left and right recursions meet here");
}

const Engine recursion_engine = {"recursion", .by_state = true, .run = run};

#include "parse/chart.h"

/* The dot of an entry that stands for a whole nonterminal. */
enum { WHOLE = -1 };
/* Of one text. */
enum { MOST_AMBIGUITIES = 16 };

/* A nonterminal that was predicted at some place and, if there are tables, in some state. */
typedef struct {
    SymbolId symbol;
    StateId state;
    int begin;
} Prediction;

typedef struct {
    int32_t waiting; /* The last entry that waits for it, or -1. */
    int32_t empty;   /* Its whole entry over no tokens, or -1. */
} Callers;

typedef struct {
    int32_t call;
    RuleId rule; /* NO_RULE in a whole entry. */
    int dot, end;
} EarleySet;

/* One way to an entry: the item before, and the whole entry that it passed, if any. */
typedef struct {
    int32_t before, child;
} EarleyLink;

/* First links lead only to earlier entries, so they never form a cycle. */
typedef struct {
    EarleySet place;
    StateId state;
    int32_t next_waiting;
    EarleyLink links[2];
    int nlinks;
    bool refused; /* By a pragma. */
} EarleyItem;

typedef struct {
    Arena *arena;
    Input *input;
    const Tables *tables; /* NULL if only the pragmas count. */
    int end;              /* Of what is parsed; nothing follows. */
    Interner calls, places;
    VEC(Callers) callers;
    VEC(EarleyItem) entries;
    IntVec todo, scanned;
} EarleyChart;

Input input_new(Arena *arena, const Restrictions *restrictions, const SymbolId *tokens, int length,
                Budget *budget)
{
    return (Input){arena, restrictions, budget, tokens, length, .asked = {.arena = arena}};
}

static void add_entry(EarleyChart *chart, IntVec *queue, EarleySet place, StateId state,
                      EarleyLink link)
{
    bool added = false;
    int32_t id = intern(&chart->places, &place, sizeof place, &added);
    budget_spend(chart->input->budget, 6);
    if (added) {
        VEC_PUSH(chart->arena, chart->entries, (EarleyItem){place, state, .next_waiting = -1});
        VEC_PUSH(chart->arena, *queue, id);
    }
    EarleyItem *entry = &chart->entries.at[id];
    if (entry->nlinks < 2)
        entry->links[entry->nlinks++] = link;
}

static int32_t predict(EarleyChart *chart, Prediction call)
{
    bool added = false;
    int32_t id = intern(&chart->calls, &call, sizeof call, &added);
    if (!added)
        return id;
    VEC_PUSH(chart->arena, chart->callers, (Callers){-1, -1});
    IdList rules = successors(&chart->input->restrictions->rules, call.symbol);
    for (int i = 0; i < rules.len; i++)
        if (!chart->tables || rules.at[i] < chart->tables->grammar->nrules)
            add_entry(chart, &chart->todo, (EarleySet){id, rules.at[i], 0, call.begin}, call.state,
                      (EarleyLink){-1, -1});
    return id;
}

/* Move an item's dot over its next symbol, which ends at `end`. */
static void advance(EarleyChart *chart, IntVec *queue, EarleyLink link, int end)
{
    EarleyItem item = chart->entries.at[link.before];
    const Rule *rule = &chart->input->restrictions->grammar->rules[item.place.rule];
    StateId state = NO_STATE;
    if (chart->tables) {
        state = tables_goto(chart->tables, item.state, rule->rhs[item.place.dot]);
        if (state == NO_STATE)
            return;
    }
    add_entry(chart, queue, (EarleySet){item.place.call, item.place.rule, item.place.dot + 1, end},
              state, link);
}

static bool tables_reduce(const EarleyChart *chart, const EarleyItem *item)
{
    if (!chart->tables || chart->tables->states[item->state].accepting)
        return true;
    return item->place.end < chart->end &&
           tables_allow(chart->tables, item->state, chart->input->tokens[item->place.end],
                        item->place.rule);
}

/* To decide a reject is to parse again, so what follows is recursive.  It goes no deeper than
 * REJECT_DEPTH_LIMIT, which pragmas_validate has seen to. */
/* NOLINTBEGIN(misc-no-recursion) */

static bool admits(Input *input, SymbolId symbol, int begin, int end, int last)
{
    const Restrictions *restrictions = input->restrictions;
    return ban_pass(restrictions->bans, restrictions->follow[symbol], input->tokens + end,
                    last - end) != BAN_BROKEN &&
           !input_rejects(input, symbol, begin, end);
}

static void complete(EarleyChart *chart, int32_t whole)
{
    EarleySet place = chart->entries.at[whole].place;
    const Prediction *call = intern_key(&chart->calls, place.call);
    if (!admits(chart->input, call->symbol, call->begin, place.end, chart->end)) {
        chart->entries.at[whole].refused = true;
        return;
    }
    if (call->begin == place.end)
        chart->callers.at[place.call].empty = whole;
    for (int32_t item = chart->callers.at[place.call].waiting; item >= 0;
         item = chart->entries.at[item].next_waiting)
        advance(chart, &chart->todo, (EarleyLink){item, whole}, place.end);
}

static void continue_item(EarleyChart *chart, int32_t id)
{
    const Grammar *grammar = chart->input->restrictions->grammar;
    EarleyItem item = chart->entries.at[id];
    const Rule *rule = &grammar->rules[item.place.rule];
    int at = item.place.end;
    if (item.place.dot == rule->length) {
        if (tables_reduce(chart, &item))
            add_entry(chart, &chart->todo, (EarleySet){item.place.call, NO_RULE, WHOLE, at},
                      NO_STATE, (EarleyLink){id, -1});
        return;
    }
    SymbolId next = rule->rhs[item.place.dot];
    if (is_token(grammar, next)) {
        if (at < chart->end && chart->input->tokens[at] == next &&
            admits(chart->input, next, at, at + 1, chart->end))
            advance(chart, &chart->scanned, (EarleyLink){id, -1}, at + 1);
        return;
    }
    int32_t call = predict(chart, (Prediction){next, item.state, at});
    Callers *callers = &chart->callers.at[call];
    chart->entries.at[id].next_waiting = callers->waiting;
    callers->waiting = id;
    if (callers->empty >= 0)
        advance(chart, &chart->todo, (EarleyLink){id, callers->empty}, at);
}

/* The whole entry of `root` from `begin` to the chart's end, or -1. */
static int32_t parse(EarleyChart *chart, SymbolId root, int begin)
{
    chart->calls.arena = chart->places.arena = chart->arena;
    int32_t call = predict(chart, (Prediction){root, chart->tables ? 0 : NO_STATE, begin});
    while (chart->todo.len) {
        for (int i = 0; i < chart->todo.len; i++) {
            int32_t id = chart->todo.at[i];
            if (!budget_spend(chart->input->budget, 2))
                return -1;
            if (chart->entries.at[id].place.dot == WHOLE)
                complete(chart, id);
            else
                continue_item(chart, id);
        }
        IntVec done = chart->todo;
        chart->todo = chart->scanned;
        chart->scanned = done;
        chart->scanned.len = 0;
    }
    EarleySet place = {call, NO_RULE, WHOLE, chart->end};
    int32_t whole = intern_find(&chart->places, &place, sizeof place);
    return whole >= 0 && !chart->entries.at[whole].refused ? whole : -1;
}

bool input_derives(Input *input, SymbolId symbol, int begin, int end)
{
    if (is_token(input->restrictions->grammar, symbol))
        return end == begin + 1 && input->tokens[begin] == symbol &&
               !input_rejects(input, symbol, begin, end);
    bool added = false;
    int32_t key[] = {symbol, begin, end}, id = intern(&input->asked, key, sizeof key, &added);
    if (added) {
        VEC_PUSH(input->arena, input->derived, false);
        EarleyChart chart = {arena_child(input->arena), input, .end = end};
        bool found = parse(&chart, symbol, begin) >= 0;
        input->derived.at[id] = found;
        arena_free(chart.arena);
    }
    return input->derived.at[id];
}

bool input_rejects(Input *input, SymbolId symbol, int begin, int end)
{
    IdList rejected = successors(&input->restrictions->rejects, symbol);
    for (int i = 0; i < rejected.len; i++)
        if (input_derives(input, rejected.at[i], begin, end))
            return true;
    return false;
}

/* NOLINTEND(misc-no-recursion) */

bool input_admits(Input *input, SymbolId symbol, int begin, int end)
{
    return admits(input, symbol, begin, end, input->length);
}

/* The parse that takes first links, but for the second at `turn`, once.  The entries on its way
 * that have two are added to `choices`, if that is given.  Empty if it is too long. */
static Reductions read_parse(const EarleyChart *chart, int32_t root, int32_t turn, IntVec *choices)
{
    IntVec stack = {0}, rules = {0};
    VEC_PUSH(chart->arena, stack, root);
    while (stack.len) {
        if (rules.len > WITNESS_LIMIT || !budget_spend(chart->input->budget, 1))
            return (Reductions){0};
        int32_t id = VEC_POP(stack);
        const EarleyItem *entry = &chart->entries.at[id];
        EarleyLink link = entry->links[id == turn];
        turn = id == turn ? -1 : turn;
        if (choices && entry->nlinks == 2)
            VEC_PUSH(chart->arena, *choices, id);
        if (entry->place.dot == WHOLE && id != root)
            VEC_PUSH(chart->arena, rules, chart->entries.at[link.before].place.rule);
        if (link.before >= 0)
            VEC_PUSH(chart->arena, stack, link.before);
        if (link.child >= 0)
            VEC_PUSH(chart->arena, stack, link.child);
    }
    ids_reverse(&rules);
    return (Reductions){rules.at, rules.len};
}

Witnesses input_ambiguities(Input *input, const Tables *tables)
{
    EarleyChart chart = {input->arena, input, tables, .end = input->length};
    int32_t root = parse(&chart, grammar_accept(tables->grammar), 0);
    IntVec choices = {0};
    Reductions first = root < 0 ? (Reductions){0} : read_parse(&chart, root, -1, &choices);
    Witnesses found = {0};
    for (int i = 0; first.length && i < MIN(choices.len, MOST_AMBIGUITIES); i++) {
        Reductions second = read_parse(&chart, root, choices.at[i], NULL);
        if (second.length)
            VEC_PUSH(input->arena, found,
                     (Witness){input->tokens, input->length - 1, .parses = {first, second}});
    }
    return found;
}

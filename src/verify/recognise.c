#include "verify/recognise.h"

/* The dot of an entry that stands for a whole nonterminal. */
enum { WHOLE = -1 };
/* A nonterminal that was predicted at some place. */
typedef struct {
    SymbolId symbol;
    int begin;
} Prediction;

typedef struct {
    int32_t waiting; /* The last entry that waits for it, or -1. */
    bool empty;      /* It derives the empty string here. */
} Callers;

typedef struct {
    int32_t call;
    RuleId rule; /* NO_RULE in a whole entry. */
    int dot, end;
} EarleyKey;

typedef struct {
    EarleyKey place;
    int32_t next_waiting;
    bool refused; /* By a pragma. */
} EarleyItem;

typedef struct {
    Arena *arena;
    Input *input;
    int end; /* Of what is parsed; nothing follows. */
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

static void add_entry(EarleyChart *chart, IntVec *queue, EarleyKey place)
{
    bool added = false;
    int32_t id = intern(&chart->places, &place, sizeof place, &added);
    budget_spend(chart->input->budget, 6);
    if (added) {
        VEC_PUSH(chart->arena, chart->entries, (EarleyItem){place, .next_waiting = -1});
        VEC_PUSH(chart->arena, *queue, id);
    }
}

static int32_t predict(EarleyChart *chart, Prediction call)
{
    bool added = false;
    int32_t id = intern(&chart->calls, &call, sizeof call, &added);
    if (!added)
        return id;
    VEC_PUSH(chart->arena, chart->callers, (Callers){-1, false});
    IdList rules = successors(&chart->input->restrictions->rules, call.symbol);
    for (int i = 0; i < rules.len; i++)
        add_entry(chart, &chart->todo, (EarleyKey){id, rules.at[i], 0, call.begin});
    return id;
}

/* Move an item's dot over its next symbol, which ends at `end`. */
static void advance(EarleyChart *chart, IntVec *queue, int32_t id, int end)
{
    EarleyKey place = chart->entries.at[id].place;
    add_entry(chart, queue, (EarleyKey){place.call, place.rule, place.dot + 1, end});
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
    EarleyKey place = chart->entries.at[whole].place;
    const Prediction *call = intern_key(&chart->calls, place.call);
    if (!admits(chart->input, call->symbol, call->begin, place.end, chart->end)) {
        chart->entries.at[whole].refused = true;
        return;
    }
    if (call->begin == place.end)
        chart->callers.at[place.call].empty = true;
    for (int32_t item = chart->callers.at[place.call].waiting; item >= 0;
         item = chart->entries.at[item].next_waiting)
        advance(chart, &chart->todo, item, place.end);
}

static void continue_item(EarleyChart *chart, int32_t id)
{
    const Grammar *grammar = chart->input->restrictions->grammar;
    EarleyItem item = chart->entries.at[id];
    const Rule *rule = &grammar->rules[item.place.rule];
    int at = item.place.end;
    if (item.place.dot == rule->length) {
        add_entry(chart, &chart->todo, (EarleyKey){item.place.call, NO_RULE, WHOLE, at});
        return;
    }
    SymbolId next = rule->rhs[item.place.dot];
    if (is_token(grammar, next)) {
        if (at < chart->end && chart->input->tokens[at] == next &&
            admits(chart->input, next, at, at + 1, chart->end))
            advance(chart, &chart->scanned, id, at + 1);
        return;
    }
    int32_t call = predict(chart, (Prediction){next, at});
    Callers *callers = &chart->callers.at[call];
    chart->entries.at[id].next_waiting = callers->waiting;
    callers->waiting = id;
    if (callers->empty)
        advance(chart, &chart->todo, id, at);
}

/* The whole entry of `root` from `begin` to the chart's end, or -1. */
static int32_t parse(EarleyChart *chart, SymbolId root, int begin)
{
    chart->calls.arena = chart->places.arena = chart->arena;
    int32_t call = predict(chart, (Prediction){root, begin});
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
    EarleyKey place = {call, NO_RULE, WHOLE, chart->end};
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

bool input_admits_step(void *input, Step step, int begin, int end)
{
    const Input *text = input;
    return end > text->length ||
           input_admits(input, step_symbol(text->restrictions->grammar, step), begin, end);
}

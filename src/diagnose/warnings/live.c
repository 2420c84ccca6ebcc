#include "diagnose/warnings/live.h"

#include "base/intern.h"
#include "diagnose/warnings/choice.h"

/* A parse of the bare rules is the parser's unless it needs a move that was taken away.  So tokens
 * that lose the same reductions behave alike, and form one class.  A set of classes is one word.
 * Should there be more classes than bits, the last holds the rest and is allowed everywhere. */
typedef uint64_t Classes;

enum { LAST_CLASS = 63 };
static const Classes all_classes = ~(Classes)0;

/* What is known of the phrases of one transition on a nonterminal. */
typedef struct {
    StateId state;
    SymbolId symbol;
    Classes first, after; /* Of those that are not empty. */
    Classes empty;        /* The lookaheads on which it can be empty. */
    Classes entry, exit;  /* The lookaheads before and after it in accepted input. */
    int readers;          /* The first of a list of readers, or -1. */
    bool queued;
} Phrases;

/* A rule to go through from the state of a transition. */
typedef struct {
    int owner;
    RuleId rule;
    int reached; /* How many of its symbols it is a reader of. */
    bool queued;
} RuleWalk;

typedef struct {
    int task, next;
} PhraseReader;

typedef struct {
    Arena *arena;
    const Tables *tables;
    Budget *budget;
    Classes *class_of;    /* By token. */
    int *first_reduction; /* By state: an index into `lost`. */
    Classes *lost;        /* The lookaheads on which the parser does something else. */
    Phrases *phrases;     /* By transition; the last stands for $accept. */
    bool *flat;           /* By rule: it has only tokens, and so depends on no other transition. */
    VEC(RuleWalk) tasks;  /* For the rules that are not flat. */
    VEC(PhraseReader) readers;
    IntVec queue;
} Liveness;

bool *reduced_rules(Arena *arena, const Tables *tables)
{
    int words = tables->grammar->token_words;
    bool *reduced = NEW_ARRAY(arena, bool, tables->grammar->nrules);
    Word *taken = bits_new(arena, words);
    for (const State *state = tables->states; state < tables->states + tables->nstates; state++) {
        bits_copy(taken, state->shifts, words);
        for (int i = 0; i < state->nreductions; i++) {
            if (parser_is_general(tables->grammar))
                bits_clear(taken, words);
            reduced[state->reductions[i].rule] |=
                bits_merge(taken, state->reductions[i].lookahead, words);
        }
    }
    return reduced;
}

static int reduction_index(const Liveness *flow, StateId id, RuleId rule)
{
    const State *state = &flow->tables->states[id];
    int i = 0;
    while (state->reductions[i].rule != rule)
        i++;
    return flow->first_reduction[id] + i;
}

/* By token: the reductions that the parser does not make on it, though the rules would. */
static IntVec *lost_reductions(const Liveness *flow)
{
    const Tables *tables = flow->tables;
    IntVec *lost = NEW_ARRAY(flow->arena, IntVec, tables->grammar->ntokens);
    for (int i = 0; i < tables->nresolutions; i++) {
        const Resolution *cell = &tables->resolutions[i];
        const State *state = &tables->states[cell->state];
        for (int r = 0; r < state->nreductions; r++)
            if (cell->as == RESOLVED_ERROR ||
                (cell->as == RESOLVED_SHIFT && cell->rule == state->reductions[r].rule))
                VEC_PUSH(flow->arena, lost[cell->token], flow->first_reduction[cell->state] + r);
    }
    for (ConflictId c = 0; c < tables->nconflicts && !parser_is_general(tables->grammar); c++) {
        const Conflict *cell = &tables->conflicts[c];
        for (int i = 1; i < cell->nactions; i++)
            VEC_PUSH(flow->arena, lost[cell->token],
                     reduction_index(flow, cell->state, cell->actions[i]));
    }
    return lost;
}

/* A parser never has the error token as its lookahead: it shifts that after whatever reductions the
 * real lookahead allowed.  So the error token loses none here. */
static void classify_tokens(Liveness *flow)
{
    const Tables *tables = flow->tables;
    int count = 0;
    flow->first_reduction = NEW_ARRAY(flow->arena, int, tables->nstates);
    for (StateId state = 0; state < tables->nstates; state++) {
        flow->first_reduction[state] = count;
        count += tables->states[state].nreductions;
    }
    flow->lost = NEW_ARRAY(flow->arena, Classes, count);
    flow->class_of = NEW_ARRAY(flow->arena, Classes, tables->grammar->ntokens);
    IntVec *lost = lost_reductions(flow);
    lost[SYMBOL_ERROR].len = 0;
    Interner classes = {.arena = flow->arena};
    for (SymbolId token = 0; token < tables->grammar->ntokens; token++) {
        VEC_RESERVE(flow->arena, lost[token], 1);
        int id = intern(&classes, lost[token].at, lost[token].len * sizeof(int32_t), NULL);
        flow->class_of[token] = (Classes)1 << MIN(id, LAST_CLASS);
        for (int i = 0; i < lost[token].len && id < LAST_CLASS; i++)
            flow->lost[lost[token].at[i]] |= flow->class_of[token];
    }
}

/* Where a symbol leads, and in `through` what is known of its phrases.  NO_STATE if the parser does
 * not read it here, as when it has accepted. */
static StateId step_over(const Liveness *flow, StateId from, SymbolId symbol, Phrases *through,
                         int *transition)
{
    const State *state = &flow->tables->states[from];
    int index = state->accepting ? -1 : state_transition(state, symbol);
    if (index < 0)
        return NO_STATE;
    *transition = index < state->nshifts ? -1 : state->first_goto + index - state->nshifts;
    *through = *transition < 0 ? (Phrases){.first = flow->class_of[symbol], .after = all_classes}
                               : flow->phrases[*transition];
    return state->transitions[index].target;
}

/* The lookaheads on which a rule that has been read up to `state` is finished. */
static Classes finishing(const Liveness *flow, StateId state, RuleId rule)
{
    const Grammar *grammar = flow->tables->grammar;
    if (grammar->rules[rule].lhs == grammar_accept(grammar))
        return all_classes;
    return flow->tables->states[state].accepting ? 0
                                                 : ~flow->lost[reduction_index(flow, state, rule)];
}

static void wake_readers(Liveness *flow, const Phrases *phrases)
{
    for (int r = phrases->readers; r >= 0; r = flow->readers.at[r].next) {
        RuleWalk *task = &flow->tasks.at[flow->readers.at[r].task];
        if (!task->queued)
            VEC_PUSH(flow->arena, flow->queue, flow->readers.at[r].task);
        task->queued = true;
    }
}

/* Add what one rule gives to the phrases of its transition. */
static void walk_forwards(Liveness *flow, RuleWalk *task)
{
    const Rule *rule = &flow->tables->grammar->rules[task->rule];
    Phrases *owner = &flow->phrases[task->owner], next;
    Classes first = 0, after = 0, empty = all_classes;
    StateId state = owner->state;
    for (int i = 0, transition; i < rule->length; i++) {
        state = after | empty ? step_over(flow, state, rule->rhs[i], &next, &transition) : NO_STATE;
        if (state == NO_STATE)
            return;
        if (transition >= 0 && task->reached <= i) {
            VEC_PUSH(flow->arena, flow->readers,
                     (PhraseReader){(int)(task - flow->tasks.at), next.readers});
            flow->phrases[transition].readers = flow->readers.len - 1;
            task->reached = i + 1;
        }
        first = (after & (next.first | next.empty) ? first : 0) | (empty & next.first);
        after = ((after | empty) & next.first ? next.after : 0) | (after & next.empty);
        empty &= next.empty;
    }
    Classes allowed = finishing(flow, state, task->rule);
    after &= allowed;
    empty &= allowed;
    first = after ? first : 0;
    if ((first & ~owner->first) | (after & ~owner->after) | (empty & ~owner->empty)) {
        owner->first |= first;
        owner->after |= after;
        owner->empty |= empty;
        wake_readers(flow, owner);
    }
}

/* Flat rules are gone through at once.  Most are keywords that add nothing to what the one before
 * gave. */
static void add_phrases(Liveness *flow, int transition, StateId state, SymbolId symbol)
{
    const Grammar *grammar = flow->tables->grammar;
    Phrases *phrases = &flow->phrases[transition];
    *phrases = (Phrases){.state = state, .symbol = symbol, .readers = -1};
    IdList rules = grammar_rules_of(grammar, symbol);
    budget_spend(flow->budget, rules.len);
    for (int i = 0; i < rules.len; i++) {
        RuleWalk task = {transition, rules.at[i], 0, false};
        const Rule *rule = &grammar->rules[task.rule];
        if (!flow->flat[task.rule])
            VEC_PUSH(flow->arena, flow->tasks, task);
        else if (!rule->length || phrases->after != all_classes ||
                 !(phrases->first & flow->class_of[rule->rhs[0]]))
            walk_forwards(flow, &task);
    }
}

static bool find_phrases(Liveness *flow)
{
    const Tables *tables = flow->tables;
    for (StateId id = 0; id < tables->nstates; id++) {
        const State *state = &tables->states[id];
        for (int i = state->nshifts; i < state->ntransitions; i++)
            add_phrases(flow, state->first_goto + i - state->nshifts, id,
                        state->transitions[i].symbol);
        if (!budget_spend(flow->budget, 1))
            return false;
    }
    add_phrases(flow, tables->ngotos, 0, grammar_accept(tables->grammar));
    for (int id = flow->tasks.len - 1; id >= 0; id--)
        walk_forwards(flow, &flow->tasks.at[id]);
    for (IntVec round = {0}; flow->queue.len;) {
        IntVec spare = round;
        round = flow->queue;
        flow->queue = (IntVec){spare.at, 0, spare.cap};
        if (!budget_spend(flow->budget, 5 * (int64_t)round.len))
            return false;
        for (int i = 0; i < round.len; i++) {
            flow->tasks.at[round.at[i]].queued = false;
            walk_forwards(flow, &flow->tasks.at[round.at[i]]);
        }
    }
    return true;
}

static void demand(Liveness *flow, int transition, Classes entry, Classes exit)
{
    Phrases *phrases = &flow->phrases[transition];
    if (!(entry & ~phrases->entry) && !(exit & ~phrases->exit))
        return;
    phrases->entry |= entry;
    phrases->exit |= exit;
    if (!phrases->queued)
        VEC_PUSH(flow->arena, flow->queue, transition);
    phrases->queued = true;
}

/* One symbol of a rule that is being gone through, and the lookaheads that it can be met with. */
typedef struct {
    int transition;
    Classes entry, first, after, empty;
} WalkedSymbol;

/* If the rule can take part in accepted input here, pass that on to its nonterminals. */
static bool walk_backwards(Liveness *flow, const RuleWalk *task, WalkedSymbol *walked)
{
    const Rule *rule = &flow->tables->grammar->rules[task->rule];
    const Phrases *owner = &flow->phrases[task->owner];
    Classes lookahead = owner->entry;
    StateId state = owner->state;
    Phrases next;
    for (int i = 0, transition; i < rule->length; i++) {
        state = lookahead ? step_over(flow, state, rule->rhs[i], &next, &transition) : NO_STATE;
        if (state == NO_STATE)
            return false;
        walked[i] = (WalkedSymbol){transition, lookahead, next.first, next.after, next.empty};
        lookahead = (lookahead & next.first ? next.after : 0) | (lookahead & next.empty);
    }
    lookahead &= owner->exit & finishing(flow, state, task->rule);
    if (!lookahead)
        return false;
    for (int i = rule->length - 1; i >= 0; i--) {
        const WalkedSymbol *symbol = &walked[i];
        Classes entry = symbol->entry & ((symbol->after & lookahead ? symbol->first : 0) |
                                         (symbol->empty & lookahead));
        if (symbol->transition >= 0)
            demand(flow, symbol->transition, entry, lookahead);
        lookahead = entry;
    }
    return true;
}

static bool find_uses(Liveness *flow, bool *live)
{
    const Grammar *grammar = flow->tables->grammar;
    int longest = 0;
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        longest = MAX(longest, grammar->rules[rule].length);
    WalkedSymbol *walked = NEW_ARRAY(flow->arena, WalkedSymbol, longest);
    demand(flow, flow->tables->ngotos, all_classes, all_classes);
    for (int next = 0; next < flow->queue.len; next++) {
        Phrases *phrases = &flow->phrases[flow->queue.at[next]];
        IdList rules = grammar_rules_of(grammar, phrases->symbol);
        phrases->queued = false;
        if (!budget_spend(flow->budget, rules.len))
            return false;
        RuleWalk task = {.owner = flow->queue.at[next]};
        for (int i = 0; i < rules.len; i++) {
            task.rule = rules.at[i];
            if (!live[task.rule] || !flow->flat[task.rule])
                live[task.rule] |= walk_backwards(flow, &task, walked);
        }
    }
    return true;
}

bool *live_rules(Arena *arena, const Tables *tables, Budget *budget)
{
    const Grammar *grammar = tables->grammar;
    bool *live = NEW_ARRAY(arena, bool, grammar->nrules);
    Liveness flow = {.arena = arena_child(arena), .tables = tables, .budget = budget};
    flow.phrases = NEW_ARRAY(flow.arena, Phrases, tables->ngotos + 1);
    flow.flat = NEW_ARRAY(flow.arena, bool, grammar->nrules);
    for (RuleId id = 0; id < grammar->nrules; id++) {
        flow.flat[id] = true;
        for (int i = 0; i < grammar->rules[id].length; i++)
            flow.flat[id] &= is_token(grammar, grammar->rules[id].rhs[i]);
    }
    classify_tokens(&flow);
    bool done = find_phrases(&flow) && find_uses(&flow, live);
    arena_free(flow.arena);
    return done ? live : NULL;
}

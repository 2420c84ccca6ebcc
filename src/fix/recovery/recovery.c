#include "fix/recovery/recovery.h"

#include "diagnose/names.h"
#include "fix/recovery/defaults.h"
#include "fix/recovery/segments.h"
#include "fix/rewrite/timing.h"

/* The stacks of two parsers that differ by a few rewrites never drift further apart than this. */
enum { SEGMENT_LIMIT = 48 };

typedef enum {
    TASK_ACT,      /* The node is the top of both stacks. */
    TASK_REDUCE,   /* The parsers are popping for a reduction, and have come down to the node. */
    TASK_COMPLETE, /* Likewise, for rules that stem from one another, so nothing may stay owed. */
    TASK_STEER,    /* Likewise, and the action steers the parser. */
    TASK_UNWIND,   /* They are popping in search of a state that shifts `error`. */
} TaskKind;

typedef struct {
    int32_t kind, node;
    int32_t pops[BOTH_PARSERS];
    SymbolId pushes[BOTH_PARSERS]; /* NO_SYMBOL for a parser that is not reducing. */
    int32_t segment;               /* What lies above the node and is not to be popped. */
    RuleId unshared;               /* In unwinding: an action with effects that only one has run. */
} TaskKey;

typedef struct {
    Word *tokens;    /* The old tokens that can be next. */
    Word *handled;   /* Of those. */
    int edges_done;  /* So many of the node's edges have been walked with `handled`. */
    StateId parting; /* The old state in which the parsers last did the same. */
    bool queued;
} RecoveryTask;

typedef struct {
    int32_t below, segment;
} StackEdge;

typedef struct {
    StateId states[BOTH_PARSERS];
    VEC(StackEdge) edges;
    IntVec waiting; /* The tasks that walk those. */
} StackNode;

typedef struct {
    Arena *arena;
    FullTables parsers[BOTH_PARSERS];
    const RuleWork *work[BOTH_PARSERS];
    const ActionCode *actions;
    const SymbolId *new_tokens; /* By old token. */
    int words;
    Word *any_token, *spare;
    StackSegments segments;
    Map node_numbers;
    VEC(StackNode) nodes;
    Interner edges, task_keys;
    VEC(RecoveryTask) tasks;
    IntVec queue;
    Budget budget;
    StateId parting; /* Of the task at hand. */
    bool reads_on;
    const char *difference; /* A clause; the walk ends once there is one. */
} RecoveryWalk;

bool has_error_rules(const Grammar *grammar)
{
    return grammar_uses_of(grammar, SYMBOL_ERROR).len > 0;
}

static void differ(RecoveryWalk *walk, const char *how)
{
    const Tables *old = walk->parsers[OLD_PARSER].tables;
    if (!walk->difference)
        walk->difference = arena_printf(
            walk->arena, "after a syntax error at '%s', %s",
            item_name(walk->arena, old->grammar, old->states[walk->parting].kernel[0]), how);
}

static void enqueue(RecoveryWalk *walk, int task)
{
    if (!walk->tasks.at[task].queued)
        VEC_PUSH(walk->arena, walk->queue, task);
    walk->tasks.at[task].queued = true;
}

static void add_task(RecoveryWalk *walk, TaskKey key, const Word *tokens)
{
    bool added;
    int task = intern(&walk->task_keys, &key, sizeof key, &added);
    budget_spend(&walk->budget, 4);
    if (added) {
        Word *sets = bits_new(walk->arena, 2 * walk->words);
        VEC_PUSH(walk->arena, walk->tasks,
                 (RecoveryTask){sets, sets + walk->words, .parting = walk->parting});
        if (key.kind == TASK_UNWIND || key.pops[OLD_PARSER] || key.pops[NEW_PARSER])
            VEC_PUSH(walk->arena, walk->nodes.at[key.node].waiting, task);
    }
    if (bits_merge(walk->tasks.at[task].tokens, tokens, walk->words))
        enqueue(walk, task);
}

static void unwind_from(RecoveryWalk *walk, int node, RuleId unshared)
{
    add_task(walk, (TaskKey){TASK_UNWIND, node, .unshared = unshared}, walk->any_token);
}

static int node_of(RecoveryWalk *walk, const StateId *states)
{
    int32_t *node = map_at(&walk->node_numbers, map_key(states[OLD_PARSER], states[NEW_PARSER]));
    if (*node < 0) {
        *node = walk->nodes.len;
        VEC_PUSH(walk->arena, walk->nodes,
                 (StackNode){.states = {states[OLD_PARSER], states[NEW_PARSER]}});
    }
    return *node;
}

/* Put a segment on a node, and on that the states that `symbols` lead to.  Then the parsers act. */
static void push(RecoveryWalk *walk, int below, int segment, const SymbolId *symbols, bool together,
                 const Word *tokens)
{
    StackSegment lower = segment_at(&walk->segments, segment), upper = {0};
    StateId tops[BOTH_PARSERS];
    for (int side = 0; side < BOTH_PARSERS; side++) {
        tops[side] = lower.states[side].len ? VEC_LAST(lower.states[side])
                                            : walk->nodes.at[below].states[side];
        if (symbols[side] != NO_SYMBOL)
            tops[side] = tables_goto(walk->parsers[side].tables, tops[side], symbols[side]);
        upper.states[side] = (IdList){&tops[side], symbols[side] != NO_SYMBOL};
    }
    if (lower.states[OLD_PARSER].len + lower.states[NEW_PARSER].len + lower.owed.len >
        SEGMENT_LIMIT) {
        differ(walk, "the parser may have finished other phrases");
        return;
    }
    int node = node_of(walk, tops);
    int32_t edge[] = {node, below, segments_join(&walk->segments, lower, upper)};
    bool added;
    intern(&walk->edges, edge, sizeof edge, &added);
    budget_spend(&walk->budget, 12);
    if (added) {
        VEC_PUSH(walk->arena, walk->nodes.at[node].edges, (StackEdge){below, edge[2]});
        for (int i = 0; i < walk->nodes.at[node].waiting.len; i++)
            enqueue(walk, walk->nodes.at[node].waiting.at[i]);
    }
    StateId parting = walk->parting;
    walk->parting = together ? tops[OLD_PARSER] : parting;
    add_task(walk, (TaskKey){TASK_ACT, node, .segment = EMPTY_SEGMENT}, tokens);
    walk->parting = parting;
}

static void shift(RecoveryWalk *walk, int node, SymbolId token)
{
    push(walk, node, EMPTY_SEGMENT, (SymbolId[]){token, walk->new_tokens[token]}, true,
         walk->any_token);
}

/* Where both parsers would reduce, they do so together if the rules stem from one another.
 * Otherwise the one that is behind goes first.  That only keeps the segments short: any order would
 * be sound. */
static TaskKey reduction(RecoveryWalk *walk, int node, const Action *actions)
{
    bool reduces[] = {actions[OLD_PARSER] >= 0, actions[NEW_PARSER] >= 0};
    TaskKey key = {TASK_REDUCE, node, .pushes = {NO_SYMBOL, NO_SYMBOL}};
    if (reduces[OLD_PARSER] && reduces[NEW_PARSER]) {
        IdList old = walk->work[OLD_PARSER][actions[OLD_PARSER]].actions;
        RuleWork new = walk->work[NEW_PARSER][actions[NEW_PARSER]];
        if (new.late || (old.len && !new.actions.len))
            reduces[OLD_PARSER] = false;
        else if (new.actions.len && (!old.len || old.at[0] != VEC_LAST(new.actions)))
            reduces[NEW_PARSER] = false;
        else if (old.len)
            key.kind = TASK_COMPLETE;
    }
    for (int side = 0; side < BOTH_PARSERS; side++) {
        if (!reduces[side])
            continue;
        const Rule *rule = &walk->parsers[side].tables->grammar->rules[actions[side]];
        IdList run = walk->work[side][actions[side]].actions;
        key.pops[side] = rule->length;
        key.pushes[side] = rule->lhs;
        for (int i = 0; i < run.len; i++) {
            int32_t owed = side == OLD_PARSER ? run.at[i] : ~run.at[i];
            key.segment = segments_join(&walk->segments, segment_at(&walk->segments, key.segment),
                                        (StackSegment){.owed = {&owed, 1}});
            if (walk->actions[run.at[i]].kind == CODE_CONTROL && key.kind == TASK_REDUCE)
                differ(walk, "an action that steers the parser may run at another time");
            else if (walk->actions[run.at[i]].kind == CODE_CONTROL)
                key.kind = TASK_STEER;
        }
    }
    return key;
}

/* The tokens with the same two actions are dealt with at once, as long as they come in a row. */
static void act(RecoveryWalk *walk, int node, const Word *tokens)
{
    const Tables *old = walk->parsers[OLD_PARSER].tables;
    StateId states[] = {walk->nodes.at[node].states[OLD_PARSER],
                        walk->nodes.at[node].states[NEW_PARSER]};
    if (old->states[states[OLD_PARSER]].accepting) {
        int length = item_dot(old->grammar, old->states[states[OLD_PARSER]].kernel[0]);
        add_task(walk,
                 (TaskKey){TASK_COMPLETE, node, {length, length}, .pushes = {NO_SYMBOL, NO_SYMBOL}},
                 tokens);
        return;
    }
    Action last[] = {ACTION_SHIFT, ACTION_SHIFT};
    bool stops = false;
    BITS_EACH (token, tokens, walk->words) {
        Action actions[] = {
            full_action(&walk->parsers[OLD_PARSER], states[OLD_PARSER], token),
            full_action(&walk->parsers[NEW_PARSER], states[NEW_PARSER], walk->new_tokens[token])};
        budget_spend(&walk->budget, 1);
        if (actions[OLD_PARSER] >= 0 || actions[NEW_PARSER] >= 0) {
            if (memcmp(actions, last, sizeof last) != 0) {
                if (bits_any(walk->spare, walk->words))
                    add_task(walk, reduction(walk, node, last), walk->spare);
                bits_clear(walk->spare, walk->words);
                memcpy(last, actions, sizeof last);
            }
            bits_add(walk->spare, token);
        } else if (actions[OLD_PARSER] == ACTION_ERROR) {
            walk->reads_on |= actions[NEW_PARSER] == ACTION_SHIFT;
            stops |= actions[NEW_PARSER] == ACTION_ERROR;
        } else if (actions[NEW_PARSER] == ACTION_SHIFT) {
            shift(walk, node, token);
        } else {
            differ(walk, arena_printf(walk->arena,
                                      "recovery begins sooner, for %s leads nowhere and is no "
                                      "longer read",
                                      symbol_name(old->grammar, token)));
        }
    }
    if (bits_any(walk->spare, walk->words))
        add_task(walk, reduction(walk, node, last), walk->spare);
    bits_clear(walk->spare, walk->words);
    if (stops)
        unwind_from(walk, node, NO_RULE);
}

static bool catches(const RecoveryWalk *walk, int side, StateId state)
{
    return bits_has(walk->parsers[side].tables->states[state].shifts, SYMBOL_ERROR);
}

static const char resumes_elsewhere[] =
    "recovery may keep other phrases, or resume by another rule";

/* Both parsers pop a segment, unless one of them would stop within it. */
static void discard(RecoveryWalk *walk, StackEdge edge, RuleId unshared)
{
    StackSegment segment = segment_at(&walk->segments, edge.segment);
    for (int side = 0; side < BOTH_PARSERS; side++)
        for (int i = 0; i < segment.states[side].len; i++)
            if (catches(walk, side, segment.states[side].at[i]))
                differ(walk, resumes_elsewhere);
    for (int i = 0; i < segment.owed.len && unshared == NO_RULE; i++) {
        RuleId action = MAX(segment.owed.at[i], ~segment.owed.at[i]);
        if (walk->actions[action].kind >= CODE_EFFECT)
            unshared = action;
    }
    unwind_from(walk, edge.below, unshared);
}

/* False if the parsers pop further. */
static bool resume(RecoveryWalk *walk, const TaskKey *key)
{
    const StateId *states = walk->nodes.at[key->node].states;
    int count = catches(walk, OLD_PARSER, states[OLD_PARSER]) +
                catches(walk, NEW_PARSER, states[NEW_PARSER]);
    if (count == 1 && key->node == 0)
        differ(walk, resumes_elsewhere);
    if (count < BOTH_PARSERS)
        return false;
    if (key->unshared != NO_RULE)
        differ(walk,
               arena_printf(walk->arena, "%s may have run where it had not, or the other way round",
                            action_phrase(walk->arena, walk->parsers[OLD_PARSER].tables->grammar,
                                          key->unshared)));
    shift(walk, key->node, SYMBOL_ERROR);
    return true;
}

static void pop(RecoveryWalk *walk, TaskKey key, StackEdge edge, const Word *tokens)
{
    StackSegment rest = segment_at(&walk->segments, edge.segment);
    for (int side = 0; side < BOTH_PARSERS; side++) {
        int count = MIN(key.pops[side], rest.states[side].len);
        key.pops[side] -= count;
        rest.states[side].len -= count;
    }
    if (rest.states[OLD_PARSER].len || rest.states[NEW_PARSER].len || rest.owed.len)
        key.segment =
            segments_join(&walk->segments, rest, segment_at(&walk->segments, key.segment));
    key.node = edge.below;
    add_task(walk, key, tokens);
}

static void finish_reduction(RecoveryWalk *walk, const TaskKey *key, const Word *tokens)
{
    if (key->kind != TASK_REDUCE && segment_at(&walk->segments, key->segment).owed.len)
        differ(walk, "the parser may have reduced by other rules");
    if (key->kind == TASK_STEER)
        discard(walk, (StackEdge){key->node, key->segment}, NO_RULE);
    if (key->pushes[OLD_PARSER] != NO_SYMBOL || key->pushes[NEW_PARSER] != NO_SYMBOL)
        push(walk, key->node, key->segment, key->pushes,
             key->pushes[OLD_PARSER] != NO_SYMBOL && key->pushes[NEW_PARSER] != NO_SYMBOL,
             key->kind == TASK_STEER ? walk->any_token : tokens);
}

/* `fresh` is room for a set of tokens. */
static void run_task(RecoveryWalk *walk, int number, Word *fresh)
{
    const TaskKey *key = intern_key(&walk->task_keys, number);
    RecoveryTask task = walk->tasks.at[number];
    bool grown = bits_minus(fresh, task.tokens, task.handled, walk->words);
    int nedges = walk->nodes.at[key->node].edges.len;
    bits_copy(task.handled, task.tokens, walk->words);
    walk->tasks.at[number].queued = false;
    walk->tasks.at[number].edges_done = nedges;
    walk->parting = task.parting;
    if (key->kind == TASK_ACT) {
        act(walk, key->node, fresh);
    } else if (key->kind == TASK_UNWIND) {
        for (int e = resume(walk, key) ? nedges : task.edges_done; e < nedges; e++)
            discard(walk, walk->nodes.at[key->node].edges.at[e], key->unshared);
    } else if (key->pops[OLD_PARSER] || key->pops[NEW_PARSER]) {
        for (int e = grown ? 0 : task.edges_done; e < nedges; e++)
            pop(walk, *key, walk->nodes.at[key->node].edges.at[e], task.handled);
    } else {
        finish_reduction(walk, key, fresh);
    }
}

/* False if that is too much work. */
static bool walk_stacks(RecoveryWalk *walk)
{
    const Grammar *grammar = walk->parsers[OLD_PARSER].tables->grammar;
    Word *fresh = bits_new(walk->arena, walk->words);
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        if (token != SYMBOL_ERROR)
            bits_add(walk->any_token, token);
    add_task(walk, (TaskKey){TASK_ACT, node_of(walk, (StateId[]){0, 0}), .segment = EMPTY_SEGMENT},
             walk->any_token);
    for (int i = 0; i < walk->queue.len && !walk->difference; i++) {
        if (!budget_spend(&walk->budget, 3))
            return false;
        run_task(walk, walk->queue.at[i], fresh);
    }
    return true;
}

RecoveryResult compare_recovery(Arena *arena, EditStage *old, const RuleWork *first,
                                const Tables *edited, const RuleWork *work, Budget *budget)
{
    const Grammar *grammar = old->grammar;
    Arena *scratch = arena_child(arena);
    RecoveryWalk walk = {
        scratch,
        .work = {first, work},
        .actions = stage_facts(old)->actions,
        .new_tokens = symbols_by_name(scratch, grammar, edited->grammar),
        .words = grammar->token_words,
        .any_token = bits_new(scratch, grammar->token_words),
        .spare = bits_new(scratch, grammar->token_words),
        .segments = segments_new(scratch),
        .node_numbers.arena = scratch,
        .edges.arena = scratch,
        .task_keys.arena = scratch,
        .budget = {.limit = 2000000 + 12000 * (int64_t)old->tables->nstates, .stop = budget->stop}};
    RecoveryResult result = {RECOVERY_DIFFERS, "error recovery is not known to stay as it is"};
    if (full_tables_of(scratch, old->tables, &walk.parsers[OLD_PARSER]) &&
        full_tables_of(scratch, edited, &walk.parsers[NEW_PARSER]) && walk_stacks(&walk)) {
        if (walk.difference)
            result.caution = arena_printf(arena, "error recovery changes: %s", walk.difference);
        else if (walk.reads_on)
            result = (RecoveryResult){RECOVERY_READS_ON,
                                      "some input that goes to an 'error' rule today may now be "
                                      "read further, as the other rules allow"};
        else
            result = (RecoveryResult){RECOVERY_SAME, NULL};
    }
    budget_spend(budget, walk.budget.spent);
    arena_free(scratch);
    return result;
}

RecoveryResult compare_recovery_by_sources(Arena *arena, EditStage *old, const Tables *edited,
                                           const RuleId *sources, Budget *budget)
{
    if (!has_error_rules(old->grammar))
        return (RecoveryResult){RECOVERY_SAME, NULL};
    const RuleWork *first = work_of_first(arena, old);
    RuleWork *work = NEW_ARRAY(arena, RuleWork, edited->grammar->nrules);
    for (RuleId id = 0; id < edited->grammar->nrules; id++)
        if (sources[id] != NO_RULE)
            work[id] = first[sources[id]];
    return compare_recovery(arena, old, first, edited, work, budget);
}

bool runs_alike(EditStage *old, const Tables *edited, Budget *budget)
{
    const RuleWork *work = work_of_first(old->arena, old);
    return compare_recovery(old->arena, old, work, edited, work, budget).verdict == RECOVERY_SAME;
}

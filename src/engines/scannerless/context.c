#include "engines/scannerless/context.h"

#include "base/heap.h"
#include "parse/witness.h"

enum { CONTEXT_TRIES = 16 };

Contexts *contexts_new(Arena *arena, const CharMachine *machine, Yields *yields, Budget *budget)
{
    Contexts *contexts = NEW(arena, Contexts);
    *contexts = (Contexts){machine, yields, budget, .rests = stacktree_rests(arena, machine, NULL)};
    Arena *scratch = arena_child(arena);
    VEC(Approach) offers = {0};
    Heap heap = {0};
    Map settled = {.arena = scratch};
    Edges by_state = {0};
    VEC_PUSH(scratch, offers, (Approach){0, BAN_NONE, -1});
    heap_push(scratch, &heap, 0, 0);
    while (heap.len && budget_spend(budget, 10)) {
        HeapEntry best = heap_pop(&heap);
        Approach approach = offers.at[best.value];
        int32_t *id = map_at(&settled, map_key(approach.state, approach.ban));
        if (*id >= 0)
            continue;
        int32_t from = *id = contexts->approaches.len;
        VEC_PUSH(arena, contexts->approaches, approach);
        VEC_PUSH(scratch, by_state, (Edge){approach.state, from});
        const State *state = &machine->tables->states[approach.state];
        for (int t = 0; t < state->ntransitions && budget_spend(budget, 5); t++) {
            Transition move = state->transitions[t];
            YieldList list = yields_of(yields, move.symbol, approach.ban);
            for (int i = 0; i < list.len; i++) {
                if (map_get(&settled, map_key(move.target, list.at[i].ban)) >= 0)
                    continue;
                VEC_PUSH(scratch, offers, (Approach){move.target, list.at[i].ban, from});
                heap_push(scratch, &heap, length_add(best.cost, list.at[i].length), offers.len - 1);
            }
        }
    }
    contexts->by_state = digraph_from(arena, machine->tables->nstates, &by_state);
    arena_free(scratch);
    return contexts;
}

/* A choice of yields for the symbols so far. */
typedef struct {
    Yield last; /* Its length counts them all. */
    int32_t before;
} ContextChoice;

/* Chooses strings for a row of symbols: for each ban that can be left, the shortest. */
typedef struct {
    const Contexts *contexts;
    Arena *arena;
    VEC(ContextChoice) choices;
    int current; /* Where the choices for the whole row begin. */
} ContextWriter;

static ContextWriter writer_new(const Contexts *contexts, Arena *arena, Ban ban)
{
    ContextWriter writer = {contexts, .arena = arena};
    VEC_PUSH(arena, writer.choices, (ContextChoice){{ban, 0, -1}, -1});
    return writer;
}

static void write_symbol(ContextWriter *writer, SymbolId symbol)
{
    int end = writer->choices.len;
    for (int c = writer->current; c < end; c++) {
        Yield so_far = writer->choices.at[c].last;
        YieldList list = yields_of(writer->contexts->yields, symbol, so_far.ban);
        budget_spend(writer->contexts->budget, 4 + 2 * list.len);
        for (int i = 0; i < list.len; i++) {
            ContextChoice choice = {list.at[i], c};
            choice.last.length = length_add(so_far.length, choice.last.length);
            int rival = end;
            while (rival < writer->choices.len &&
                   writer->choices.at[rival].last.ban != choice.last.ban)
                rival++;
            if (rival == writer->choices.len)
                VEC_PUSH(writer->arena, writer->choices, choice);
            else if (choice.last.length < writer->choices.at[rival].last.length)
                writer->choices.at[rival] = choice;
        }
    }
    writer->current = end;
}

static void write_ban(ContextWriter *writer, Ban ban)
{
    Bans *bans = writer->contexts->machine->restrictions->bans;
    for (int c = writer->current; c < writer->choices.len; c++)
        writer->choices.at[c].last.ban = ban_union(bans, writer->choices.at[c].last.ban, ban);
}

/* Append the shortest choice that leaves no more than `most`, which may be BAN_BROKEN for any. */
static bool spell_best(const ContextWriter *writer, Ban most, IntVec *text)
{
    const Bans *bans = writer->contexts->machine->restrictions->bans;
    const ContextChoice *choices = writer->choices.at;
    int best = -1;
    for (int c = writer->current; c < writer->choices.len; c++)
        if ((most == BAN_BROKEN || ban_within(bans, choices[c].last.ban, most)) &&
            (best < 0 || choices[c].last.length < choices[best].last.length))
            best = c;
    IntVec backwards = {0};
    for (int c = best; c > 0; c = choices[c].before)
        VEC_PUSH(writer->arena, backwards, choices[c].last.id);
    while (backwards.len)
        if (!yield_spell(writer->contexts->yields, VEC_POP(backwards), writer->arena, text))
            return false;
    return best >= 0;
}

static bool write_prefix(const Contexts *contexts, Arena *arena, const IntVec *below,
                         Situation before, IntVec *text)
{
    const State *states = contexts->machine->tables->states;
    ContextWriter writer = writer_new(contexts, arena, BAN_NONE);
    for (int i = below->len - 2; i >= 0; i--)
        write_symbol(&writer, states[below->at[i]].symbol);
    for (int i = 0; i < before.states.len; i++)
        write_symbol(&writer, states[before.states.at[i]].symbol);
    return spell_best(&writer, before.ban, text);
}

/* The ban that reducing by `rule` lays in `state`. */
static Ban reduction_ban(const CharMachine *machine, StateId state, RuleId rule)
{
    Acts acts = machine->acts[state];
    for (int i = 0; i < acts.len; i++)
        if (acts.at[i].rule == rule)
            return acts.at[i].ban;
    return BAN_NONE;
}

static bool write_suffix(const Contexts *contexts, Arena *arena, const IntVec *below,
                         Situation after, IntVec *text)
{
    const CharMachine *machine = contexts->machine;
    const Grammar *skeleton = machine->skeleton;
    StackTree stacks = stacktree_new(arena, machine, contexts->rests, contexts->budget);
    StackNodeId stack = NO_STACK;
    for (int i = below->len - 1; i >= 0; i--)
        stack = stacktree_push(&stacks, stack, below->at[i]);
    for (int i = 0; i < after.states.len; i++)
        stack = stacktree_push(&stacks, stack, after.states.at[i]);

    ContextWriter writer = writer_new(contexts, arena, after.ban);
    while (stacks.all.at[stack].ending.length < WITNESS_LIMIT &&
           budget_spend(contexts->budget, 5)) {
        ItemId item = stacks.all.at[stack].ending.item;
        StateId state = stacks.all.at[stack].state;
        for (ItemId at = item; skeleton->items[at].next != NO_SYMBOL && state != NO_STATE; at++) {
            write_symbol(&writer, skeleton->items[at].next);
            state = tables_goto(machine->tables, state, skeleton->items[at].next);
        }
        RuleId rule = skeleton->items[item].rule;
        if (state == NO_STATE)
            return false;
        if (skeleton->rules[rule].lhs == grammar_accept(skeleton))
            return spell_best(&writer, BAN_BROKEN, text);
        write_ban(&writer, reduction_ban(machine, state, rule));
        stack = stacktree_shift(&stacks, stacktree_pop(&stacks, stack, item_dot(skeleton, item)),
                                skeleton->rules[rule].lhs);
    }
    return false;
}

IntVec context_surround(const Contexts *contexts, Arena *arena, const Stretch *stretch)
{
    Heap ways = {0};
    for (int b = 0; b < stretch->bases.len; b++) {
        IdList approaches = successors(&contexts->by_state, stretch->bases.at[b]);
        for (int i = 0; i < approaches.len; i++)
            heap_push(arena, &ways, 0, approaches.at[i]);
    }
    for (int tries = 0; tries < CONTEXT_TRIES && ways.len; tries++) {
        IntVec below = {0}, text = {0}; /* From the base down to state 0. */
        for (int32_t a = heap_pop(&ways).value; a >= 0; a = contexts->approaches.at[a].before)
            VEC_PUSH(arena, below, contexts->approaches.at[a].state);
        if (!write_prefix(contexts, arena, &below, stretch->before, &text))
            continue;
        ids_append(arena, &text, stretch->text);
        if (write_suffix(contexts, arena, &below, stretch->after, &text))
            return text;
    }
    return (IntVec){0};
}

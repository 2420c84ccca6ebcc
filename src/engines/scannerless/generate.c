#include "engines/scannerless/generate.h"

/* Runs that have come to be the same are one, which remembers the state where they did. */
enum { SINGLE = -1 };

typedef struct {
    StackNodeId stack; /* With the lexeme that it is in already shifted. */
    int32_t spot;
    Ban ban;
    StateId doubled;
} PdaRun;

typedef VEC(PdaRun) PdaRuns;

/* Runs between lexemes: `count` of them, where 2 means several. */
typedef struct {
    StackNodeId stack;
    Ban ban;
    int count;
    StateId doubled;
    int floor; /* What lies above this depth of the stack covers no characters. */
} Pause;

struct Generator {
    Arena *arena;
    const GeneratorPlan *plan;
    const CharMachine *machine;
    Budget *budget;
    Bans *bans;
    StackTree stacks;
    int room;
    VEC(Pause) arrivals, pauses;
    Map places;    /* From a stack and a ban to where in `pauses` they were last. */
    PdaRuns *next; /* By character. */
    Word *wanted;  /* The characters that have some. */
    Interner sent; /* Lists of runs. */
    IntVec record;
    Expansion expansion;
};

Generator *generator_new(Arena *arena, const GeneratorPlan *plan, Budget *budget)
{
    const CharMachine *machine = plan->machine;
    const Grammar *grammar = machine->restrictions->grammar;
    Generator *generator = NEW(arena, Generator);
    *generator = (Generator){arena,
                             plan,
                             machine,
                             budget,
                             bans_copy(arena, machine->restrictions->bans),
                             stacktree_new(arena, machine, plan->rests, budget),
                             .places = {.arena = arena},
                             .next = NEW_ARRAY(arena, PdaRuns, grammar->ntokens),
                             .wanted = bits_new(arena, grammar->token_words),
                             .sent = {.arena = arena},
                             .expansion = {.lacking = LENGTH_HUGE}};
    budget_spend(budget, 200 + 4 * (int64_t)intern_count(&generator->bans->sets));
    return generator;
}

const Expansion *generator_expansion(const Generator *generator)
{
    return &generator->expansion;
}

static const Stack *stack_of(const Generator *generator, StackNodeId stack)
{
    return &generator->stacks.all.at[stack];
}

static bool has_room(Generator *generator, StackNodeId stack, int first)
{
    int needed = stack == NO_STACK ? LENGTH_HUGE
                                   : length_add(first, stack_of(generator, stack)->ending.length);
    if (needed > generator->room && needed < LENGTH_HUGE)
        generator->expansion.lacking = MIN(generator->expansion.lacking, needed - generator->room);
    return needed <= generator->room;
}

/* The same in every generator, unlike the numbers of stacks and bans. */
static int compare_runs(const Generator *generator, const PdaRun *one, const PdaRun *other)
{
    uint64_t a = stack_of(generator, one->stack)->hash, b = stack_of(generator, other->stack)->hash;
    if (one->stack != other->stack)
        return a < b ? -1 : 1;
    if (one->spot != other->spot || one->ban == other->ban)
        return one->spot - other->spot;
    return memcmp(ban_outright(generator->bans, one->ban),
                  ban_outright(generator->bans, other->ban), generator->bans->words * sizeof(Word));
}

static void add_run(Generator *generator, SymbolId character, PdaRun run)
{
    PdaRuns *runs = &generator->next[character];
    bits_add(generator->wanted, character);
    budget_spend(generator->budget, 2 + runs->len / 2);
    int at = 0, order = 1;
    while (at < runs->len && (order = compare_runs(generator, &runs->at[at], &run)) < 0)
        at++;
    if (order == 0) {
        StateId doubled = MAX(runs->at[at].doubled, run.doubled);
        runs->at[at].doubled = doubled == SINGLE ? stack_of(generator, run.stack)->state : doubled;
        return;
    }
    VEC_RESERVE(generator->arena, *runs, 1);
    memmove(&runs->at[at + 1], &runs->at[at], (runs->len++ - at) * sizeof run);
    runs->at[at] = run;
}

static void read_on(Generator *generator, PdaRun run)
{
    const Spot *spots = generator->machine->spots, *spot = &spots[run.spot];
    for (const Transition *move = spot->moves; move < spot->moves + spot->nmoves; move++) {
        if (!has_room(generator, run.stack, 1 + spots[move->target].shortest))
            continue;
        Ban left = run.ban ? ban_step(generator->bans, run.ban, move->symbol) : BAN_NONE;
        if (left != BAN_BROKEN)
            add_run(generator, move->symbol, (PdaRun){run.stack, move->target, left, run.doubled});
    }
}

/* In a cyclic grammar a stack can grow for ever without reading or needing anything.  Twice round
 * is enough to show that. */
static bool is_circling(const Generator *generator, const Pause *pause)
{
    const Stack *top = stack_of(generator, pause->stack);
    int rounds = 0;
    for (const Stack *s = top; s->depth > pause->floor; s = stack_of(generator, s->below))
        rounds += s->state == top->state && s->ending.length == top->ending.length;
    return rounds > 2;
}

/* Count an arrival, and leave in it what it adds. */
static void arrive(Generator *generator, Pause *arrival)
{
    int32_t *place = map_at(&generator->places, map_key(arrival->stack, arrival->ban));
    if (*place < 0 || *place >= generator->pauses.len ||
        generator->pauses.at[*place].stack != arrival->stack ||
        generator->pauses.at[*place].ban != arrival->ban) {
        *place = generator->pauses.len;
        VEC_PUSH(generator->arena, generator->pauses, *arrival);
        return;
    }
    Pause *pause = &generator->pauses.at[*place];
    if (arrival->doubled == SINGLE)
        arrival->doubled = stack_of(generator, arrival->stack)->state;
    arrival->count = 2 - pause->count;
    pause->count = 2;
    if (arrival->count)
        pause->doubled = arrival->doubled;
}

static void act_on_arrivals(Generator *generator)
{
    while (generator->arrivals.len && budget_spend(generator->budget, 8)) {
        Pause from = VEC_POP(generator->arrivals);
        arrive(generator, &from);
        Acts acts = generator->machine->acts[stack_of(generator, from.stack)->state];
        for (const Act *act = acts.at; from.count && act != VEC_END(acts); act++) {
            if (!rule_is_kept(generator->plan->kept, act->rule))
                continue;
            StackNodeId base = stacktree_pop(&generator->stacks, from.stack, act->pop);
            Pause to = {stacktree_shift(&generator->stacks, base, act->push),
                        ban_union(generator->bans, from.ban, act->ban), from.count, from.doubled,
                        MIN(from.floor, stack_of(generator, base)->depth + 1)};
            if (has_room(generator, to.stack, 0) && !is_circling(generator, &to))
                VEC_PUSH(generator->arena, generator->arrivals, to);
        }
    }
}

static void begin_lexemes(Generator *generator, Pause pause)
{
    const CharMachine *machine = generator->machine;
    const State *state = &machine->tables->states[stack_of(generator, pause.stack)->state];
    budget_spend(generator->budget, 1 + 3 * state->nshifts);
    for (const Transition *t = state->transitions; t < state->transitions + state->nshifts; t++) {
        PdaRun run = {stacktree_push(&generator->stacks, pause.stack, t->target),
                      machine->first_spot[t->symbol], pause.ban, pause.doubled};
        if (has_room(generator, run.stack, machine->spots[run.spot].shortest))
            read_on(generator, run);
    }
}

/* For each run a record has its spot, where it doubled, its ban's bits, how many states it shares
 * with the stack before, how many more it has, and those. */
static int ban_ints(const Generator *generator)
{
    return generator->bans->words * (int)(sizeof(Word) / sizeof(int32_t));
}

static void write_run(Generator *generator, const PdaRun *run, StackNodeId previous)
{
    IntVec *record = &generator->record;
    StackNodeId shared = run->stack;
    while (shared != previous) {
        if (stack_of(generator, shared)->depth >= stack_of(generator, previous)->depth)
            shared = stack_of(generator, shared)->below;
        else
            previous = stack_of(generator, previous)->below;
    }
    int more = stack_of(generator, run->stack)->depth - stack_of(generator, shared)->depth;
    VEC_RESERVE(generator->arena, *record, 4 + ban_ints(generator) + more);
    int32_t *at = record->at + record->len;
    *at++ = run->spot;
    *at++ = run->doubled;
    memcpy(at, ban_outright(generator->bans, run->ban), ban_ints(generator) * sizeof *at);
    at += ban_ints(generator);
    *at++ = stack_of(generator, shared)->depth;
    *at++ = more;
    record->len = (int)(at + more - record->at);
    for (StackNodeId s = run->stack; s != shared; s = stack_of(generator, s)->below)
        at[--more] = stack_of(generator, s)->state;
}

static const int32_t *read_run(Generator *generator, const int32_t *at, PdaRun *run)
{
    run->spot = *at++;
    run->doubled = *at++;
    run->ban = ban_with_bits(generator->bans, at);
    at += ban_ints(generator);
    int shared = *at++, more = *at++;
    run->stack = stacktree_pop(&generator->stacks, run->stack,
                               stack_of(generator, run->stack)->depth - shared);
    budget_spend(generator->budget, 5 + 2 * more);
    while (more--)
        run->stack = stacktree_push(&generator->stacks, run->stack, *at++);
    return at;
}

static int accepting_runs(const Generator *generator, const PdaRuns *runs)
{
    int count = 0;
    for (const PdaRun *run = runs->at; run != VEC_END(*runs); run++)
        if (generator->machine->tables->states[stack_of(generator, run->stack)->state].accepting)
            count += run->doubled == SINGLE ? 1 : 2;
    return count;
}

static void send(Generator *generator, int32_t parent, SymbolId character, StackNodeId bottom)
{
    const PdaRuns *runs = &generator->next[character];
    bool added = true;
    budget_spend(generator->budget, 4);
    if (generator->plan->merging)
        intern(&generator->sent, runs->at, runs->len * sizeof *runs->at, &added);
    if (!added)
        return;
    IntVec *record = &generator->record;
    record->len = 0;
    for (int i = 0; i < runs->len; i++)
        write_run(generator, &runs->at[i], i ? runs->at[i - 1].stack : bottom);
    budget_spend(generator->budget, 10 + record->len / 2);
    VEC_PUSH(generator->arena, generator->expansion.successors,
             (TextSuccessor){parent,
                             character,
                             accepting_runs(generator, runs) > 1,
                             {COPY_ARRAY(generator->arena, record->at, record->len), record->len}});
}

void generator_expand(Generator *generator, int32_t parent, IdList record, int room)
{
    StackNodeId bottom = stacktree_push(&generator->stacks, NO_STACK, 0);
    generator->room = room;
    generator->pauses.len = 0;
    if (record.len == 0)
        VEC_PUSH(generator->arena, generator->arrivals, (Pause){bottom, BAN_NONE, 1, SINGLE, 0});
    PdaRun run = {.stack = bottom};
    for (int at = 0; at < record.len;) {
        at = (int)(read_run(generator, record.at + at, &run) - record.at);
        read_on(generator, run);
        Ban laid = generator->machine->spots[run.spot].exit;
        if (laid != DFA_NO_EXIT)
            VEC_PUSH(generator->arena, generator->arrivals,
                     (Pause){run.stack, ban_union(generator->bans, run.ban, laid),
                             run.doubled == SINGLE ? 1 : 2, run.doubled,
                             stack_of(generator, run.stack)->depth});
    }
    act_on_arrivals(generator);
    for (int i = 0; i < generator->pauses.len; i++)
        begin_lexemes(generator, generator->pauses.at[i]);

    int words = generator->machine->restrictions->grammar->token_words;
    BITS_EACH (character, generator->wanted, words) {
        send(generator, parent, character, bottom);
        generator->next[character].len = 0;
    }
    bits_clear(generator->wanted, words);
}

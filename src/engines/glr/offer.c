#include "engines/glr/offer.h"

#include "verify/replay.h"

/* A derivation written out. */
typedef struct {
    IntVec steps;
    IntVec leaves, tokens; /* What was read, and the token that each began with. */
    int32_t base;          /* The node that it stands on. */
    SymbolId root;
} Phrase;

Offers offers_new(Arena *arena, Job *job)
{
    Offers offers = {job, arena, .tried = {.arena = arena}, .last_gain = -1};
    for (ConflictId conflict = 0; conflict < job->tables->nconflicts; conflict++)
        if (job->outcomes[conflict].witness)
            offers.last_gain = job->budget->spent;
    return offers;
}

/* Put a pop's rule, as its complement, and its edges on `todo`, the leftmost last.  A pop that is
 * not finished takes the first way down, as does its double derivation.  Returns the node it ends
 * at. */
static int32_t push_children(Arena *arena, const Gss *gss, int32_t id, IntVec *todo)
{
    const GssPop *pop = &gss->pops.at[id];
    int length = gss->grammar->rules[pop->rule].length;
    VEC_PUSH(arena, *todo, ~pop->rule);
    VEC_RESERVE(arena, *todo, length);
    int32_t *children = todo->at + todo->len;
    todo->len += length;
    for (const GssPop *at = pop; at->parent != GSS_NONE; at = &gss->pops.at[at->parent])
        children[length - 1 - at->left] = at->edge;
    int32_t node = pop->node;
    for (int i = length - pop->left; i < length; i++) {
        children[i] = gss->nodes.at[node].edge;
        node = gss->edges.at[children[i]].to;
    }
    return node;
}

static SymbolId edge_symbol(const Gss *gss, const GssEdge *edge)
{
    return gss->machine->states[gss->nodes.at[edge->from].state].symbol;
}

/* False if it is too long for a witness. */
static bool write_phrase(Arena *arena, const Gss *gss, int32_t part, Phrase *phrase)
{
    IntVec todo = {0};
    if (part < 0) {
        phrase->base = gss->edges.at[~part].to;
        phrase->root = edge_symbol(gss, &gss->edges.at[~part]);
        VEC_PUSH(arena, todo, ~part);
    } else {
        phrase->base = push_children(arena, gss, part, &todo);
        phrase->root = gss->grammar->rules[gss->pops.at[part].rule].lhs;
    }
    while (todo.len && phrase->steps.len < WITNESS_LIMIT) {
        int32_t next = VEC_POP(todo);
        if (next < 0) {
            VEC_PUSH(arena, phrase->steps, ~next);
        } else if (gss->edges.at[next].pop != GSS_NONE) {
            push_children(arena, gss, gss->edges.at[next].pop, &todo);
        } else {
            VEC_PUSH(arena, phrase->steps, shift_step(edge_symbol(gss, &gss->edges.at[next])));
            VEC_PUSH(arena, phrase->leaves, edge_symbol(gss, &gss->edges.at[next]));
            VEC_PUSH(arena, phrase->tokens, gss->edges.at[next].token);
        }
    }
    return !todo.len;
}

/* The state of the tables in which two phrases part, and the token, unless that comes after them.
 */
static StateId parting(Arena *arena, const Gss *gss, const Phrase phrases[2], SymbolId *token)
{
    const Subautomaton *machine = gss->machine;
    const IntVec *steps = &phrases[0].steps;
    IntVec stack = {0};
    VEC_PUSH(arena, stack, gss->nodes.at[phrases[0].base].state);
    int read = 0;
    for (int i = 0; i < MIN(steps->len, phrases[1].steps.len); i++) {
        if (steps->at[i] != phrases[1].steps.at[i])
            break;
        const Rule *rule = step_is_shift(steps->at[i]) ? NULL : &gss->grammar->rules[steps->at[i]];
        stack.len -= rule ? rule->length : 0;
        SymbolId symbol = rule ? rule->lhs : phrases[0].leaves.at[read++];
        VEC_PUSH(arena, stack, machine_goto(machine, VEC_LAST(stack), symbol));
    }
    *token = read < phrases[0].tokens.len ? phrases[0].tokens.at[read] : NO_SYMBOL;
    return machine->places[VEC_LAST(stack)].origin;
}

/* Examples can be long and come once for each conflict, so only a hash is kept.  Should two
 * collide, a try is lost, which counts as a refusal. */
static bool is_new(Offers *offers, const UnifyingExample *unifying)
{
    uint64_t key[4] = {map_key(unifying->conflict + 1, unifying->state + 1)};
    int64_t length = unifying->nleaves;
    if (unifying->nleaves)
        key[1] = hash_bytes(unifying->leaves, unifying->nleaves * sizeof *unifying->leaves);
    for (int side = 0; side < 2; side++) {
        const Derivation *reading = &unifying->readings[side];
        key[2 + side] = hash_bytes(reading->steps, reading->length * sizeof *reading->steps);
        length += reading->length;
    }
    budget_spend(offers->job->budget, 10 + length / 4);
    int32_t *tries = map_at(&offers->tried, hash_bytes(key, sizeof key));
    bool fresh = *tries < 0;
    *tries = 1;
    return fresh;
}

static void offer_witness(Offers *offers, Arena *scratch, Witness *witness)
{
    Job *job = offers->job;
    if ((offers->longest && witness->length > offers->longest) ||
        !witness_replay(scratch, job->tables, witness))
        return;
    WitnessRank before = job_rank(job, witness->conflict);
    if (job_witness(job, witness) > before)
        offers->last_gain = job->budget->spent;
}

static void offer_example(Offers *offers, const UnifyingExample *unifying)
{
    Job *job = offers->job;
    if ((unifying->conflict != NO_CONFLICT && !job_wants(job, unifying->conflict)) ||
        !is_new(offers, unifying))
        return;
    if (!offers->completer)
        offers->completer = completer_new(offers->arena, job->tables);
    Arena *scratch = arena_child(offers->arena);
    Witness *witness = example_complete(offers->completer, scratch, unifying, job->budget);
    if (witness)
        offer_witness(offers, scratch, witness);
    arena_free(scratch);
}

static Derivation reading_of(const Phrase *phrase)
{
    return (Derivation){phrase->steps.at, phrase->steps.len};
}

/* Does one reading only add a cycle to the other?  Then they part after the shorter one ends. */
static bool is_cycle(Derivation one, Derivation other)
{
    return !one.steps || !other.steps ||
           !memcmp(one.steps, other.steps, MIN(one.length, other.length) * sizeof *one.steps);
}

static void offer_phrases(Offers *offers, const Gss *gss, const Phrase phrases[2],
                          ConflictId conflict)
{
    UnifyingExample unifying = {phrases[0].root, phrases[0].leaves.at, phrases[0].leaves.len,
                                .state = NO_STATE, .conflict = conflict};
    for (int side = 0; side < 2; side++)
        unifying.readings[side] = reading_of(&phrases[side]);
    /* Any context may give a shorter witness; the one at hand is the likeliest to give one. */
    offer_example(offers, &unifying);
    unifying.state = gss->machine->places[gss->nodes.at[phrases[0].base].state].origin;
    offer_example(offers, &unifying);
}

static bool write_double_derivation(const Offers *offers, Arena *scratch, const Gss *gss,
                                    DoubleDerivation double_derivation, Phrase phrases[2])
{
    bool written = write_phrase(scratch, gss, double_derivation.parts[0], &phrases[0]) &&
                   write_phrase(scratch, gss, double_derivation.parts[1], &phrases[1]);
    int64_t steps = (int64_t)phrases[0].steps.len + phrases[1].steps.len;
    return budget_spend(offers->job->budget, 40 + 2 * steps) && written;
}

void offer_doubles(Offers *offers, const Gss *gss, const Word *lookaheads)
{
    const Tables *tables = offers->job->tables;
    for (int i = 0; i < gss->doubles.len && !job_finished(offers->job); i++) {
        Arena *scratch = arena_child(offers->arena);
        Phrase phrases[2] = {0};
        if (write_double_derivation(offers, scratch, gss, gss->doubles.at[i], phrases)) {
            SymbolId token;
            ConflictId end;
            ConflictId id =
                conflicts_of_state(tables, parting(scratch, gss, phrases, &token), &end);
            for (; id < end; id++)
                if (token == NO_SYMBOL ? bits_has(lookaheads, tables->conflicts[id].token)
                                       : token == tables->conflicts[id].token)
                    offer_phrases(offers, gss, phrases, id);
            if (is_cycle(reading_of(&phrases[0]), reading_of(&phrases[1])))
                offer_phrases(offers, gss, phrases, NO_CONFLICT);
        }
        arena_free(scratch);
    }
}

void offer_fork(Offers *offers, Gss *gss, const Fork *fork)
{
    if (!job_wants(offers->job, fork->conflict))
        return;
    gss_fork(gss, fork->start, fork->stack, fork->actions);
    for (int i = 0; i < fork->nmoves; i++) {
        gss_reduce(gss, fork->moves[i].token, NULL);
        gss_shift(gss, fork->moves[i]);
    }
    gss_reduce(gss, fork->lookahead, NULL);
    gss_charge(gss, offers->job->budget);
    for (int i = 0; i < gss->doubles.len && job_wants(offers->job, fork->conflict); i++) {
        Arena *scratch = arena_child(offers->arena);
        Phrase phrases[2] = {0};
        if (write_double_derivation(offers, scratch, gss, gss->doubles.at[i], phrases))
            offer_phrases(offers, gss, phrases, fork->conflict);
        arena_free(scratch);
    }
}

/* Could a reading that goes on with `step` be taking one of the conflict's actions? */
static bool takes_action(const Conflict *conflict, int32_t step)
{
    bool takes = step_is_shift(step);
    for (int i = 0; i < conflict->nactions; i++)
        takes |= conflict->actions[i] == step;
    return takes;
}

void offer_anywhere(Offers *offers, const UnifyingExample *unifying)
{
    Job *job = offers->job;
    const Derivation *readings = unifying->readings;
    int read, common = example_common_steps(unifying, &read);
    int32_t steps[2];
    for (int side = 0; side < 2; side++)
        steps[side] =
            common < readings[side].length ? readings[side].steps[common] : shift_step(SYMBOL_END);

    UnifyingExample aimed = *unifying;
    bool first = !is_cycle(readings[0], readings[1]);
    if (!first)
        offer_example(offers, unifying);
    for (int i = 0; i < job->nconflicts && budget_spend(job->budget, 1); i++) {
        aimed.conflict = job->conflicts[i];
        const Conflict *conflict = &job->tables->conflicts[aimed.conflict];
        if (!takes_action(conflict, steps[0]) || !takes_action(conflict, steps[1]) ||
            !example_may_fork_on(unifying, job->grammar, conflict->token) ||
            !job_wants(job, aimed.conflict))
            continue;
        /* One witness, for whichever conflict, comes before the many tries that may fail. */
        if (first && offers->last_gain < 0)
            offer_example(offers, unifying);
        first = false;
        offer_example(offers, &aimed);
    }
}

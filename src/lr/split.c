/* Splitting the LR(0) states for IELR(1) and canonical LR(1), after the paper named in
 * lr/inherit.h.
 *
 * Each transition in turn carries lookaheads to its target, and is redirected to the first state
 * with that core, an isocore, that can take them; failing that, to a new one.  Canonical LR asks
 * for equal lookaheads, IELR only that the annotations agree.  The LR(0) states keep their numbers,
 * and new ones follow as they are made, so the order of all this fixes Bison's numbers. */
#include "lr/split.h"

#include "lr/annotate.h"

typedef struct {
    StateId core;
    StateId next;           /* The isocores form a ring. */
    const Word *lookaheads; /* Of its kernel, row by row; NULL until some transition reaches it. */
} Isocore;

/* A state has gained lookaheads, and passes them on to its successors.  Bison finds that state anew
 * for each successor, in two ways, and in a loop of states either may have changed meanwhile. */
typedef struct {
    const Transition *entry; /* Its successors are those of this transition's target. */
    StateId state, before;   /* Its lookaheads are those of the isocore after `before`, if any. */
    int next;
} LookaheadSpread;

typedef struct {
    Automaton *automaton;
    Arena *arena;
    Inheritance inheritance;
    Annotations annotations;
    VEC(Isocore) isocores; /* By state. */
    VEC(LookaheadSpread) spreads;
    Interner canonical; /* A core with its lookaheads. */
    IntVec state_of_key;
    Word *key;     /* A word for the core, and then `carried`. */
    Word *carried; /* The lookaheads that the transition in hand brings. */
    const Word *nothing;
} Splitter;

static int kernel_width(const Splitter *splitter, StateId state)
{
    const Automaton *automaton = splitter->automaton;
    return automaton->nodes.at[state].nkernel * automaton->grammar->token_words;
}

static void carry(Splitter *splitter, StateId from, StateId to)
{
    const Automaton *automaton = splitter->automaton;
    const Inheritance *inheritance = &splitter->inheritance;
    const BuildState *core = &automaton->nodes.at[splitter->isocores.at[from].core];
    const BuildState *target = &automaton->nodes.at[to];
    const Word *rows = splitter->isocores.at[from].lookaheads;
    int words = automaton->grammar->token_words;
    int64_t unions = target->nkernel;
    for (int place = 0; place < target->nkernel; place++) {
        Word *row = token_row(automaton, splitter->carried, place);
        Origin origin = item_origin(automaton->grammar, core, target->kernel[place] - 1);
        if (origin.goto_number < 0) {
            bits_copy(row,
                      origin.kernel_place < 0 ? splitter->nothing
                                              : &rows[(size_t)origin.kernel_place * words],
                      words);
            continue;
        }
        bits_copy(row, token_row(automaton, inheritance->always, origin.goto_number), words);
        BITS_EACH (heir, goto_heirs(inheritance, origin.goto_number), inheritance->kernel_words) {
            bits_merge(row, &rows[(size_t)heir * words], words);
            unions++;
        }
    }
    budget_spend(automaton->options.budget, 4 + unions * (2 + words / 6));
}

/* A copy of `model`, with the transitions that it has now. */
static StateId add_isocore(Splitter *splitter, StateId model)
{
    Automaton *automaton = splitter->automaton;
    BuildState node = automaton->nodes.at[model];
    node.transitions = COPY_ARRAY(automaton->arena, node.transitions, node.ntransitions);
    node.first_goto = automaton->ngotos;
    automaton->ngotos += node.ntransitions - node.nshifts;
    int first = node.first_reduction;
    node.first_reduction = automaton->reductions.len;
    for (int i = 0; i < node.nreductions; i++)
        VEC_PUSH(automaton->arena, automaton->reductions, automaton->reductions.at[first + i]);
    automaton->size += node.ntransitions + kernel_width(splitter, model);
    VEC_PUSH(automaton->arena, automaton->nodes, node);
    VEC_PUSH(splitter->arena, splitter->isocores,
             (Isocore){.core = splitter->isocores.at[model].core, .next = model});
    budget_spend(automaton->options.budget, 20 + node.ntransitions / 2);
    return automaton->nodes.len - 1;
}

static void redirect_canonical(Splitter *splitter, StateId from, Transition *transition)
{
    StateId core = splitter->isocores.at[transition->target].core;
    carry(splitter, from, core);
    splitter->key[0] = core;
    bool added;
    int id = intern(&splitter->canonical, splitter->key,
                    (1 + kernel_width(splitter, core)) * sizeof(Word), &added);
    if (added) {
        StateId state = splitter->isocores.at[core].lookaheads ? add_isocore(splitter, core) : core;
        splitter->isocores.at[state].lookaheads =
            (const Word *)intern_key(&splitter->canonical, id) + 1;
        VEC_PUSH(splitter->arena, splitter->state_of_key, state);
    }
    transition->target = splitter->state_of_key.at[id];
}

static void give_carried(Splitter *splitter, StateId state)
{
    splitter->isocores.at[state].lookaheads =
        COPY_ARRAY(splitter->arena, splitter->carried, kernel_width(splitter, state));
}

static void redirect_ielr(Splitter *splitter, StateId from, Transition *transition)
{
    const Annotations *annotations = &splitter->annotations;
    StateId first = transition->target, core = splitter->isocores.at[first].core;
    if (annotations->by_core.starts[core] == annotations->by_core.starts[core + 1]) {
        splitter->isocores.at[first].lookaheads = splitter->nothing;
        return;
    }
    int width = kernel_width(splitter, core);
    carry(splitter, from, core);
    bits_and(splitter->carried, splitter->carried,
             token_row(splitter->automaton, annotations->relevant,
                       splitter->inheritance.first_item[core]),
             width);
    if (!splitter->isocores.at[first].lookaheads) {
        give_carried(splitter, first);
        return;
    }
    StateId state = first, before = NO_STATE;
    do {
        const Word *has = splitter->isocores.at[state].lookaheads;
        if (annotations_agree(annotations, core, splitter->carried, has)) {
            transition->target = state;
            if (bits_subset(splitter->carried, has, width))
                return;
            bits_merge(splitter->carried, has, width);
            give_carried(splitter, state);
            VEC_PUSH(splitter->arena, splitter->spreads,
                     (LookaheadSpread){transition, state, before, 0});
            return;
        }
        before = state;
        state = splitter->isocores.at[state].next;
    } while (state != first);
    transition->target = add_isocore(splitter, first);
    splitter->isocores.at[before].next = transition->target;
    give_carried(splitter, transition->target);
}

/* A spread stops at a successor that nothing has reached yet: its turn is still to come. */
static void advance_spread(Splitter *splitter)
{
    LookaheadSpread *spread = &VEC_LAST(splitter->spreads);
    const BuildState *node = &splitter->automaton->nodes.at[spread->entry->target];
    if (spread->next == node->ntransitions ||
        !splitter->isocores.at[node->transitions[spread->next].target].lookaheads) {
        splitter->spreads.len--;
        return;
    }
    StateId from =
        spread->before == NO_STATE ? spread->state : splitter->isocores.at[spread->before].next;
    redirect_ielr(splitter, from, &node->transitions[spread->next++]);
}

static bool may_go_on(const Automaton *automaton)
{
    return budget_spend(automaton->options.budget, 1) && automaton_fits(automaton);
}

static bool redirect_all(Splitter *splitter)
{
    const Automaton *automaton = splitter->automaton;
    for (StateId state = 0; state < automaton->nodes.len; state++)
        for (int i = 0; i < automaton->nodes.at[state].ntransitions; i++) {
            Transition *transition = &automaton->nodes.at[state].transitions[i];
            if (automaton->options.type == LR_CANONICAL)
                redirect_canonical(splitter, state, transition);
            else
                redirect_ielr(splitter, state, transition);
            while (splitter->spreads.len > 0 && may_go_on(automaton))
                advance_spread(splitter);
            if (!may_go_on(automaton))
                return false;
        }
    return true;
}

static bool prepare(Splitter *splitter)
{
    const Automaton *automaton = splitter->automaton;
    Arena *arena = splitter->arena;
    if (!inheritance_build(arena, automaton, &splitter->inheritance))
        return false;
    splitter->key = token_rows(arena, automaton, splitter->inheritance.max_kernel + 1);
    splitter->carried = splitter->key + 1;
    splitter->nothing = token_rows(arena, automaton, splitter->inheritance.max_kernel);
    for (StateId core = 0; core < automaton->nodes.len; core++)
        VEC_PUSH(arena, splitter->isocores, (Isocore){.core = core, .next = core});
    splitter->isocores.at[0].lookaheads = splitter->nothing;
    return automaton->options.type == LR_CANONICAL ||
           annotations_build(arena, automaton, &splitter->inheritance, &splitter->annotations);
}

bool split_states(Automaton *automaton)
{
    Arena *arena = arena_child(automaton->arena);
    Splitter splitter = {.automaton = automaton, .arena = arena, .canonical = {.arena = arena}};
    bool done = prepare(&splitter) && redirect_all(&splitter);
    arena_free(arena);
    return done;
}

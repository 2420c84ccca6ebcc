/* The LR(0) automaton.  States are numbered breadth first, successors by rising symbol.  The work
 * for a state is in proportion to its closure, whatever the size of the grammar. */
#include "base/intern.h"
#include "lr/automaton.h"

#include <stdlib.h>

typedef struct {
    Automaton *automaton;
    const Grammar *grammar;
    Arena *scratch;

    /* Most kernels have one item, and need no hashing. */
    StateId *state_of_item; /* 0 if there is none yet. */
    Interner kernels;
    IntVec state_of_kernel;

    /* The kernels that follow the state in hand.  That of a symbol begins at its `uses_at`. */
    ItemId *successors;
    int *nsuccessors;  /* By symbol. */
    SymbolId *symbols; /* Those that have any. */
    int nsymbols;
    ItemId *starts; /* Beside `derives`: the first item of each rule. */
    Word *marks;    /* For sorting `symbols`; otherwise empty. */
} Lr0Builder;

static void sort_symbols(Lr0Builder *builder)
{
    int words = bits_words(builder->grammar->nsymbols);
    if (builder->nsymbols * 8 < words) {
        ids_sort(builder->symbols, builder->nsymbols);
        return;
    }
    for (int i = 0; i < builder->nsymbols; i++)
        bits_add(builder->marks, builder->symbols[i]);
    int count = 0;
    BITS_EACH (symbol, builder->marks, words)
        builder->symbols[count++] = symbol;
    bits_clear(builder->marks, words);
}

static StateId add_state(Automaton *automaton, SymbolId symbol, const ItemId *kernel, int nkernel)
{
    BuildState node = {.symbol = symbol, .nkernel = nkernel};
    node.kernel = COPY_ARRAY(automaton->arena, kernel, nkernel);
    VEC_PUSH(automaton->arena, automaton->nodes, node);
    automaton->size += nkernel;
    return automaton->nodes.len - 1;
}

static StateId successor_state(Lr0Builder *builder, SymbolId symbol)
{
    ItemId *kernel = &builder->successors[builder->grammar->uses_at[symbol]];
    int nkernel = builder->nsuccessors[symbol];
    if (nkernel == 1) {
        StateId *state = &builder->state_of_item[kernel[0]];
        if (!*state)
            *state = add_state(builder->automaton, symbol, kernel, 1);
        return *state;
    }
    ids_sort(kernel, nkernel);
    bool added;
    int id = intern(&builder->kernels, kernel, nkernel * sizeof *kernel, &added);
    if (added) {
        StateId state = add_state(builder->automaton, symbol, kernel, nkernel);
        VEC_PUSH(builder->scratch, builder->state_of_kernel, state);
    }
    return builder->state_of_kernel.at[id];
}

static inline void take_item(Lr0Builder *builder, BuildState *node, ItemId id)
{
    const Grammar *grammar = builder->grammar;
    Item item = grammar->items[id];
    if (item.next != NO_SYMBOL) {
        int place = builder->nsuccessors[item.next]++;
        builder->successors[grammar->uses_at[item.next] + place] = id + 1;
        if (place == 0)
            builder->symbols[builder->nsymbols++] = item.next;
    } else if (grammar->rules[item.rule].lhs == grammar_accept(grammar)) {
        node->accepting = true;
    } else {
        VEC_PUSH(builder->automaton->arena, builder->automaton->reductions, item.rule);
        node->nreductions++;
    }
}

/* Sort the items of a state's closure into its reductions and its successors, and count them. */
static int take_closure(Lr0Builder *builder, BuildState *node)
{
    const Grammar *grammar = builder->grammar;
    int nitems = node->nkernel;
    builder->nsymbols = 0;
    node->first_reduction = builder->automaton->reductions.len;
    for (int i = 0; i < node->nkernel; i++)
        take_item(builder, node, node->kernel[i]);
    for (int i = 0; i < builder->nsymbols; i++) {
        if (is_token(grammar, builder->symbols[i])) {
            node->nshifts++;
            continue;
        }
        IdList rules = grammar_rules_of(grammar, builder->symbols[i]);
        const ItemId *starts = &builder->starts[grammar->derives_at[builder->symbols[i]]];
        for (int j = 0; j < rules.len; j++)
            take_item(builder, node, starts[j]);
        nitems += rules.len;
    }
    if (node->nreductions > 1)
        ids_sort(&builder->automaton->reductions.at[node->first_reduction], node->nreductions);
    return nitems;
}

static bool expand(Lr0Builder *builder, StateId state)
{
    Automaton *automaton = builder->automaton;
    BuildState node = automaton->nodes.at[state];
    int nitems = take_closure(builder, &node);
    sort_symbols(builder);
    node.ntransitions = builder->nsymbols;
    node.transitions = NEW_ARRAY(automaton->arena, Transition, node.ntransitions);
    for (int i = 0; i < node.ntransitions; i++) {
        SymbolId symbol = builder->symbols[i];
        node.transitions[i] = (Transition){symbol, successor_state(builder, symbol)};
        builder->nsuccessors[symbol] = 0;
    }
    node.first_goto = automaton->ngotos;
    automaton->ngotos += node.ntransitions - node.nshifts;
    automaton->size += node.ntransitions;
    automaton->nodes.at[state] = node;
    return budget_spend(automaton->options.budget, 10 + 2 * nitems) && automaton_fits(automaton);
}

static void add_initial_state(Lr0Builder *builder)
{
    const Grammar *grammar = builder->grammar;
    IdList rules = grammar_rules_of(grammar, grammar_accept(grammar));
    ItemId *kernel = NEW_ARRAY(builder->scratch, ItemId, rules.len);
    for (int i = 0; i < rules.len; i++)
        kernel[i] = grammar->rules[rules.at[i]].item;
    add_state(builder->automaton, NO_SYMBOL, kernel, rules.len);
}

bool build_lr0(Automaton *automaton)
{
    const Grammar *grammar = automaton->grammar;
    Arena *scratch = arena_child(automaton->arena);
    Lr0Builder builder = {
        .automaton = automaton,
        .grammar = grammar,
        .scratch = scratch,
        .state_of_item = NEW_ARRAY(scratch, StateId, grammar->nitems),
        .kernels = {.arena = scratch},
        .successors = NEW_ARRAY(scratch, ItemId, grammar->nitems),
        .nsuccessors = NEW_ARRAY(scratch, int, grammar->nsymbols),
        .symbols = NEW_ARRAY(scratch, SymbolId, grammar->nsymbols),
        .starts = NEW_ARRAY(scratch, ItemId, grammar->nrules),
        .marks = bits_new(scratch, bits_words(grammar->nsymbols)),
    };
    for (int i = 0; i < grammar->nrules; i++)
        builder.starts[i] = grammar->rules[grammar->derives[i]].item;
    add_initial_state(&builder);
    bool going = true;
    for (StateId state = 0; going && state < automaton->nodes.len; state++)
        going = expand(&builder, state);
    arena_free(scratch);
    return going;
}

#include "lr/inherit.h"

static int goto_on(const BuildState *node, SymbolId nonterminal)
{
    return node_goto(node, node_transition(node, nonterminal));
}

Origin item_origin(const Grammar *grammar, const BuildState *core, ItemId item)
{
    const Rule *rule = &grammar->rules[grammar->items[item].rule];
    if (rule->lhs == grammar_accept(grammar))
        return (Origin){-1, -1};
    if (item == rule->item)
        return (Origin){-1, goto_on(core, rule->lhs)};
    int low = 0;
    for (int count = core->nkernel, half; (half = count / 2) > 0; count -= half)
        low += core->kernel[low + half] <= item ? half : 0;
    return (Origin){low, -1};
}

/* Is the dot before a nonterminal that the item's own lookahead can follow? */
static bool passes_on(const Grammar *grammar, const int *tails, ItemId item)
{
    return grammar->items[item].next != NO_SYMBOL &&
           item_dot(grammar, item) >= tails[grammar->items[item].rule];
}

static void number_items(Arena *arena, const Automaton *automaton, Inheritance *inheritance)
{
    inheritance->first_item = NEW_ARRAY(arena, int, automaton->nodes.len);
    for (StateId core = 0; core < automaton->nodes.len; core++) {
        int nkernel = automaton->nodes.at[core].nkernel;
        inheritance->first_item[core] = inheritance->nitems;
        inheritance->nitems += nkernel;
        inheritance->max_kernel = MAX(inheritance->max_kernel, nkernel);
    }
    inheritance->kernel_words = bits_words(inheritance->max_kernel + 1);
}

/* The part of "includes" that stays within a state. */
static void add_internal_edges(Arena *arena, const Grammar *grammar, const int *tails,
                               const BuildState *node, Edges *edges)
{
    for (int i = node->nshifts; i < node->ntransitions; i++) {
        IdList rules = grammar_rules_of(grammar, node->transitions[i].symbol);
        for (int j = 0; j < rules.len; j++) {
            const Rule *rule = &grammar->rules[rules.at[j]];
            if (passes_on(grammar, tails, rule->item))
                VEC_PUSH(arena, *edges, (Edge){goto_on(node, rule->rhs[0]), node_goto(node, i)});
        }
    }
}

bool inheritance_build(Arena *arena, const Automaton *automaton, Inheritance *inheritance)
{
    const Grammar *grammar = automaton->grammar;
    int ngotos = automaton->ngotos;
    *inheritance = (Inheritance){.always = token_rows(arena, automaton, ngotos)};
    number_items(arena, automaton, inheritance);
    inheritance->heirs = NEW_ARRAY(arena, Word, (size_t)ngotos * inheritance->kernel_words);

    Arena *scratch = arena_child(arena);
    const int *tails = find_tails(scratch, grammar);
    Edges edges = {0};
    for (StateId core = 0; core < automaton->nodes.len; core++) {
        const BuildState *node = &automaton->nodes.at[core];
        for (int place = 0; place < node->nkernel; place++) {
            ItemId item = node->kernel[place];
            if (passes_on(grammar, tails, item))
                bits_add(goto_heirs(inheritance, goto_on(node, grammar->items[item].next)), place);
        }
        add_internal_edges(scratch, grammar, tails, node, &edges);
    }
    bool done =
        compute_reads(automaton, scratch, inheritance->always) &&
        close_sets(automaton, &edges, ngotos, inheritance->always, grammar->token_words) &&
        close_sets(automaton, &edges, ngotos, inheritance->heirs, inheritance->kernel_words);
    arena_free(scratch);
    return done;
}

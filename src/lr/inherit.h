/* Where lookaheads come from, as the splitting of states needs to know.
 *
 * Some tokens follow a goto in every left context.  The rest are the lookaheads of certain kernel
 * items of its state, and those are inherited from the state before.  These are always_follows and
 * follow_kernel_items in Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1)
 * parser tables for non-LR(1) grammars with conflict resolution" (2010). */
#ifndef LR_INHERIT_H
#define LR_INHERIT_H

#include "lr/automaton.h"

/* All of it is about the LR(0) states, the cores. */
typedef struct {
    Word *always;     /* By goto: a set of tokens. */
    Word *heirs;      /* By goto: a set of places in its state's kernel. */
    int kernel_words; /* The width of such a set, with a bit to spare. */
    int max_kernel;
    int *first_item; /* By core: kernel items are numbered core by core. */
    int nitems;
} Inheritance;

/* Where an item's lookahead comes from within a state.  For a rule of $accept, from neither. */
typedef struct {
    int kernel_place; /* -1 unless the item is in the kernel. */
    int goto_number;  /* -1 unless it is there by closure: the goto on its left side. */
} Origin;

bool inheritance_build(Arena *arena, const Automaton *automaton, Inheritance *inheritance);
Origin item_origin(const Grammar *grammar, const BuildState *core, ItemId item);

static inline Word *goto_heirs(const Inheritance *inheritance, int goto_number)
{
    return &inheritance->heirs[(size_t)goto_number * inheritance->kernel_words];
}

#endif

/* One step of the sentence generator: from all the runs of the machine on some text to all its runs
 * on each text that is one character longer.
 *
 * A set of runs is written out as a record that refers to no table, so that threads can work on
 * their own and equal sets have equal records.  Texts with equal records have the same future, so
 * only one of them need be continued.  That takes characters which behave alike as one, and whole
 * phrases too. */
#ifndef ENGINES_SCANNERLESS_GENERATE_H
#define ENGINES_SCANNERLESS_GENERATE_H

#include "engines/scannerless/stacktree.h"

/* What all the steps of one search have in common. */
typedef struct {
    const CharMachine *machine;
    const Word *kept; /* The rules to use. */
    const int *rests; /* For those. */
    bool merging;     /* Whether a successor may be left out for an equal one. */
} GeneratorPlan;

typedef struct {
    int32_t parent;
    SymbolId character;
    bool ambiguous; /* It is a whole sentence, and was accepted in several ways. */
    IdList record;
} TextSuccessor;

typedef struct {
    VEC(TextSuccessor) successors;
    int lacking; /* The fewest more characters that a dropped run needed; or LENGTH_HUGE. */
} Expansion;

typedef struct Generator Generator;

Generator *generator_new(Arena *arena, const GeneratorPlan *plan, Budget *budget);

/* Add the successors of a record to the generator's expansion, dropping the runs that cannot accept
 * within `room` more characters.  The empty text has the empty record. */
void generator_expand(Generator *generator, int32_t parent, IdList record, int room);

const Expansion *generator_expansion(const Generator *generator);

#endif

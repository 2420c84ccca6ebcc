/* Which declaration, or which default, made the parser take one action and not another. */
#ifndef DIAGNOSE_INPUTS_CHOICES_H
#define DIAGNOSE_INPUTS_CHOICES_H

#include "base/intern.h"
#include "diagnose/inputs/input.h"
#include "parse/forest.h"

typedef struct {
    Arena *arena; /* For what is returned. */
    const Tables *tables;
    const Source *source; /* Of the grammar. */
    Map resolved;         /* From a state and a token to their first resolution. */
} ChoiceTable;

ChoiceTable choice_table(Arena *arena, const Tables *tables, const Source *source);

/* The choices among the first `count` moves.  Each is listed once, with a count.  Those that
 * nothing settles are left out for a GLR parser, which takes both actions. */
ParserChoices choices_of_moves(const ChoiceTable *table, const Moves *moves, int count);
void choices_add_glr(const ChoiceTable *table, const GlrReading *reading, ParserChoices *choices);

/* Why the parser does not make `needed`, which the bare rules allow at `position`. */
ParserChoice choice_against(const ChoiceTable *table, Move needed, int position);

#endif

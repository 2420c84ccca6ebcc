/* From the solver's model back to a phrase and its two readings. */
#ifndef ENGINES_SAT_MODEL_H
#define ENGINES_SAT_MODEL_H

#include "engines/sat/formula.h"
#include "sentence/example.h"

typedef struct {
    UnifyingExample unifying;
    bool whole;          /* False if a reading has more steps than a witness may. */
    VEC(Literal) denial; /* A clause that rules out these readings on this stack. */
} Model;

/* The gate `phrase` must hold in the model. */
Model model_read(Arena *arena, Formula *formula, Gate phrase);

#endif

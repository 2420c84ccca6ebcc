/* Short, plain texts on which the rules of a flex file do each thing that they can do. */
#ifndef LEXER_SAMPLES_H
#define LEXER_SAMPLES_H

#include "lexer/step.h"

typedef struct {
    int rule;
    Strings words;     /* Texts that do the same, such as x, y and z. */
    const char *trail; /* What must follow them; it may be empty. */
    int target;        /* The start condition afterwards. */
    int cost;          /* The lower, the plainer. */
    bool unlikely;     /* The action more likely does something else. */
    bool guessed;      /* The action is unknown, and no table has the word. */
} RuleSample;

typedef VEC(RuleSample) RuleSamples;

typedef struct {
    const FlexModel *model;
    RuleSamples *tokens; /* By token, the plainest first. */
    RuleSamples movers;  /* These return nothing, and change the start condition. */
    Strings blanks;      /* What may stand between tokens: white space, or else a comment. */
} SampleSet;

const SampleSet *samples_of_model(Arena *arena, const FlexModel *model);

#endif

/* What the generated parser does with a sentence, and what else the rules would allow. */
#ifndef DIAGNOSE_INPUTS_OUTCOME_H
#define DIAGNOSE_INPUTS_OUTCOME_H

#include "diagnose/inputs/choices.h"
#include "engines/analysis.h"

/* What the inputs of one grammar share. */
typedef struct InputParser InputParser;

/* The analysis has tables.  `stop` may be NULL. */
InputParser *input_parser(Arena *arena, const Analysis *analysis, const Source *grammar,
                          Stop *stop);

/* Fill in an input from its `status` on. */
void input_parse(InputParser *parser, ParsedInput *input);

#endif

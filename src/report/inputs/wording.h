/* What all formats say of a parsed input.  Results are in `arena`, and not yet escaped. */
#ifndef REPORT_INPUTS_WORDING_H
#define REPORT_INPUTS_WORDING_H

#include "diagnose/inputs/input.h"
#include "report/tree.h"

/* The parser's tree and the other one.  Either has a NULL `tree` if the input lacks it. */
typedef struct {
    TreeView views[2];
    const char *labels[2];
} InputTrees;

InputTrees input_trees(Arena *arena, const Grammar *grammar, const ParsedInput *input);

const char *input_status_name(InputStatus status);
/* Where to report it: at its error, or else at its first token. */
Range input_place(const ParsedInput *input);
/* "rejected: unexpected ')'; expected NUM or '('".  Past `most` tokens the rest are counted. */
const char *input_headline(Arena *arena, const Grammar *grammar, const ParsedInput *input,
                           int most);
/* Whether the rules derive a rejected input; NULL if there is nothing to say. */
const char *input_derivability(const Grammar *grammar, const ParsedInput *input);
/* "the parser shifts '*' rather than ... (3 times)" */
const char *choice_text(Arena *arena, const ParserChoice *choice);
/* "of 3 inputs, 2 are accepted and 1 is rejected" */
const char *inputs_summary(Arena *arena, const ParsedInputs *inputs);

static inline Range token_place(const ParsedInput *input, int position)
{
    return input->places[MIN(position, input->sentence.length)];
}

#endif

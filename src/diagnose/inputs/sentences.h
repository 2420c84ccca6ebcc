/* Reading a file of sentences: one on each line, as tokens with white space between them.
 *
 * A token is written as in the grammar, by its name or its alias.  Where that leaves no doubt, its
 * quotes may be left out or be of the other kind, the case of its letters may differ, and
 * punctuation needs no space around it: "if (NUM) x" may stand for "IF '(' NUM ')' 'x'".  Blank
 * lines and those that begin with "# " are passed over, and %empty is the empty sentence. */
#ifndef DIAGNOSE_INPUTS_SENTENCES_H
#define DIAGNOSE_INPUTS_SENTENCES_H

#include "diagnose/inputs/input.h"

/* Add an input, not yet parsed, for each sentence.  In a scannerless grammar each line is text. */
void sentences_read(Arena *arena, const Grammar *grammar, const Source *source,
                    ParsedInputs *inputs, ReadErrors *errors);

/* Text as an input of a lowered scannerless grammar. */
ParsedInput input_of_characters(Arena *arena, const Grammar *grammar, const Source *source,
                                Range range);

/* With several start symbols, let an input that does not select one be for the first. */
void input_select_start(Arena *arena, const Grammar *grammar, ParsedInput *input);

#endif

/* The reader: from the text of a .y file to the grammar model. */
#ifndef YACC_FRONTEND_READER_H
#define YACC_FRONTEND_READER_H

#include "grammar/grammar.h"
#include "yacc-frontend/options.h"

/* The grammar, or NULL with at least one more entry in `errors`.  `options` may be NULL. */
Grammar *read_grammar(Arena *arena, const Source *source, const ReadOptions *options,
                      ReadErrors *errors);

#endif

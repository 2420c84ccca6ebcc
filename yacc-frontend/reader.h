/* The reader: from the text of a .y file to the grammar model. */
#ifndef YACC_FRONTEND_READER_H
#define YACC_FRONTEND_READER_H

#include "yacc-frontend/options.h"
#include "yacc-frontend/syntax.h"

/* The syntax tree of any text, valid or not.  `options` may be NULL. */
const SyntaxTree *read_syntax(Arena *arena, const Source *source, const ReadOptions *options);

/* The grammar, or NULL with at least one more entry in `errors`.  `options` may be NULL. */
Grammar *read_grammar(Arena *arena, const Source *source, const ReadOptions *options,
                      ReadErrors *errors);

#endif

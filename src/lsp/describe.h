/* What a hover says of a name: a symbol's kind, type, precedence and shortest phrase, and what a
 * reference stands for. */
#ifndef LSP_DESCRIBE_H
#define LSP_DESCRIBE_H

#include "diagnose/result.h"
#include "lsp/names.h"

/* "token <ival>" or "nonterminal", for a list of symbols. */
const char *describe_briefly(Arena *arena, const SyntaxSymbol *symbol);

/* Add whole lines, or nothing if there is no name.  `result` is that of the same text.  It may be
 * NULL or have errors, and then the phrase comes from the rules that could be read. */
void describe_name(Text *out, const SyntaxTree *tree, const FileResult *result,
                   const CursorName *name);

#endif

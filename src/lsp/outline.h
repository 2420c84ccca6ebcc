/* The outline of a grammar: the tokens that it declares, and its rules. */
#ifndef LSP_OUTLINE_H
#define LSP_OUTLINE_H

#include "report/document.h"
#include "yacc-frontend/syntax.h"

/* Fill an array with DocumentSymbols, in which tokens stand under their declaration.  With a `uri`,
 * fill it with the older, flat SymbolInformation. */
void put_outline(JsonNode list, const SyntaxTree *tree, const char *uri);

#endif

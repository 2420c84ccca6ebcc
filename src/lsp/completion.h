/* Completion: the symbols, references, directives or types that can stand at the cursor.
 *
 * What is wanted is told from the characters before the cursor rather than from the tree, since
 * the word that is being typed is seldom valid yet.  The editor does the filtering. */
#ifndef LSP_COMPLETION_H
#define LSP_COMPLETION_H

#include "report/document.h"
#include "yacc-frontend/syntax.h"

/* Fill an array with CompletionItems. */
void put_completions(JsonNode list, const SyntaxTree *tree, int offset);

#endif

/* The requests that need only the syntax tree.  They are answered at once, whatever is being
 * analysed, and for any text. */
#ifndef LSP_NAVIGATION_H
#define LSP_NAVIGATION_H

#include "lsp/request.h"

void on_definition(Request *call);
void on_references(Request *call);
void on_highlight(Request *call);
void on_prepare_rename(Request *call);
void on_rename(Request *call);
void on_outline(Request *call);
void on_completion(Request *call);

#endif

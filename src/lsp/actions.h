/* Code actions: the checked fixes of the diagnostics on some lines.
 *
 * A client that cannot take an action with its edit gets a command with the edit as its argument.
 * When it runs that command, the server sends the edit back for it to apply. */
#ifndef LSP_ACTIONS_H
#define LSP_ACTIONS_H

#include "lsp/buffer.h"
#include "lsp/client.h"

/* Its arguments are a WorkspaceEdit, and the URI and version of the text that this is for. */
#define APPLY_COMMAND "yacc-ambcheck.applyEdit"

/* Whether an open diagnostic is on the lines of `range`.  `result` may be NULL. */
bool fixes_are_near(const FileResult *result, Range range);

/* Answer a request about `range`.  The buffer must have a latest pass. */
void present_actions(Text *out, const char *id, const Buffer *buffer, Range range, Client client);

#endif

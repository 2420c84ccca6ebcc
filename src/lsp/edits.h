/* Edits of a buffer's text, in the protocol's terms. */
#ifndef LSP_EDITS_H
#define LSP_EDITS_H

#include "lsp/buffer.h"
#include "lsp/client.h"
#include "report/document.h"

/* Fill a WorkspaceEdit.  New lines get the line ends that the editor's text has. */
void put_workspace_edit(JsonNode node, const Buffer *buffer, Client client, const Edit *edits,
                        int nedits);

#endif

/* The answer to a hover: what the name at the cursor is, and what was found in its rule. */
#ifndef LSP_HOVER_H
#define LSP_HOVER_H

#include "lsp/buffer.h"
#include "lsp/client.h"

/* The buffer must have a latest pass. */
void present_hover(Text *out, const char *id, Buffer *buffer, int offset, Client client);

#endif

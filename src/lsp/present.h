/* A result in the protocol's terms: diagnostics, hovers and code actions.  Like a report, this
 * decides nothing. */
#ifndef LSP_PRESENT_H
#define LSP_PRESENT_H

#include "lsp/buffer.h"

/* What the client said that it understands. */
typedef struct {
    bool markdown;
    bool versioned_edits;
} Client;

/* Of the buffer's latest pass.  Without one, the diagnostics are cleared. */
void present_diagnostics(Text *out, const Buffer *buffer);

/* Answer a request about `range`.  The buffer must have a latest pass. */
void present_hover(Text *out, const char *id, const Buffer *buffer, Range range, Client client);
void present_actions(Text *out, const char *id, const Buffer *buffer, Range range, Client client);

/* Whether an open finding has one of its rules on the lines of `range`. */
bool finding_is_near(const FileResult *result, Range range);

#endif

/* One message from the editor, as the function that acts on it sees it. */
#ifndef LSP_REQUEST_H
#define LSP_REQUEST_H

#include "lsp/rpc.h"
#include "lsp/session.h"

typedef struct {
    Session *session;
    Arena *arena; /* For this message alone. */
    const json_t *message, *params, *document;
    const char *id; /* NULL in a notification. */
    Buffer *buffer; /* The one that `document` names, if it is open. */
    int offset;     /* Of the cursor, for a method that has one. */
} Request;

static inline void request_fail(const Request *call, RpcError code, const char *message)
{
    rpc_fail(&call->session->out, call->id, code, message);
}

static inline void request_reply(const Request *call, MessageWriter *fill, const void *context)
{
    rpc_reply(&call->session->out, call->id, fill, context);
}

#endif

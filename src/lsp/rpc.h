/* JSON-RPC 2.0: the messages that the server sends.  An `id` is the JSON text of a request's id. */
#ifndef LSP_RPC_H
#define LSP_RPC_H

#include "report/document.h"

typedef enum {
    RPC_PARSE_ERROR = -32700,
    RPC_INVALID_REQUEST = -32600,
    RPC_METHOD_NOT_FOUND = -32601,
    RPC_INVALID_PARAMS = -32602,
    RPC_NOT_INITIALIZED = -32002,
    RPC_CANCELLED = -32800,
    RPC_CONTENT_MODIFIED = -32801,
    RPC_REQUEST_FAILED = -32803,
} RpcError;

typedef void MessageWriter(JsonNode message, const void *context);

/* `fill` adds the "result" or the "params".  Without it, the result is null. */
void rpc_reply(Text *out, const char *id, MessageWriter *fill, const void *context);
void rpc_notify(Text *out, const char *method, MessageWriter *fill, const void *context);

/* `result` is JSON text. */
void rpc_reply_with(Text *out, const char *id, const char *result);
/* Send a request, whose answer is of no interest.  `params` is JSON text. */
void rpc_request(Text *out, int64_t id, const char *method, const char *params);
/* Have the editor show a message to its user. */
void rpc_show(Text *out, const char *message);

/* Answer with an error.  With no `id` there is nothing to answer, so it goes to the client's log.
 */
void rpc_fail(Text *out, const char *id, RpcError code, const char *message);

#endif

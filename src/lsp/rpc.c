#include "lsp/rpc.h"

#include "lsp/frame.h"

enum { MESSAGE_TYPE_ERROR = 1 };

typedef struct {
    RpcError code;
    const char *message;
} Failure;

static void send_message(Text *out, const char *id, const char *method, MessageWriter *fill,
                         const void *context)
{
    Text body = {.arena = arena_child(out->arena)};
    if (id)
        text_printf(&body, "{\"jsonrpc\": \"2.0\", \"id\": %s, ", id);
    else
        text_printf(&body, "{\"jsonrpc\": \"2.0\", \"method\": \"%s\", ", method);
    if (fill)
        document_stream_members(&body, NULL, fill, context);
    else
        text_puts(&body, "\"result\": null");
    text_puts(&body, "}");
    frame_write(out, body.chars.at, body.chars.len);
    arena_free(body.arena);
}

void rpc_reply(Text *out, const char *id, MessageWriter *fill, const void *context)
{
    send_message(out, id, NULL, fill, context);
}

void rpc_notify(Text *out, const char *method, MessageWriter *fill, const void *context)
{
    send_message(out, NULL, method, fill, context);
}

static void put_error(JsonNode message, const void *context)
{
    const Failure *failure = context;
    JsonNode error = put_object(message, "error");
    put_int(error, "code", failure->code);
    put_string(error, "message", failure->message);
}

static void put_log(JsonNode message, const void *context)
{
    JsonNode params = put_object(message, "params");
    put_int(params, "type", MESSAGE_TYPE_ERROR);
    put_string(params, "message", context);
}

void rpc_fail(Text *out, const char *id, RpcError code, const char *message)
{
    if (id)
        rpc_reply(out, id, put_error, &(Failure){code, message});
    else
        rpc_notify(out, "window/logMessage", put_log, message);
}

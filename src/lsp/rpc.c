#include "lsp/rpc.h"

#include "lsp/frame.h"

enum { MESSAGE_TYPE_ERROR = 1, MESSAGE_TYPE_INFO = 3 };

typedef struct {
    RpcError code;
    const char *message;
} Failure;

typedef struct {
    int type;
    const char *text;
} Notice;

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

static void send_formatted(Text *out, const char *format, ...) PRINTF_LIKE(2, 3);

static void send_formatted(Text *out, const char *format, ...)
{
    Text body = {.arena = arena_child(out->arena)};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&body, format, arguments);
    va_end(arguments);
    frame_write(out, body.chars.at, body.chars.len);
    arena_free(body.arena);
}

void rpc_reply_with(Text *out, const char *id, const char *result)
{
    send_formatted(out, "{\"jsonrpc\": \"2.0\", \"id\": %s, \"result\": %s}", id, result);
}

void rpc_request(Text *out, int64_t id, const char *method, const char *params)
{
    send_formatted(
        out, "{\"jsonrpc\": \"2.0\", \"id\": \"server-%lld\", \"method\": \"%s\", \"params\": %s}",
        (long long)id, method, params);
}

static void put_notice(JsonNode message, const void *context)
{
    const Notice *notice = context;
    JsonNode params = put_object(message, "params");
    put_int(params, "type", notice->type);
    put_string(params, "message", notice->text);
}

void rpc_show(Text *out, const char *message)
{
    rpc_notify(out, "window/showMessage", put_notice, &(Notice){MESSAGE_TYPE_INFO, message});
}

void rpc_fail(Text *out, const char *id, RpcError code, const char *message)
{
    if (id)
        rpc_reply(out, id, put_error, &(Failure){code, message});
    else
        rpc_notify(out, "window/logMessage", put_notice, &(Notice){MESSAGE_TYPE_ERROR, message});
}

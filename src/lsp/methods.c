#include "config.h"

#include "lsp/methods.h"

#include "lsp/place.h"
#include "lsp/rpc.h"

enum { SYNC_INCREMENTAL = 2 };

typedef struct {
    Session *session;
    Arena *arena; /* For this message alone. */
    const json_t *message, *params, *document;
    const char *id; /* NULL in a notification. */
    Buffer *buffer; /* The one that `document` names, if it is open. */
} Request;

static void fail(const Request *call, RpcError code, const char *message)
{
    rpc_fail(&call->session->out, call->id, code, message);
}

static const char *get_string(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static const json_t *get_path(const json_t *object, const char *a, const char *b, const char *c)
{
    return json_object_get(json_object_get(json_object_get(object, a), b), c);
}

static bool lists(const json_t *array, const char *string)
{
    for (size_t i = 0; i < json_array_size(array); i++) {
        const char *element = json_string_value(json_array_get(array, i));
        if (element && strcmp(element, string) == 0)
            return true;
    }
    return false;
}

/* The JSON text of an id, or NULL if it is none. */
static const char *id_text(Arena *arena, const json_t *id)
{
    if (!json_is_number(id) && !json_is_string(id))
        return NULL;
    size_t size = json_dumpb(id, NULL, 0, JSON_ENCODE_ANY);
    char *text = NEW_ARRAY(arena, char, size + 1);
    if (size == 0 || json_dumpb(id, text, size, JSON_ENCODE_ANY) != size)
        arena_fail(arena, MEMORY_EXHAUSTED);
    return text;
}

static void put_capabilities(JsonNode message, const void *unused)
{
    (void)unused;
    JsonNode result = put_object(message, "result");
    JsonNode capabilities = put_object(result, "capabilities");
    JsonNode sync = put_object(capabilities, "textDocumentSync");
    put_bool(sync, "openClose", true);
    put_int(sync, "change", SYNC_INCREMENTAL);
    put_bool(put_object(sync, "save"), "includeText", false);
    put_bool(capabilities, "hoverProvider", true);
    put_string(put_array(put_object(capabilities, "codeActionProvider"), "codeActionKinds"), NULL,
               "quickfix");
    JsonNode info = put_object(result, "serverInfo");
    put_string(info, "name", PACKAGE_NAME);
    put_string(info, "version", PACKAGE_VERSION);
}

static void on_initialize(Request *call)
{
    Session *session = call->session;
    if (session->phase != PHASE_NEW) {
        fail(call, RPC_INVALID_REQUEST, "the server is initialized already");
        return;
    }
    const json_t *can = json_object_get(call->params, "capabilities");
    const json_t *versioned = get_path(can, "workspace", "workspaceEdit", "documentChanges");
    session->client.markdown =
        lists(get_path(can, "textDocument", "hover", "contentFormat"), "markdown");
    session->client.versioned_edits = json_is_true(versioned);
    session->phase = PHASE_SERVING;
    rpc_reply(&session->out, call->id, put_capabilities, NULL);
}

void methods_finish_shutdown(Session *session)
{
    if (!session->shutdown_id || session_owes(session))
        return;
    session_cancel_pass(session);
    rpc_reply(&session->out, session->shutdown_id, NULL, NULL);
    session->shutdown_id = NULL;
}

static void on_shutdown(Request *call)
{
    call->session->phase = PHASE_SHUT_DOWN;
    call->session->shutdown_id = arena_strdup(call->session->arena, call->id);
    methods_finish_shutdown(call->session);
}

static void on_cancel(Request *call)
{
    const char *id = id_text(call->arena, json_object_get(call->params, "id"));
    if (id)
        session_withdraw(call->session, id);
}

static void take_version(const Request *call)
{
    call->buffer->version = json_integer_value(json_object_get(call->document, "version"));
    session_touch(call->session, call->buffer);
}

static void on_open(Request *call)
{
    Session *session = call->session;
    if (!get_string(call->document, "text")) {
        fail(call, RPC_INVALID_PARAMS, "the document has no text");
        return;
    }
    if (!call->buffer) {
        call->buffer = buffer_new(session->arena, get_string(call->document, "uri"));
        VEC_PUSH(session->arena, session->buffers, call->buffer);
    }
    buffer_change(call->buffer, call->document);
    take_version(call);
}

static void on_change(Request *call)
{
    const json_t *changes = json_object_get(call->params, "contentChanges");
    bool malformed = !json_is_array(changes);
    call->buffer->lost |= malformed;
    for (size_t i = 0; i < json_array_size(changes); i++)
        malformed |= !buffer_change(call->buffer, json_array_get(changes, i));
    if (malformed)
        fail(call, RPC_INVALID_PARAMS, "a change is malformed or too large");
    take_version(call);
}

static void on_save(Request *call)
{
    if (get_string(call->params, "text") && buffer_change(call->buffer, call->params))
        session_touch(call->session, call->buffer);
    else if (call->buffer->latest)
        present_diagnostics(&call->session->out, call->buffer);
}

static void on_close(Request *call)
{
    session_close(call->session, call->buffer);
}

static void on_hover(Request *call)
{
    int offset;
    if (get_position(call->buffer->source, json_object_get(call->params, "position"), &offset))
        session_ask(call->session, call->id, call->buffer, (Range){offset, offset}, true);
    else
        fail(call, RPC_INVALID_PARAMS, "the position is malformed");
}

static void on_code_action(Request *call)
{
    const json_t *only = json_object_get(json_object_get(call->params, "context"), "only");
    Range range;
    if (!get_range(call->buffer->source, json_object_get(call->params, "range"), &range))
        fail(call, RPC_INVALID_PARAMS, "the range is malformed");
    else if (json_array_size(only) && !lists(only, "quickfix") && !lists(only, ""))
        rpc_reply(&call->session->out, call->id, NULL, NULL);
    else
        session_ask(call->session, call->id, call->buffer, range, false);
}

typedef enum { NEEDS_NOTHING, NEEDS_URI, NEEDS_BUFFER } Need;

typedef struct {
    const char *name;
    bool request;
    Need need;
    void (*handle)(Request *);
} Method;

static const Method methods[] = {
    {"initialize", true, NEEDS_NOTHING, on_initialize},
    {"shutdown", true, NEEDS_NOTHING, on_shutdown},
    {"$/cancelRequest", false, NEEDS_NOTHING, on_cancel},
    {"textDocument/didOpen", false, NEEDS_URI, on_open},
    {"textDocument/didChange", false, NEEDS_BUFFER, on_change},
    {"textDocument/didSave", false, NEEDS_BUFFER, on_save},
    {"textDocument/didClose", false, NEEDS_BUFFER, on_close},
    {"textDocument/hover", true, NEEDS_BUFFER, on_hover},
    {"textDocument/codeAction", true, NEEDS_BUFFER, on_code_action},
};

static void call_method(Request *call, const Method *method)
{
    call->params = json_object_get(call->message, "params");
    call->document = json_object_get(call->params, "textDocument");
    const char *uri = get_string(call->document, "uri");
    call->buffer = uri ? session_find(call->session, uri) : NULL;
    if (method->need != NEEDS_NOTHING && !uri)
        fail(call, RPC_INVALID_PARAMS, "the message names no document");
    else if (method->need == NEEDS_BUFFER && !call->buffer)
        fail(call, RPC_INVALID_PARAMS, "the document is not open");
    else
        method->handle(call);
}

/* A notification that is unknown or out of turn is dropped, as the protocol says. */
static void route(Request *call, const char *name)
{
    const Method *method = NULL;
    for (int i = 0; i < COUNT_OF(methods); i++)
        if (strcmp(name, methods[i].name) == 0 && methods[i].request == (call->id != NULL))
            method = &methods[i];
    Phase phase = call->session->phase;
    if (strcmp(name, "exit") == 0)
        call->session->exited = true;
    else if (method && (phase == PHASE_SERVING || method->handle == on_initialize))
        call_method(call, method);
    else if (call->id && phase == PHASE_NEW)
        fail(call, RPC_NOT_INITIALIZED, "the server is not initialized");
    else if (call->id && phase == PHASE_SHUT_DOWN)
        fail(call, RPC_INVALID_REQUEST, "the server is shut down");
    else if (call->id)
        fail(call, RPC_METHOD_NOT_FOUND, "unknown method");
}

static void take_message(Arena *arena, void *context)
{
    Request *call = context;
    const json_t *id = json_object_get(call->message, "id");
    const char *name = get_string(call->message, "method");
    call->id = id_text(arena, id);
    bool is_reply =
        json_object_get(call->message, "result") || json_object_get(call->message, "error");
    if (name && (call->id || !id))
        route(call, name);
    else if (!is_reply)
        rpc_fail(&call->session->out, call->id ? call->id : "null", RPC_INVALID_REQUEST,
                 "the message is no request or notification");
}

void methods_dispatch(Session *session, const char *body, size_t size)
{
    Arena *arena = arena_child(session->arena);
    json_error_t error;
    json_t *message = json_loadb(body, size, JSON_DECODE_ANY | JSON_ALLOW_NUL, &error);
    if (message) {
        Request call = {.session = session, .arena = arena, .message = message};
        MemoryStatus status = arena_try(arena, take_message, &call);
        json_decref(message);
        if (status != MEMORY_OK)
            arena_fail(arena, status);
    } else {
        rpc_fail(&session->out, "null", RPC_PARSE_ERROR,
                 arena_printf(arena, "the message is no JSON: %s", error.text));
    }
    arena_free(arena);
}

#include "lsp/methods.h"

#include "lsp/actions.h"
#include "lsp/capabilities.h"
#include "lsp/decode.h"
#include "lsp/navigation.h"
#include "lsp/place.h"
#include "lsp/present.h"

static const char *json_text(Arena *arena, const json_t *value)
{
    size_t size = json_dumpb(value, NULL, 0, JSON_ENCODE_ANY);
    char *text = NEW_ARRAY(arena, char, size + 1);
    if (size == 0 || json_dumpb(value, text, size, JSON_ENCODE_ANY) != size)
        arena_fail(arena, MEMORY_EXHAUSTED);
    return text;
}

/* The JSON text of an id, or NULL if it is none. */
static const char *id_text(Arena *arena, const json_t *id)
{
    return json_is_number(id) || json_is_string(id) ? json_text(arena, id) : NULL;
}

static void on_initialize(Request *call)
{
    Session *session = call->session;
    if (session->phase != PHASE_NEW) {
        request_fail(call, RPC_INVALID_REQUEST, "the server is initialized already");
        return;
    }
    session->client = client_of(json_at(call->params, "capabilities"));
    session->phase = PHASE_SERVING;
    rpc_reply(&session->out, call->id, put_capabilities, &session->client);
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
    if (!json_string_at(call->document, "text")) {
        request_fail(call, RPC_INVALID_PARAMS, "the document has no text");
        return;
    }
    if (!call->buffer) {
        call->buffer =
            buffer_new(session->arena, json_string_at(call->document, "uri"), session->options);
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
        request_fail(call, RPC_INVALID_PARAMS, "a change is malformed or too large");
    take_version(call);
}

static void on_save(Request *call)
{
    const FileResult *result = call->buffer->latest ? call->buffer->latest->result : NULL;
    /* The lexer is read from disk, and may have been saved too. */
    bool uses_files = result && (result->errors.len ? result->errors.at[0].source != NULL
                                                    : lexer_files(result->lexer).len > 0);
    if ((json_string_at(call->params, "text") && buffer_change(call->buffer, call->params)) ||
        uses_files)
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
    ActionRequest asked = {.range = {call->offset, call->offset}};
    session_ask(call->session, (Query){QUERY_HOVER, call->id, call->buffer, asked, NULL});
}

static void on_code_action(Request *call)
{
    Range range;
    if (!get_range(call->buffer->source, json_object_get(call->params, "range"), &range)) {
        request_fail(call, RPC_INVALID_PARAMS, "the range is malformed");
        return;
    }
    ActionRequest asked =
        action_request(call->arena, call->buffer, range, json_at(call->params, "context"));
    if (asked.fixes || asked.refactorings)
        session_ask(call->session, (Query){QUERY_ACTIONS, call->id, call->buffer, asked, NULL});
    else
        request_reply(call, NULL, NULL);
}

/* An editor may ask for any action to be resolved.  One that has its edit goes back as it is. */
static void on_resolve(Request *call)
{
    const char *uri = json_string_at(call->params, "data.uri"),
               *name = json_string_at(call->params, "kind");
    Buffer *buffer = uri ? session_find(call->session, uri) : NULL;
    ActionRequest asked = {0};
    for (RefactoringKind kind = 0; name && kind < REFACTORING_COUNT; kind++)
        asked.refactorings |= (unsigned)(strcmp(name, refactoring_kind_name(kind)) == 0) << kind;
    if (json_at(call->params, "edit"))
        rpc_reply_with(&call->session->out, call->id, json_text(call->arena, call->params));
    else if (!buffer || !asked.refactorings ||
             !get_range(buffer->source, json_at(call->params, "data.range"), &asked.range))
        request_fail(call, RPC_INVALID_PARAMS, "the action is not one of this server's");
    else if (buffer->version != json_integer_value(json_at(call->params, "data.version")))
        request_fail(call, RPC_CONTENT_MODIFIED, "the text has changed");
    else
        session_ask(call->session, (Query){QUERY_RESOLVE, call->id, buffer, asked, NULL});
}

static void on_command(Request *call)
{
    Session *session = call->session;
    const char *command = json_string_at(call->params, "command");
    const json_t *arguments = json_at(call->params, "arguments"),
                 *edit = json_array_get(arguments, 0);
    const char *uri = json_string_value(json_array_get(arguments, 1));
    const Buffer *buffer = uri ? session_find(session, uri) : NULL;
    if (!command || strcmp(command, APPLY_COMMAND) != 0 || !json_is_object(edit) || !buffer) {
        request_fail(call, RPC_INVALID_PARAMS,
                     "the command is unknown, or its arguments are malformed");
    } else if (buffer->version != json_integer_value(json_array_get(arguments, 2))) {
        request_fail(call, RPC_CONTENT_MODIFIED, "the text has changed");
    } else if (!session->client.applies_edits) {
        request_fail(call, RPC_REQUEST_FAILED,
                     "this editor does not apply a server's edits; use --fix");
    } else {
        rpc_request(&session->out, ++session->nrequests, "workspace/applyEdit",
                    arena_printf(call->arena, "{\"edit\": %s}", json_text(call->arena, edit)));
        request_reply(call, NULL, NULL);
    }
}

/* Each includes those before it. */
typedef enum { NEEDS_NOTHING, NEEDS_URI, NEEDS_BUFFER, NEEDS_TEXT, NEEDS_CURSOR } Need;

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
    {"textDocument/hover", true, NEEDS_CURSOR, on_hover},
    {"textDocument/definition", true, NEEDS_CURSOR, on_definition},
    {"textDocument/references", true, NEEDS_CURSOR, on_references},
    {"textDocument/documentHighlight", true, NEEDS_CURSOR, on_highlight},
    {"textDocument/prepareRename", true, NEEDS_CURSOR, on_prepare_rename},
    {"textDocument/rename", true, NEEDS_CURSOR, on_rename},
    {"textDocument/completion", true, NEEDS_CURSOR, on_completion},
    {"textDocument/documentSymbol", true, NEEDS_TEXT, on_outline},
    {"codeAction/resolve", true, NEEDS_NOTHING, on_resolve},
    {"workspace/executeCommand", true, NEEDS_NOTHING, on_command},
    {"textDocument/codeAction", true, NEEDS_TEXT, on_code_action},
};

static void call_method(Request *call, const Method *method)
{
    call->params = json_object_get(call->message, "params");
    call->document = json_object_get(call->params, "textDocument");
    const char *uri = json_string_at(call->document, "uri");
    call->buffer = uri ? session_find(call->session, uri) : NULL;
    if (method->need != NEEDS_NOTHING && !uri)
        request_fail(call, RPC_INVALID_PARAMS, "the message names no document");
    else if (method->need >= NEEDS_BUFFER && !call->buffer)
        request_fail(call, RPC_INVALID_PARAMS, "the document is not open");
    else if (method->need >= NEEDS_TEXT && call->buffer->lost)
        request_fail(call, RPC_CONTENT_MODIFIED, "the server has lost track of this text");
    else if (method->need == NEEDS_CURSOR &&
             !get_position(call->buffer->source, json_at(call->params, "position"), &call->offset))
        request_fail(call, RPC_INVALID_PARAMS, "the position is malformed");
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
        request_fail(call, RPC_NOT_INITIALIZED, "the server is not initialized");
    else if (call->id && phase == PHASE_SHUT_DOWN)
        request_fail(call, RPC_INVALID_REQUEST, "the server is shut down");
    else if (call->id)
        request_fail(call, RPC_METHOD_NOT_FOUND, "unknown method");
}

static void take_message(Arena *arena, void *context)
{
    Request *call = context;
    const json_t *id = json_object_get(call->message, "id");
    const char *name = json_string_at(call->message, "method");
    call->id = id_text(arena, id);
    bool is_reply =
        json_object_get(call->message, "result") || json_object_get(call->message, "error");
    if (name && (call->id || !id))
        route(call, name);
    else if (!is_reply)
        rpc_fail(&call->session->out, call->id ? call->id : "null", RPC_INVALID_REQUEST,
                 "the message is no request or notification");
}

/* A change that cannot be read may have been to any of the texts. */
static void lose_track(Session *session)
{
    for (int i = 0; i < session->buffers.len; i++) {
        session->buffers.at[i]->lost = true;
        session_touch(session, session->buffers.at[i]);
    }
}

void methods_dispatch(Session *session, const char *body, size_t size)
{
    Arena *arena = arena_child(session->arena);
    json_error_t error;
    json_t *message = decode_message(arena, body, size, &error);
    if (message) {
        Request call = {.session = session, .arena = arena, .message = message};
        MemoryStatus status = arena_try(arena, take_message, &call);
        json_decref(message);
        if (status != MEMORY_OK)
            arena_fail(arena, status);
    } else {
        rpc_fail(&session->out, "null", RPC_PARSE_ERROR,
                 arena_printf(arena, "the message is no JSON: %s", error.text));
        if (strstr(arena_strndup(arena, body, size), "didChange"))
            lose_track(session);
    }
    arena_free(arena);
}

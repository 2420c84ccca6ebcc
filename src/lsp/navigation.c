#include "lsp/navigation.h"

#include "lsp/completion.h"
#include "lsp/edits.h"
#include "lsp/outline.h"
#include "lsp/place.h"
#include "lsp/rename.h"

enum { HIGHLIGHT_READ = 2, HIGHLIGHT_WRITE = 3 };

typedef struct {
    const Request *call;
    NameOccurrences found;
    bool definitions, uses; /* Which of them are wanted. */
} OccurrenceReply;

static const SyntaxTree *tree_of(const Request *call)
{
    return buffer_tree(call->buffer);
}

static NameOccurrences occurrences_at_cursor(const Request *call)
{
    CursorName name = name_at(tree_of(call), call->offset);
    return name_occurrences(call->arena, tree_of(call), &name);
}

static void put_locations(JsonNode message, const void *context)
{
    const OccurrenceReply *reply = context;
    const Buffer *buffer = reply->call->buffer;
    JsonNode list = put_array(message, "result");
    for (const NameOccurrence *at = reply->found.at; at != VEC_END(reply->found); at++)
        if (at->kind == OCCURRENCE_DEFINITION ? reply->definitions : reply->uses)
            put_location(put_object(list, NULL), buffer->uri, buffer->source, at->range);
}

/* From $term, the way leads to the `term` in the same alternative, and only then to its rules. */
void on_definition(Request *call)
{
    CursorName name = name_at(tree_of(call), call->offset);
    if (name.reference)
        name.symbol = NULL;
    NameOccurrences found = name_occurrences(call->arena, tree_of(call), &name);
    request_reply(call, put_locations, &(OccurrenceReply){call, found, .definitions = true});
}

void on_references(Request *call)
{
    const json_t *all = json_at(call->params, "context.includeDeclaration");
    request_reply(call, put_locations,
                  &(OccurrenceReply){call, occurrences_at_cursor(call), !json_is_false(all), true});
}

static void put_highlights(JsonNode message, const void *context)
{
    const Request *call = context;
    NameOccurrences found = occurrences_at_cursor(call);
    JsonNode list = put_array(message, "result");
    for (const NameOccurrence *at = found.at; at != VEC_END(found); at++) {
        JsonNode highlight = put_object(list, NULL);
        put_range(highlight, call->buffer->source, at->range);
        put_int(highlight, "kind",
                at->kind == OCCURRENCE_DEFINITION ? HIGHLIGHT_WRITE : HIGHLIGHT_READ);
    }
}

void on_highlight(Request *call)
{
    request_reply(call, put_highlights, call);
}

static void put_name_range(JsonNode message, const void *context)
{
    const Request *call = context;
    put_range_as(message, "result", call->buffer->source,
                 name_at(tree_of(call), call->offset).range);
}

void on_prepare_rename(Request *call)
{
    CursorName name = name_at(tree_of(call), call->offset);
    const char *obstacle = rename_obstacle(call->arena, tree_of(call), &name);
    if (obstacle)
        request_fail(call, RPC_REQUEST_FAILED, obstacle);
    else
        request_reply(call, put_name_range, call);
}

typedef struct {
    const Request *call;
    Renaming renaming;
} RenameReply;

static void put_renaming(JsonNode message, const void *context)
{
    const RenameReply *reply = context;
    put_workspace_edit(put_object(message, "result"), reply->call->buffer,
                       reply->call->session->client, reply->renaming.edits.at,
                       reply->renaming.edits.len);
}

void on_rename(Request *call)
{
    const char *new_name = json_string_at(call->params, "newName");
    if (!new_name) {
        request_fail(call, RPC_INVALID_PARAMS, "there is no new name");
        return;
    }
    CursorName name = name_at(tree_of(call), call->offset);
    Renaming renaming =
        rename_name(call->arena, tree_of(call), &call->buffer->options.read, &name, new_name);
    if (renaming.refusal)
        request_fail(call, RPC_REQUEST_FAILED, renaming.refusal);
    else
        request_reply(call, put_renaming, &(RenameReply){call, renaming});
    if (renaming.caution)
        rpc_show(&call->session->out, renaming.caution);
}

static void put_symbols(JsonNode message, const void *context)
{
    const Request *call = context;
    put_outline(put_array(message, "result"), tree_of(call),
                call->session->client.nested_outline ? NULL : call->buffer->uri);
}

void on_outline(Request *call)
{
    request_reply(call, put_symbols, call);
}

static void put_items(JsonNode message, const void *context)
{
    const Request *call = context;
    put_completions(put_array(message, "result"), tree_of(call), call->offset);
}

void on_completion(Request *call)
{
    request_reply(call, put_items, call);
}

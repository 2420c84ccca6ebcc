#include "lsp/actions.h"

#include "lsp/edits.h"
#include "lsp/present.h"
#include "lsp/rpc.h"
#include "report/phrase.h"

typedef struct {
    const Buffer *buffer;
    Range range;
    Client client;
} ActionReply;

static bool is_near(const FileResult *result, const Diagnostic *diagnostic, Range range)
{
    const Source *source = result->source;
    Range lines = {source_line(source, source_line_of(source, range.begin)).begin,
                   source_line(source, source_line_of(source, range.end)).end};
    return diagnostic->status == STATUS_OPEN && diagnostic_touches(diagnostic, lines);
}

static bool any_is_near(const FileResult *result, const Diagnostics *list, Range range)
{
    for (int i = 0; i < list->len; i++)
        if (is_near(result, &list->at[i], range))
            return true;
    return false;
}

bool fixes_are_near(const FileResult *result, Range range)
{
    return result && (any_is_near(result, &result->findings, range) ||
                      any_is_near(result, &result->remarks, range));
}

/* Returns the action, which is a literal that may be given more members if the client takes such.
 */
static JsonNode put_action(JsonNode list, const ActionReply *reply, const char *kind,
                           const Fix *fix)
{
    const char *title = phrase_fix(list.arena, fix);
    JsonNode action = put_object(list, NULL);
    put_string(action, "title",
               fix->caveat ? arena_printf(list.arena, "%s; caution: %s", title, fix->caveat)
                           : title);
    if (reply->client.action_literals) {
        put_string(action, "kind", kind);
        put_workspace_edit(put_object(action, "edit"), reply->buffer, reply->client, fix->edits,
                           fix->nedits);
        return action;
    }
    put_string(action, "command", APPLY_COMMAND);
    JsonNode arguments = put_array(action, "arguments");
    put_workspace_edit(put_object(arguments, NULL), reply->buffer, reply->client, fix->edits,
                       fix->nedits);
    put_string(arguments, NULL, reply->buffer->uri);
    put_int(arguments, NULL, reply->buffer->version);
    return action;
}

static void put_fixes(JsonNode list, const ActionReply *reply, const Diagnostics *diagnostics)
{
    const FileResult *result = reply->buffer->latest->result;
    for (const Diagnostic *at = diagnostics->at; at != VEC_END(*diagnostics); at++) {
        for (int i = 0; i < at->nfixes && is_near(result, at, reply->range); i++) {
            const Fix *fix = &at->fixes[i];
            if (!fix->nedits)
                continue;
            JsonNode action = put_action(list, reply, "quickfix", fix);
            if (!reply->client.action_literals)
                continue;
            put_bool(action, "isPreferred", i == 0 && !fix->caveat);
            put_diagnostic(put_array(action, "diagnostics"), reply->buffer, at);
        }
    }
}

static void put_actions(JsonNode message, const void *context)
{
    const ActionReply *reply = context;
    const FileResult *result = reply->buffer->latest->result;
    JsonNode list = put_array(message, "result");
    if (!result)
        return;
    put_fixes(list, reply, &result->findings);
    put_fixes(list, reply, &result->remarks);
}

void present_actions(Text *out, const char *id, const Buffer *buffer, Range range, Client client)
{
    rpc_reply(out, id, put_actions, &(ActionReply){buffer, range, client});
}

#include "lsp/actions.h"

#include "base/intern.h"
#include "lsp/edits.h"
#include "lsp/place.h"
#include "lsp/present.h"
#include "lsp/rpc.h"
#include "report/phrase.h"

/* Kinds form a hierarchy, in which "refactor" takes in "refactor.inline". */
static bool is_allowed(const json_t *only, const char *kind)
{
    return !json_array_size(only) || json_lists(only, "") || json_lists(only, kind) ||
           (starts_with(kind, "refactor.") && json_lists(only, "refactor"));
}

ActionRequest action_request(Arena *arena, Buffer *buffer, Range range, const json_t *context)
{
    enum { TRIGGER_AUTOMATIC = 2 };
    const json_t *only = json_at(context, "only");
    ActionRequest request = {.range = range,
                             .fixes = is_allowed(only, "quickfix"),
                             .by_user = json_integer_value(json_at(context, "triggerKind")) !=
                                        TRIGGER_AUTOMATIC};
    for (RefactoringKind kind = 0; kind < REFACTORING_COUNT; kind++)
        if (is_allowed(only, refactoring_kind_name(kind)) &&
            refactoring_title(arena, buffer_tree(buffer), kind, range))
            request.refactorings |= 1U << kind;
    return request;
}

static bool is_near(const FileResult *result, const Diagnostic *diagnostic, Range range)
{
    const Source *source = result->source;
    Range lines = {source_line(source, source_line_of(source, range.begin)).begin,
                   source_line(source, source_line_of(source, range.end)).end};
    return diagnostic->status == STATUS_OPEN && diagnostic_touches(diagnostic, lines);
}

/* The first fix with edits, or the first that a plain --fix would apply; NULL if there is none. */
static const Fix *first_fix(const Diagnostic *diagnostic, bool safe)
{
    for (int i = 0; i < diagnostic->nfixes; i++) {
        const Fix *fix = &diagnostic->fixes[i];
        if (fix->nedits && (!safe || fix->policies >> POLICY_SAFE & 1))
            return fix;
    }
    return NULL;
}

static bool is_unfixed_conflict(const Diagnostic *diagnostic)
{
    return (diagnostic->ambiguity || (diagnostic->nconflicts && !diagnostic->secondary)) &&
           !first_fix(diagnostic, false);
}

static bool any_is_near(const FileResult *result, Range range, bool unfixed)
{
    const Diagnostics *lists[] = {&result->findings, &result->remarks};
    for (int l = 0; l < COUNT_OF(lists); l++)
        for (const Diagnostic *at = lists[l]->at; at != VEC_END(*lists[l]); at++)
            if (is_near(result, at, range) && (!unfixed || is_unfixed_conflict(at)))
                return true;
    return false;
}

bool fixes_are_near(const FileResult *result, Range range)
{
    return result && any_is_near(result, range, false);
}

bool fix_is_missing_near(const FileResult *result, Range range)
{
    return result && any_is_near(result, range, true);
}

/* Fill a CodeAction, or a Command if that is all that the client takes. */
static void put_action(JsonNode action, const ActionReply *reply, const char *kind, const Fix *fix)
{
    const char *title = phrase_fix(action.arena, fix);
    put_string(action, "title",
               fix->caveat ? arena_printf(action.arena, "%s; caution: %s", title, fix->caveat)
                           : title);
    if (reply->client.action_literals) {
        put_string(action, "kind", kind);
        put_workspace_edit(put_object(action, "edit"), reply->buffer, reply->client, fix->edits,
                           fix->nedits);
        return;
    }
    put_string(action, "command", APPLY_COMMAND);
    JsonNode arguments = put_array(action, "arguments");
    put_workspace_edit(put_object(arguments, NULL), reply->buffer, reply->client, fix->edits,
                       fix->nedits);
    put_string(arguments, NULL, reply->buffer->uri);
    put_int(arguments, NULL, reply->buffer->version);
}

/* Two diagnostics may have the same fix, which is offered once.  An editor may apply a preferred
 * one unasked, so only a safe one is. */
static void put_fixes(JsonNode list, const ActionReply *reply, const Diagnostics *diagnostics,
                      Interner *titles)
{
    const FileResult *result = reply->buffer->latest->result;
    for (const Diagnostic *at = diagnostics->at; at != VEC_END(*diagnostics); at++) {
        for (int i = 0; i < at->nfixes && is_near(result, at, reply->asked.range); i++) {
            const Fix *fix = &at->fixes[i];
            bool is_new = false;
            if (fix->nedits)
                intern(titles, fix->title, strlen(fix->title), &is_new);
            if (!is_new)
                continue;
            JsonNode action = put_object(list, NULL);
            put_action(action, reply, "quickfix", fix);
            if (!reply->client.action_literals)
                continue;
            put_bool(action, "isPreferred", fix == first_fix(at, true) && !fix->caveat);
            put_diagnostic(put_array(action, "diagnostics"), reply->buffer, at);
        }
    }
}

/* Its data is what on_resolve needs to make it. */
static void put_unresolved(JsonNode action, const ActionReply *reply, RefactoringKind kind)
{
    Buffer *buffer = reply->buffer;
    put_string(action, "title",
               refactoring_title(action.arena, buffer_tree(buffer), kind, reply->asked.range));
    put_string(action, "kind", refactoring_kind_name(kind));
    JsonNode data = put_object(action, "data");
    put_location(data, buffer->uri, buffer->source, reply->asked.range);
    put_int(data, "version", buffer->version);
}

static void put_actions(JsonNode message, const void *context)
{
    const ActionReply *reply = context;
    const FileResult *result = reply->buffer->latest->result;
    JsonNode list = put_array(message, "result");
    if (result && reply->asked.fixes) {
        Interner titles = {.arena = list.arena};
        put_fixes(list, reply, &result->findings, &titles);
        put_fixes(list, reply, &result->remarks, &titles);
    }
    for (RefactoringKind kind = 0; kind < REFACTORING_COUNT; kind++) {
        if (reply->made && reply->made->fixes[kind].nedits)
            put_action(put_object(list, NULL), reply, refactoring_kind_name(kind),
                       &reply->made->fixes[kind]);
        else if (!reply->made && reply->asked.refactorings >> kind & 1)
            put_unresolved(put_object(list, NULL), reply, kind);
    }
}

void present_actions(Text *out, const char *id, const ActionReply *reply)
{
    rpc_reply(out, id, put_actions, reply);
}

static RefactoringKind chosen_kind(const ActionReply *reply)
{
    return reply->asked.refactorings >> REFACTORING_INLINE & 1 ? REFACTORING_INLINE
                                                               : REFACTORING_EXTRACT;
}

static void put_resolved(JsonNode message, const void *context)
{
    const ActionReply *reply = context;
    RefactoringKind kind = chosen_kind(reply);
    put_action(put_object(message, "result"), reply, refactoring_kind_name(kind),
               &reply->made->fixes[kind]);
}

/* The user chose it by a title that had no caution, so any caution is shown now. */
void present_resolved(Text *out, const char *id, const ActionReply *reply)
{
    const Fix *fix = reply->made ? &reply->made->fixes[chosen_kind(reply)] : NULL;
    const char *refusal = fix ? reply->made->refusals[chosen_kind(reply)] : "the text has errors";
    if (!fix || !fix->nedits) {
        Arena *scratch = arena_child(out->arena);
        rpc_fail(out, id, RPC_REQUEST_FAILED,
                 arena_printf(scratch, "cannot %s: %s",
                              chosen_kind(reply) == REFACTORING_INLINE ? "inline" : "extract",
                              refusal ? refusal : "the result could not be checked"));
        arena_free(scratch);
        return;
    }
    rpc_reply(out, id, put_resolved, reply);
    if (fix->caveat)
        rpc_show(out, fix->caveat);
}

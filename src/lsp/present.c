#include "lsp/present.h"

#include "lsp/place.h"
#include "lsp/rpc.h"
#include "report/phrase.h"

typedef enum { SEVERITY_ERROR = 1, SEVERITY_WARNING, SEVERITY_INFORMATION, SEVERITY_HINT } Severity;

typedef struct {
    const Buffer *buffer;
    const FileResult *result;
    Range range;
    Client client;
    const Text *hover;
} Presentation;

static JsonNode put_diagnostic(JsonNode list, const Source *source, Range range, Severity severity,
                               const char *code, const char *message)
{
    JsonNode diagnostic = put_object(list, NULL);
    put_range(diagnostic, source, range);
    put_int(diagnostic, "severity", severity);
    put_string(diagnostic, "code", code);
    put_string(diagnostic, "source", "yacc-ambcheck");
    put_string(diagnostic, "message", message);
    return diagnostic;
}

static void print_finding(Text *out, const FileResult *result, const Diagnostic *finding)
{
    text_printf(out, "%s: %s",
                finding->status == STATUS_OPEN ? "ambiguous" : status_name(finding->status),
                phrase_finding(out->arena, result->analysis->grammar, finding));
    if (finding->reason)
        text_printf(out, ": %s", finding->reason);
    for (int i = 0; i < 2; i++)
        text_printf(out, "\n%d. %s", i + 1, phrase_reading(out->arena, finding, i));
}

static void put_finding(JsonNode list, const Presentation *view, const Diagnostic *finding)
{
    const Source *source = view->result->source;
    Text message = {.arena = list.arena};
    print_finding(&message, view->result, finding);
    Severity severity = finding->status == STATUS_OPEN ? SEVERITY_WARNING : SEVERITY_HINT;
    JsonNode diagnostic = put_diagnostic(list, source, finding->range, severity,
                                         finding->ambiguity->cause_id, text_string(&message));
    if (finding->other.begin == finding->range.begin)
        return;
    JsonNode related = put_object(put_array(diagnostic, "relatedInformation"), NULL);
    JsonNode location = put_object(related, "location");
    put_string(location, "uri", view->buffer->uri);
    put_range(location, source, finding->other);
    put_string(related, "message", "the other rule");
}

static void put_undecided(JsonNode list, const Presentation *view)
{
    const Analysis *analysis = view->result->analysis;
    const char *word = view->buffer->due < STAGE_DONE ? "undecided so far" : "undecided";
    ConflictGroups groups = group_conflicts(list.arena, analysis, VERDICT_UNDECIDED);
    for (int i = 0; i < groups.len; i++)
        put_diagnostic(
            list, view->result->source, groups.at[i].range, SEVERITY_INFORMATION, "undecided",
            arena_printf(list.arena, "%s: %s", word,
                         phrase_group(list.arena, analysis->tables, &groups.at[i], MOST_STATES)));
    if (groups.len == 0 && analysis->verdict == VERDICT_UNDECIDED)
        put_diagnostic(
            list, view->result->source, (Range){0}, SEVERITY_INFORMATION, "undecided",
            arena_printf(list.arena, "%s: %s", word, phrase_summary(list.arena, view->result)));
}

static void put_result(JsonNode list, const Presentation *view)
{
    const FileResult *result = view->result;
    for (int i = 0; i < result->errors.len; i++)
        put_diagnostic(list, result->source, result->errors.at[i].range, SEVERITY_ERROR, NULL,
                       result->errors.at[i].message);
    if (result->errors.len)
        return;
    for (int i = 0; i < result->findings.len; i++)
        if (result->findings.at[i].status != STATUS_ACCEPTED)
            put_finding(list, view, &result->findings.at[i]);
    for (int i = 0; i < result->remarks.len; i++) {
        const Diagnostic *remark = &result->remarks.at[i];
        put_diagnostic(list, result->source, remark->range, SEVERITY_INFORMATION, remark->kind,
                       phrase_remark(list.arena, result->analysis->grammar, remark));
    }
    put_undecided(list, view);
}

static void put_diagnostics(JsonNode message, const void *context)
{
    const Buffer *buffer = context;
    JsonNode params = put_object(message, "params");
    put_string(params, "uri", buffer->uri);
    put_int(params, "version", buffer->version);
    JsonNode list = put_array(params, "diagnostics");
    if (buffer->latest && buffer->latest->result)
        put_result(list, &(Presentation){.buffer = buffer, .result = buffer->latest->result});
    else if (buffer->latest)
        put_diagnostic(list, buffer->source, (Range){0}, SEVERITY_ERROR, NULL,
                       "out of memory: the grammar was not checked");
}

void present_diagnostics(Text *out, const Buffer *buffer)
{
    rpc_notify(out, "textDocument/publishDiagnostics", put_diagnostics, buffer);
}

static bool touch(Range a, Range b)
{
    return a.begin <= b.end && b.begin <= a.end;
}

static bool finding_touches(const Diagnostic *finding, Range range)
{
    return touch(finding->range, range) || touch(finding->other, range);
}

static void print_details(Text *out, const FileResult *result, const Diagnostic *finding)
{
    const Analysis *analysis = result->analysis;
    print_finding(out, result, finding);
    if (finding->ambiguity->taken >= 0)
        text_printf(out, "\nBison's parser takes reading %d", finding->ambiguity->taken + 1);
    const char *input = phrase_input(out->arena, analysis->grammar, finding, MOST_TOKENS);
    if (input)
        text_printf(out, "\ninput: %s", input);
    if (count_conflicts(analysis))
        text_printf(out, "\nconflict: %s",
                    phrase_conflicts(out->arena, analysis->tables, finding->ambiguity->conflicts,
                                     finding->ambiguity->nconflicts, MOST_STATES));
    for (int i = 0; i < finding->nfixes; i++) {
        const Fix *fix = &finding->fixes[i];
        text_printf(out, "\n%s: %s", fix->nedits ? "fix, checked" : "advice",
                    phrase_fix(out->arena, fix));
        if (fix->caveat)
            text_printf(out, "\ncaution: %s", fix->caveat);
    }
    text_puts(out, "\n\n");
}

/* Everything about the rule at `range`, in paragraphs. */
static void print_hover(Text *out, const FileResult *result, Range range)
{
    for (int i = 0; i < result->findings.len; i++)
        if (finding_touches(&result->findings.at[i], range))
            print_details(out, result, &result->findings.at[i]);
    const Analysis *analysis = result->analysis;
    ConflictGroups groups = group_conflicts(out->arena, analysis, VERDICT_HARMLESS);
    for (int i = 0; i < groups.len; i++)
        if (touch(groups.at[i].range, range))
            text_printf(out, "harmless: %s\n\n",
                        phrase_group(out->arena, analysis->tables, &groups.at[i], MOST_STATES));
}

/* Each line begins with words of ours, so no name in the grammar can close the fence. */
static void put_hover(JsonNode message, const void *context)
{
    const Presentation *view = context;
    JsonNode contents = put_object(put_object(message, "result"), "contents");
    const char *fence = view->client.markdown ? "```" : "";
    put_string(contents, "kind", view->client.markdown ? "markdown" : "plaintext");
    put_string(contents, "value",
               arena_printf(message.arena, "%s%s%.*s%s", fence, *fence ? "text\n" : "",
                            view->hover->chars.len - 1, view->hover->chars.at, fence));
}

void present_hover(Text *out, const char *id, const Buffer *buffer, Range range, Client client)
{
    const FileResult *result = buffer->latest->result;
    Text hover = {.arena = arena_child(out->arena)};
    if (result && !result->errors.len)
        print_hover(&hover, result, range);
    rpc_reply(out, id, hover.chars.len ? put_hover : NULL,
              &(Presentation){.client = client, .hover = &hover});
    arena_free(hover.arena);
}

static bool offers_fixes(const FileResult *result, const Diagnostic *finding, Range range)
{
    const Source *source = result->source;
    Range lines = {source_line(source, source_line_of(source, range.begin)).begin,
                   source_line(source, source_line_of(source, range.end)).end};
    return finding->status == STATUS_OPEN && finding_touches(finding, lines);
}

bool finding_is_near(const FileResult *result, Range range)
{
    for (int i = 0; result && i < result->findings.len; i++)
        if (offers_fixes(result, &result->findings.at[i], range))
            return true;
    return false;
}

/* The array within a WorkspaceEdit that takes the buffer's edits. */
static JsonNode put_edit_list(JsonNode action, const Presentation *view)
{
    JsonNode edit = put_object(action, "edit");
    if (!view->client.versioned_edits)
        return put_array(put_object(edit, "changes"), view->buffer->uri);
    JsonNode change = put_object(put_array(edit, "documentChanges"), NULL);
    JsonNode document = put_object(change, "textDocument");
    put_string(document, "uri", view->buffer->uri);
    put_int(document, "version", view->buffer->version);
    return put_array(change, "edits");
}

static void put_action(JsonNode list, const Presentation *view, const Diagnostic *finding,
                       const Fix *fix)
{
    const char *title = phrase_fix(list.arena, fix);
    JsonNode action = put_object(list, NULL);
    put_string(action, "title",
               fix->caveat ? arena_printf(list.arena, "%s; caution: %s", title, fix->caveat)
                           : title);
    put_string(action, "kind", "quickfix");
    put_bool(action, "isPreferred", fix == finding->fixes && !fix->caveat);
    put_finding(put_array(action, "diagnostics"), view, finding);
    JsonNode edits = put_edit_list(action, view);
    for (int i = 0; i < fix->nedits; i++) {
        JsonNode edit = put_object(edits, NULL);
        put_range(edit, view->result->source, fix->edits[i].range);
        put_string(edit, "newText", fix->edits[i].text);
    }
}

static void put_actions(JsonNode message, const void *context)
{
    const Presentation *view = context;
    JsonNode list = put_array(message, "result");
    for (int i = 0; view->result && i < view->result->findings.len; i++) {
        const Diagnostic *finding = &view->result->findings.at[i];
        for (int k = 0; k < finding->nfixes; k++)
            if (finding->fixes[k].nedits && offers_fixes(view->result, finding, view->range))
                put_action(list, view, finding, &finding->fixes[k]);
    }
}

void present_actions(Text *out, const char *id, const Buffer *buffer, Range range, Client client)
{
    rpc_reply(out, id, put_actions,
              &(Presentation){buffer, buffer->latest->result, range, client, NULL});
}

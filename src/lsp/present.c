#include "lsp/present.h"

#include "lsp/place.h"
#include "lsp/rpc.h"
#include "report/fields.h"
#include "report/phrase.h"

typedef enum { SEVERITY_ERROR = 1, SEVERITY_WARNING, SEVERITY_INFORMATION, SEVERITY_HINT } Severity;

enum { TAG_UNNECESSARY = 1 };

static JsonNode put_message(JsonNode list, const Buffer *buffer, Range range, Severity severity,
                            const char *code, const char *message)
{
    JsonNode diagnostic = put_object(list, NULL);
    put_range(diagnostic, buffer->source, range);
    put_int(diagnostic, "severity", severity);
    put_string(diagnostic, "code", code);
    put_string(diagnostic, "source", "yacc-ambcheck");
    put_string(diagnostic, "message", message);
    return diagnostic;
}

static bool is_elsewhere(const Buffer *buffer, const Source *source)
{
    return source && source != buffer->latest->result->source;
}

static void put_related(JsonNode list, const Buffer *buffer, RelatedPlace place)
{
    JsonNode related = put_object(list, NULL), location = put_object(related, "location");
    if (is_elsewhere(buffer, place.source))
        put_location(location, uri_of_path(list.arena, place.source->name), place.source,
                     place.range);
    else
        put_location(location, buffer->uri, buffer->source, place.range);
    put_string(related, "message", place.message);
}

/* A diagnostic about another file, the lexer, stands at the top of the grammar and names its place.
 */
static const char *with_place(Arena *arena, const Source *source, Range range, const char *message)
{
    const char *slash = strrchr(source->name, '/');
    return arena_printf(arena, "%s:%d: %s", slash ? slash + 1 : source->name,
                        source_line_of(source, range.begin), message);
}

const char *diagnostic_headline(Arena *arena, const FileResult *result,
                                const Diagnostic *diagnostic)
{
    if (!diagnostic->ambiguity)
        return diagnostic->status == STATUS_OPEN ? diagnostic->message
                                                 : phrase_headline(arena, diagnostic);
    return arena_printf(
        arena, "%s: %s%s%s",
        diagnostic->status == STATUS_OPEN ? "ambiguous" : status_name(diagnostic->status),
        phrase_finding(arena, result->analysis->grammar, diagnostic),
        diagnostic->reason ? ": " : "", diagnostic->reason ? diagnostic->reason : "");
}

/* Fixes are left out: they are the code actions, and they come in a later pass. */
static const char *message_of(Arena *arena, const FileResult *result, const Diagnostic *diagnostic)
{
    Diagnostic bare = *diagnostic;
    bare.nfixes = 0;
    const char *headline = diagnostic_headline(arena, result, diagnostic);
    const char *details = diagnostic_details(arena, result, &bare);
    return details ? arena_printf(arena, "%s\n%s", headline, details) : headline;
}

static Severity severity_of(const Diagnostic *diagnostic)
{
    static const Severity of_level[] = {[LEVEL_NOTE] = SEVERITY_INFORMATION,
                                        [LEVEL_WARNING] = SEVERITY_WARNING,
                                        [LEVEL_ERROR] = SEVERITY_ERROR};
    if (diagnostic->status != STATUS_OPEN)
        return SEVERITY_HINT;
    return diagnostic->ambiguity ? SEVERITY_WARNING : of_level[diagnostic->level];
}

/* Editors show such text faded. */
static bool marks_dead_text(const Diagnostic *diagnostic)
{
    static const char *const kinds[] = {"dead-rule", "useless-rule", "unused-token"};
    for (int i = 0; i < COUNT_OF(kinds); i++)
        if (!diagnostic->ambiguity && strcmp(diagnostic->kind, kinds[i]) == 0)
            return true;
    return false;
}

void put_diagnostic(JsonNode list, const Buffer *buffer, const Diagnostic *diagnostic)
{
    const Ambiguity *ambiguity = diagnostic->ambiguity;
    const char *message = message_of(list.arena, buffer->latest->result, diagnostic);
    bool elsewhere = is_elsewhere(buffer, diagnostic->source);
    if (elsewhere)
        message = with_place(list.arena, diagnostic->source, diagnostic->range, message);
    JsonNode node = put_message(list, buffer, elsewhere ? (Range){0} : diagnostic->range,
                                severity_of(diagnostic),
                                ambiguity ? ambiguity->cause_id : diagnostic->kind, message);
    if (marks_dead_text(diagnostic))
        put_int(put_array(node, "tags"), NULL, TAG_UNNECESSARY);
    bool has_other = ambiguity && diagnostic->other.begin != diagnostic->range.begin;
    if (!elsewhere && !has_other && !diagnostic->nrelated)
        return;
    JsonNode related = put_array(node, "relatedInformation");
    if (elsewhere)
        put_related(related, buffer,
                    (RelatedPlace){.source = diagnostic->source,
                                   .range = diagnostic->range,
                                   .message = "in the lexer"});
    if (has_other)
        put_related(related, buffer,
                    (RelatedPlace){.range = diagnostic->other, .message = "the other rule"});
    for (int i = 0; i < diagnostic->nrelated; i++)
        put_related(related, buffer, diagnostic->related[i]);
}

bool diagnostic_touches(const Diagnostic *diagnostic, Range range)
{
    return !diagnostic->source &&
           (ranges_touch(diagnostic->range, range) ||
            (diagnostic->ambiguity && ranges_touch(diagnostic->other, range)));
}

static void put_undecided(JsonNode list, const Buffer *buffer)
{
    const FileResult *result = buffer->latest->result;
    const Analysis *analysis = result->analysis;
    const char *word = buffer->due < STAGE_DONE ? "undecided so far" : "undecided";
    ConflictGroups groups = group_conflicts(list.arena, analysis, VERDICT_UNDECIDED);
    for (int i = 0; i < groups.len; i++)
        put_message(
            list, buffer, groups.at[i].range, SEVERITY_INFORMATION, "undecided",
            arena_printf(list.arena, "%s: %s", word,
                         phrase_group(list.arena, analysis->tables, &groups.at[i], MOST_STATES)));
    if (groups.len == 0 && analysis->verdict == VERDICT_UNDECIDED)
        put_message(list, buffer, (Range){0}, SEVERITY_INFORMATION, "undecided",
                    arena_printf(list.arena, "%s: %s", word, phrase_summary(list.arena, result)));
}

static void put_unaccepted(JsonNode list, const Buffer *buffer, const Diagnostics *diagnostics)
{
    for (int i = 0; i < diagnostics->len; i++)
        if (diagnostics->at[i].status != STATUS_ACCEPTED)
            put_diagnostic(list, buffer, &diagnostics->at[i]);
}

static void put_error(JsonNode list, const Buffer *buffer, const ReadError *error)
{
    if (!is_elsewhere(buffer, error->source)) {
        put_message(list, buffer, error->range, SEVERITY_ERROR, NULL, error->message);
        return;
    }
    JsonNode node =
        put_message(list, buffer, (Range){0}, SEVERITY_ERROR, NULL,
                    with_place(list.arena, error->source, error->range, error->message));
    put_related(
        put_array(node, "relatedInformation"), buffer,
        (RelatedPlace){.source = error->source, .range = error->range, .message = "in the lexer"});
}

static void put_result(JsonNode list, const Buffer *buffer)
{
    const FileResult *result = buffer->latest->result;
    for (int i = 0; i < result->errors.len; i++)
        put_error(list, buffer, &result->errors.at[i]);
    if (result->errors.len)
        return;
    put_unaccepted(list, buffer, &result->findings);
    put_unaccepted(list, buffer, &result->remarks);
    put_undecided(list, buffer);
}

static void put_diagnostics(JsonNode message, const void *context)
{
    const Buffer *buffer = context;
    JsonNode params = put_object(message, "params");
    put_string(params, "uri", buffer->uri);
    put_int(params, "version", buffer->version);
    JsonNode list = put_array(params, "diagnostics");
    if (buffer->latest && buffer->latest->result)
        put_result(list, buffer);
    else if (buffer->latest)
        put_message(list, buffer, (Range){0}, SEVERITY_ERROR, NULL,
                    "out of memory: the grammar was not checked");
}

void present_diagnostics(Text *out, const Buffer *buffer)
{
    rpc_notify(out, "textDocument/publishDiagnostics", put_diagnostics, buffer);
}

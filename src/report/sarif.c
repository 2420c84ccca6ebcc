/* The SARIF 2.1.0 report: one run, whose results are the findings of all files. */
#include "config.h"

#include "base/escape.h"
#include "report/document.h"
#include "report/formats.h"
#include "report/phrase.h"

typedef enum { KIND_AMBIGUITY, KIND_UNDECIDED, KIND_REMARK, KIND_INVALID, KIND_STALE } SarifRule;

/* SARIF calls these rules.  A finding's cause is not part of its kind, so that an alert stays the
 * same alert when a later release names its cause better. */
static const struct {
    const char *id, *level, *summary, *help;
} kinds[] = {
    [KIND_AMBIGUITY] = {"ambiguity", "warning", "The grammar is ambiguous",
                        "Some input has two parses.  Apply one of the fixes, or accept the finding "
                        "with a baseline or an accept pragma."},
    [KIND_UNDECIDED] = {"undecided", "note", "A conflict was shown neither ambiguous nor harmless",
                        "Try --effort=deep, or rewrite the rule so that the conflict goes away."},
    [KIND_REMARK] = {"remark", "note", "The grammar may not do what was meant",
                     "This is no ambiguity, and does not fail the run."},
    [KIND_INVALID] = {"invalid-grammar", "error", "The file could not be checked",
                      "It cannot be read, or is no valid Yacc or Bison grammar."},
    [KIND_STALE] = {"stale-baseline", "note", "No finding matches an entry of the baseline",
                    "Delete the line, or run --write-baseline again."},
};

/* What one result is made from. */
typedef struct {
    const Report *report;
    const FileResult *result;
    const Ending *ending;
    const void *item;
} Subject;

/* In a message, braces mark placeholders (section 3.11.5) and "](" a link (3.11.6). */
static void put_message(JsonNode parent, const char *key, const char *message)
{
    Text text = {.arena = parent.arena};
    for (const char *at = message; *at; at++) {
        if (*at == '{' || *at == '}')
            text_append(&text, at, 1);
        else if (*at == ']' && at[1] == '(')
            text_puts(&text, "\\");
        text_append(&text, at, 1);
    }
    put_string(put_object(parent, key), "text", text_string(&text));
}

static void put_artifact(JsonNode parent, const char *path)
{
    Text uri = {.arena = parent.arena};
    escape_uri(&uri, path);
    put_string(put_object(parent, "artifactLocation"), "uri", text_string(&uri));
}

static void put_region(JsonNode region, const Source *source, Range range)
{
    Position begin = source_position(source, range.begin), end = source_position(source, range.end);
    put_int(region, "startLine", begin.line);
    put_int(region, "startColumn", begin.column);
    put_int(region, "endLine", end.line);
    put_int(region, "endColumn", end.column);
}

static JsonNode put_location(JsonNode list, const Source *source, Range range)
{
    JsonNode location = put_object(list, NULL), physical = put_object(location, "physicalLocation");
    put_artifact(physical, source->name);
    put_region(put_object(physical, "region"), source, range);
    return location;
}

/* `level` is NULL for the kind's own. */
static void put_head(JsonNode result, SarifRule kind, const char *level, const char *message)
{
    put_string(result, "ruleId", kinds[kind].id);
    put_int(result, "ruleIndex", kind);
    put_string(result, "level", level ? level : kinds[kind].level);
    put_message(result, "message", message);
}

static void put_fix(JsonNode node, const Source *source, const Fix *fix)
{
    put_message(node, "description",
                fix->caveat ? arena_printf(node.arena, "%s (%s)", fix->title, fix->caveat)
                            : fix->title);
    JsonNode change = put_object(put_array(node, "artifactChanges"), NULL);
    put_artifact(change, source->name);
    JsonNode replacements = put_array(change, "replacements");
    for (int i = 0; i < fix->nedits; i++) {
        JsonNode replacement = put_object(replacements, NULL);
        put_region(put_object(replacement, "deletedRegion"), source, fix->edits[i].range);
        put_string(put_object(replacement, "insertedContent"), "text", fix->edits[i].text);
    }
}

static const char *describe(Arena *arena, const Grammar *grammar, const Diagnostic *finding)
{
    Text text = {.arena = arena};
    text_printf(&text, "%s.", phrase_finding(arena, grammar, finding));
    for (int i = 0; i < 2; i++)
        text_printf(&text, "\n%d. %s%s", i + 1, phrase_reading(arena, finding, i),
                    finding->ambiguity->taken == i ? "    (Bison's parser takes this one)" : "");
    const char *input = phrase_input(arena, grammar, finding, MOST_TOKENS);
    if (input)
        text_printf(&text, "\nInput: %s", input);
    for (int i = 0; i < finding->nfixes; i++)
        text_printf(&text, "\n%s: %s", finding->fixes[i].nedits ? "Fix" : "Advice",
                    finding->fixes[i].title);
    return text_string(&text);
}

static void put_finding(JsonNode result, const void *context)
{
    const Subject *subject = context;
    const Diagnostic *finding = subject->item;
    const Source *source = subject->result->source;
    put_head(result, KIND_AMBIGUITY, finding->status == STATUS_OPEN ? NULL : "note",
             describe(result.arena, subject->result->analysis->grammar, finding));
    put_location(put_array(result, "locations"), source, finding->range);
    if (finding->other.begin != finding->range.begin)
        put_message(put_location(put_array(result, "relatedLocations"), source, finding->other),
                    "message", "the other rule");
    if (finding->nkeys)
        put_string(put_object(result, "partialFingerprints"), "rules/v1", finding->keys[0]);
    JsonNode suppressions = put_array(result, "suppressions"), fixes = put_array(result, "fixes");
    if (finding->status != STATUS_OPEN) {
        JsonNode suppression = put_object(suppressions, NULL);
        put_string(suppression, "kind", finding->in_baseline ? "external" : "inSource");
        put_string(suppression, "justification", finding->reason);
    }
    for (int i = 0; i < finding->nfixes; i++)
        if (finding->fixes[i].nedits)
            put_fix(put_object(fixes, NULL), source, &finding->fixes[i]);
    put_string(put_object(result, "properties"), "cause", finding->ambiguity->cause_id);
}

static void put_undecided(JsonNode result, const void *context)
{
    const Subject *subject = context;
    const ConflictGroup *group = subject->item;
    const Tables *tables = subject->result->analysis->tables;
    put_head(result, KIND_UNDECIDED, subject->report->require_proof ? "warning" : NULL,
             arena_printf(result.arena, "Shown neither ambiguous nor harmless: %s",
                          phrase_group(result.arena, tables, group, MOST_STATES)));
    put_location(put_array(result, "locations"), subject->result->source, group->range);
    const Conflict *cell = &tables->conflicts[group->conflicts.at[0]];
    Text rule = {.arena = result.arena};
    rule_print(&rule, tables->grammar, cell->actions[cell->actions[0] == ACTION_SHIFT]);
    put_string(put_object(result, "partialFingerprints"), "rules/v1", text_string(&rule));
}

/* For a grammar that is undecided as a whole, with no conflict to point at. */
static void put_undecided_file(JsonNode result, const void *context)
{
    const Subject *subject = context;
    put_head(
        result, KIND_UNDECIDED, subject->report->require_proof ? "warning" : NULL,
        arena_printf(result.arena, "Undecided: %s", phrase_summary(result.arena, subject->result)));
    put_location(put_array(result, "locations"), subject->result->source, (Range){0});
}

static void put_remark(JsonNode result, const void *context)
{
    const Subject *subject = context;
    const Diagnostic *remark = subject->item;
    put_head(result, KIND_REMARK, NULL,
             phrase_remark(result.arena, subject->result->analysis->grammar, remark));
    put_location(put_array(result, "locations"), subject->result->source, remark->range);
    put_string(put_object(result, "properties"), "kind", remark->kind);
}

static void put_error(JsonNode result, const void *context)
{
    const Subject *subject = context;
    const ReadError *error = subject->item;
    put_head(result, KIND_INVALID, NULL, error->message);
    put_location(put_array(result, "locations"), subject->result->source, error->range);
}

static void put_stale(JsonNode result, const void *context)
{
    const Subject *subject = context;
    const StaleEntry *entry = subject->item;
    put_head(result, KIND_STALE, NULL,
             arena_printf(result.arena, "No finding matches this entry: %s", entry->key));
    JsonNode physical =
        put_object(put_object(put_array(result, "locations"), NULL), "physicalLocation");
    put_artifact(physical, subject->ending->baseline);
    put_int(put_object(physical, "region"), "startLine", entry->line);
}

static void put_run(JsonNode run, const void *context)
{
    const Ending *ending = context;
    JsonNode driver = put_object(put_object(run, "tool"), "driver");
    put_string(driver, "name", PACKAGE_NAME);
    put_string(driver, "version", PACKAGE_VERSION);
    JsonNode rules = put_array(driver, "rules");
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        JsonNode rule = put_object(rules, NULL);
        put_string(rule, "id", kinds[i].id);
        put_message(rule, "shortDescription", kinds[i].summary);
        put_message(rule, "help", kinds[i].help);
        put_string(put_object(rule, "defaultConfiguration"), "level", kinds[i].level);
    }
    put_bool(put_object(put_array(run, "invocations"), NULL), "executionSuccessful",
             !ending->failed);
    put_string(run, "columnKind", "unicodeCodePoints");
}

static void write_result(Text *out, void (*put)(JsonNode, const void *), Subject subject,
                         const void *item)
{
    subject.item = item;
    text_puts(out, subject.report->npieces || out->chars.len ? ",\n" : "");
    document_write(out, put, &subject);
}

static void write_opening(Text *out)
{
    text_puts(out, "{\"$schema\": \"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/"
                   "schemas/sarif-schema-2.1.0.json\",\n"
                   "\"version\": \"2.1.0\", \"runs\": [{\"results\": [\n");
}

static void write_file(Text *out, const Report *report, const FileResult *result)
{
    Subject subject = {.report = report, .result = result};
    for (int i = 0; i < result->errors.len; i++)
        write_result(out, put_error, subject, &result->errors.at[i]);
    if (result->errors.len)
        return;
    for (int i = 0; i < result->findings.len; i++)
        write_result(out, put_finding, subject, &result->findings.at[i]);
    for (int i = 0; i < result->remarks.len; i++)
        write_result(out, put_remark, subject, &result->remarks.at[i]);
    ConflictGroups groups = group_conflicts(out->arena, result->analysis, VERDICT_UNDECIDED);
    for (int i = 0; i < groups.len; i++)
        write_result(out, put_undecided, subject, &groups.at[i]);
    if (groups.len == 0 && has_undecided(result->analysis))
        write_result(out, put_undecided_file, subject, NULL);
}

static void write_ending(Text *out, const Report *report, const Ending *ending)
{
    for (int i = 0; i < ending->stale.len; i++)
        write_result(out, put_stale, (Subject){.report = report, .ending = ending},
                     &ending->stale.at[i]);
    text_puts(out, "\n],\n");
    document_write_members(out, put_run, ending);
    text_puts(out, "}]}\n");
}

const Writer sarif_writer = {write_opening, write_file, write_ending};

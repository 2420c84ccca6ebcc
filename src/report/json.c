/* The JSON report.  docs/formats.md describes it; keys may be added, but never changed. */
#include "report/phrase.h"
#include "report/sections.h"

#include <assert.h>

static void put_range(JsonNode node, const Source *source, Range range)
{
    Position begin = source_position(source, range.begin), end = source_position(source, range.end);
    put_int(node, "line", begin.line);
    put_int(node, "column", begin.column);
    put_int(node, "end_line", end.line);
    put_int(node, "end_column", end.column);
}

static void put_symbols(JsonNode list, const Grammar *grammar, const SymbolId *symbols, int count)
{
    for (int i = 0; i < count; i++)
        put_string(list, NULL, symbol_name(grammar, symbols[i]));
}

static void put_witness(JsonNode node, const Grammar *grammar, const Witness *witness)
{
    put_symbols(put_array(node, "sentence"), grammar, witness->sentence, witness->length);
    JsonNode parses = put_array(node, "parses");
    for (int side = 0; side < 2; side++) {
        JsonNode rules = put_array(parses, NULL);
        for (int i = 0; i < witness->parses[side].length; i++)
            put_int(rules, NULL, witness->parses[side].rules[i]);
    }
    if (witness->uses_error)
        put_bool(node, "uses_error", true);
}

static void put_cell(JsonNode node, const Tables *tables, ConflictId id)
{
    assert(tables);
    put_int(node, "state", tables->conflicts[id].state);
    put_string(node, "token", symbol_name(tables->grammar, tables->conflicts[id].token));
}

static void put_conflict(JsonNode node, const FileResult *result, ConflictId id)
{
    const Analysis *analysis = result->analysis;
    const ConflictResult *outcome = &analysis->outcomes[id];
    put_cell(node, analysis->tables, id);
    put_string(node, "verdict", conflict_verdict_name(outcome->verdict));
    put_string(node, "engine", outcome->engine);
    put_range(node, result->source, conflict_range(analysis->tables, id));
    if (outcome->verdict == VERDICT_HARMLESS)
        put_string(node, "proof", outcome->proof);
    if (outcome->witness)
        put_witness(node, analysis->grammar, outcome->witness);
}

static void put_fix(JsonNode node, const Source *source, const Fix *fix)
{
    put_string(node, "title", fix->title);
    if (fix->keeps >= 0)
        put_int(node, "keeps", fix->keeps);
    put_string(node, "caveat", fix->caveat);
    if (fix->nedits == 0)
        return;
    JsonNode edits = put_array(node, "edits");
    for (int i = 0; i < fix->nedits; i++) {
        JsonNode edit = put_object(edits, NULL);
        put_range(edit, source, fix->edits[i].range);
        put_string(edit, "text", fix->edits[i].text);
    }
}

static void put_finding(JsonNode node, const FileResult *result, const Diagnostic *finding)
{
    const Grammar *grammar = result->analysis->grammar;
    put_range(node, result->source, finding->range);
    if (finding->other.begin != finding->range.begin)
        put_range(put_object(node, "other"), result->source, finding->other);
    put_string(node, "nonterminal", symbol_name(grammar, finding->ambiguity->nonterminal));
    put_string(node, "cause", finding->ambiguity->cause_id);
    put_string(node, "message", phrase_finding(node.arena, grammar, finding));
    put_string(node, "status", status_name(finding->status));
    put_string(node, "reason", finding->reason);
    put_symbols(put_array(node, "example"), grammar, finding->ambiguity->example,
                finding->ambiguity->nexample);
    put_string(node, "text", finding->ambiguity->text);
    JsonNode readings = put_array(node, "readings");
    for (int i = 0; i < 2; i++)
        put_string(readings, NULL, finding->ambiguity->readings[i].line);
    if (finding->ambiguity->taken >= 0)
        put_int(node, "taken", finding->ambiguity->taken);
    JsonNode cells = put_array(node, "conflicts");
    for (int i = 0; i < finding->ambiguity->nconflicts && count_conflicts(result->analysis); i++)
        put_cell(put_object(cells, NULL), result->analysis->tables,
                 finding->ambiguity->conflicts[i]);
    JsonNode fixes = put_array(node, "fixes");
    for (int i = 0; i < finding->nfixes; i++)
        put_fix(put_object(fixes, NULL), result->source, &finding->fixes[i]);
}

static void put_remark(JsonNode node, const FileResult *result, const Diagnostic *remark)
{
    put_range(node, result->source, remark->range);
    put_string(node, "kind", remark->kind);
    put_string(node, "message", remark->message);
    if (remark->sentence.tokens)
        put_symbols(put_array(node, "sentence"), result->analysis->grammar, remark->sentence.tokens,
                    remark->sentence.length);
    put_string(node, "advice", remark->advice);
}

static void put_filter(JsonNode node, const Analysis *analysis)
{
    put_string(node, "precision", precision_name(analysis->filter->precision));
    JsonNode rules = put_array(node, "harmless_rules");
    IntVec harmless = harmless_rules(node.arena, analysis);
    for (int i = 0; i < harmless.len; i++)
        put_int(rules, NULL, harmless.at[i]);
}

static void put_errors(JsonNode list, const FileResult *result)
{
    for (int i = 0; i < result->errors.len; i++) {
        JsonNode error = put_object(list, NULL);
        put_range(error, result->source, result->errors.at[i].range);
        put_string(error, "message", result->errors.at[i].message);
    }
}

static void put_attempts(JsonNode list, const Analysis *analysis)
{
    for (int i = 0; i < analysis->attempts.len; i++) {
        JsonNode attempt = put_object(list, NULL);
        put_string(attempt, "engine", analysis->attempts.at[i].engine);
        put_string(attempt, "note", analysis->attempts.at[i].note);
    }
}

static void put_result(JsonNode node, const void *context)
{
    const FileResult *result = context;
    const Analysis *analysis = result->analysis;
    put_string(node, "file", result->source->name);
    put_string(node, "verdict", file_verdict_name(result));
    if (!result->errors.len) {
        put_int(node, "rules", count_rules(analysis->grammar));
        if (analysis->tables)
            put_int(node, "states", analysis->tables->nstates);
    }
    JsonNode conflicts = put_array(node, "conflicts");
    if (result->errors.len) {
        put_array(node, "findings");
        put_errors(put_array(node, "errors"), result);
        return;
    }
    for (ConflictId id = 0; id < count_conflicts(analysis); id++)
        put_conflict(put_object(conflicts, NULL), result, id);
    JsonNode findings = put_array(node, "findings");
    for (int i = 0; i < result->findings.len; i++)
        put_finding(put_object(findings, NULL), result, &result->findings.at[i]);
    JsonNode remarks = put_array(node, "remarks");
    for (int i = 0; i < result->remarks.len; i++)
        put_remark(put_object(remarks, NULL), result, &result->remarks.at[i]);
    put_attempts(put_array(node, "attempts"), analysis);
    put_string(node, "cut_short", analysis->cut_short);
    put_string(node, "note", phrase_numbering(result));
    if (analysis->filter)
        put_filter(put_object(node, "filter"), analysis);
    sections_json(node, result);
}

static void put_baseline(JsonNode root, const void *context)
{
    const Ending *ending = context;
    JsonNode baseline = put_object(root, "baseline");
    put_string(baseline, "file", ending->baseline);
    JsonNode stale = put_array(baseline, "stale");
    for (int i = 0; i < ending->stale.len; i++) {
        JsonNode entry = put_object(stale, NULL);
        put_int(entry, "line", ending->stale.at[i].line);
        put_string(entry, "key", ending->stale.at[i].key);
    }
}

static void write_opening(Text *out)
{
    text_puts(out, "{\"version\": 1, \"files\": [\n");
}

static void write_file(Text *out, const Report *report, const FileResult *result)
{
    text_puts(out, report->npieces ? ",\n" : "");
    document_stream(out, report->sink, put_result, result);
}

static void write_ending(Text *out, const Report *report, const Ending *ending)
{
    text_puts(out, "\n]");
    if (ending->baseline) {
        text_puts(out, ", ");
        document_stream_members(out, report->sink, put_baseline, ending);
    }
    text_puts(out, "}\n");
}

const Writer json_writer = {write_opening, write_file, write_ending};

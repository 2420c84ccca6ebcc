/* The JSON report.  docs/formats.md describes it; keys may be added, but never changed. */
#include "report/fields.h"
#include "report/phrase.h"
#include "report/sections.h"

#include <assert.h>

/* `source` is NULL for the grammar's own file. */
static void put_place(JsonNode node, const FileResult *result, const Source *source, Range range)
{
    if (source && source != result->source)
        put_string(node, "file", source->name);
    put_json_range(node, source ? source : result->source, range);
}

static void put_symbols(JsonNode list, const Grammar *grammar, const SymbolId *symbols, int count)
{
    for (int i = 0; i < count; i++)
        put_string(list, NULL, symbol_name(grammar, symbols[i]));
}

static void put_witness(JsonNode node, const FileResult *result, const Witness *witness)
{
    put_sentence(node, result, (Sentence){witness->sentence, witness->length});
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
    put_json_range(node, result->source, conflict_range(analysis->tables, id));
    if (outcome->verdict == VERDICT_HARMLESS)
        put_string(node, "proof", outcome->proof);
    if (outcome->verdict == VERDICT_HARMLESS && analysis->certificate)
        put_bool(node, "certified", outcome->certified);
    if (outcome->witness)
        put_witness(node, result, outcome->witness);
}

static const char *const policy_names[] = {
    [POLICY_SAFE] = "safe", [POLICY_KEEP] = "keep", [POLICY_INTENT] = "intent"};

static void put_fix(JsonNode node, const Source *source, const Fix *fix)
{
    put_string(node, "title", fix->title);
    if (fix->keeps >= 0)
        put_int(node, "keeps", fix->keeps);
    put_string(node, "caveat", fix->caveat);
    put_string(node, "before", fix->before);
    put_string(node, "after", fix->after);
    put_string(node, "rules", fix->rules);
    if (fix->nedits == 0)
        return;
    put_string(node, "id", fix->id);
    put_bool(node, "proved", fix->proved);
    JsonNode policies = put_array(node, "policies");
    for (int policy = 0; policy < COUNT_OF(policy_names); policy++)
        if (fix->policies >> policy & 1)
            put_string(policies, NULL, policy_names[policy]);
    JsonNode edits = put_array(node, "edits");
    for (int i = 0; i < fix->nedits; i++) {
        JsonNode edit = put_object(edits, NULL);
        put_json_range(edit, source, fix->edits[i].range);
        put_string(edit, "text", fix->edits[i].text);
    }
}

static void put_cells(JsonNode node, const Analysis *analysis, const ConflictId *conflicts,
                      int count)
{
    JsonNode cells = put_array(node, "conflicts");
    for (int i = 0; i < count && count_conflicts(analysis); i++)
        put_cell(put_object(cells, NULL), analysis->tables, conflicts[i]);
}

/* What findings and remarks have in common, after their place. */
static void put_explanation(JsonNode node, const FileResult *result, const Diagnostic *diagnostic)
{
    put_string(node, "status", status_name(diagnostic->status));
    put_string(node, "reason", diagnostic->reason);
    put_string(node, "because", diagnostic->because);
    JsonNode fixes = put_array(node, "fixes");
    for (int i = 0; i < diagnostic->nfixes; i++)
        put_fix(put_object(fixes, NULL), result->source, &diagnostic->fixes[i]);
    if (!diagnostic->nrelated)
        return;
    JsonNode related = put_array(node, "related");
    for (int i = 0; i < diagnostic->nrelated; i++) {
        const RelatedPlace *place = &diagnostic->related[i];
        JsonNode entry = put_object(related, NULL);
        put_place(entry, result, place->source, place->range);
        put_string(entry, "message", place->message);
        if (place->sentence.tokens)
            put_sentence(entry, result, place->sentence);
    }
}

static void put_finding(JsonNode node, const FileResult *result, const Diagnostic *finding)
{
    const Grammar *grammar = result->analysis->grammar;
    const Ambiguity *ambiguity = finding->ambiguity;
    put_json_range(node, result->source, finding->range);
    if (finding->other.begin != finding->range.begin)
        put_json_range(put_object(node, "other"), result->source, finding->other);
    put_string(node, "nonterminal", symbol_name(grammar, ambiguity->nonterminal));
    put_string(node, "cause", ambiguity->cause_id);
    put_string(node, "message", phrase_finding(node.arena, grammar, finding));
    put_symbols(put_array(node, "example"), grammar, ambiguity->example, ambiguity->nexample);
    put_string(node, "text", ambiguity->text);
    JsonNode readings = put_array(node, "readings");
    for (int i = 0; i < 2; i++)
        put_string(readings, NULL, ambiguity->readings[i].line);
    if (ambiguity->taken >= 0)
        put_int(node, "taken", ambiguity->taken);
    put_string(node, "instead", ambiguity->instead);
    if (ambiguity->readings[0].source && ambiguity->readings[1].source) {
        JsonNode sources = put_array(node, "source_readings");
        for (int i = 0; i < 2; i++)
            put_string(sources, NULL, ambiguity->readings[i].source);
    }
    if (ambiguity->witness && count_conflicts(result->analysis))
        put_sentence(node, result,
                     (Sentence){ambiguity->witness->sentence, ambiguity->witness->length});
    put_cells(node, result->analysis, ambiguity->conflicts, ambiguity->nconflicts);
    put_explanation(node, result, finding);
}

static void put_remark(JsonNode node, const FileResult *result, const Diagnostic *remark)
{
    put_place(node, result, remark->source, remark->range);
    put_string(node, "kind", remark->kind);
    put_string(node, "level", level_name(remark->level));
    put_string(node, "message", remark->message);
    if (remark->sentence.tokens)
        put_sentence(node, result, remark->sentence);
    put_string(node, "advice", remark->advice);
    if (remark->nconflicts)
        put_cells(node, result->analysis, remark->conflicts, remark->nconflicts);
    put_explanation(node, result, remark);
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
        put_place(error, result, result->errors.at[i].source, result->errors.at[i].range);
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

static void put_spellings(JsonNode node, const FileResult *result, bool guessed)
{
    const Grammar *grammar = result->analysis->grammar;
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        if (lexer_guesses(result->lexer, token) == guessed)
            put_string(node, symbol_name(grammar, token), lexer_spelling(result->lexer, token));
}

static void put_lexer(JsonNode file, const FileResult *result)
{
    if (!result->lexer)
        return;
    JsonNode lexer = put_object(file, "lexer"), files = put_array(lexer, "files");
    Strings names = lexer_files(result->lexer);
    for (int i = 0; i < names.len; i++)
        put_string(files, NULL, names.at[i]);
    put_spellings(put_object(lexer, "spellings"), result, false);
    put_spellings(put_object(lexer, "guesses"), result, true);
}

static void put_result(JsonNode node, const void *context)
{
    const FileResult *result = context;
    const Analysis *analysis = result->analysis;
    put_string(node, "file", result->source->name);
    put_string(node, "verdict", file_verdict_name(result));
    if (!result->errors.len) {
        if (analysis->grammar->tree)
            put_string(node, "dialect", analysis->grammar->tree->dialect->name);
        put_int(node, "rules", count_rules(analysis->grammar));
        if (analysis->tables) {
            ConflictCounts counts = tables_count_conflicts(analysis->tables);
            put_int(node, "states", analysis->tables->nstates);
            put_int(node, "shift_reduce", counts.shift_reduce);
            put_int(node, "reduce_reduce", counts.reduce_reduce);
        }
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
    put_string(node, "internal_error", analysis->internal_error);
    put_string(node, "note", phrase_numbering(result));
    if (analysis->filter)
        put_filter(put_object(node, "filter"), analysis);
    if (result->accepts_nothing)
        put_bool(node, "accepts_nothing", true);
    put_lexer(node, result);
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

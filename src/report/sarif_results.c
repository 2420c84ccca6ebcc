#include "report/sarif_results.h"

#include "report/diagnostic.h"
#include "report/fields.h"
#include "report/phrase.h"

/* What the results of one file are made from. */
typedef struct {
    const Report *report;
    const FileResult *result;
    SarifLog log;
    Map rule_at; /* By where it is reported. */
} SarifFile;

static void index_rules(SarifFile *file)
{
    const Grammar *grammar = file->result->analysis->grammar;
    file->rule_at.arena = file->log.results.arena;
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        *map_at(&file->rule_at, rule_range(grammar, rule).begin) = rule;
}

static void print_rule_at(Text *out, const SarifFile *file, Range range)
{
    RuleId rule = map_get(&file->rule_at, range.begin);
    if (rule >= 0)
        rule_print(out, file->result->analysis->grammar, rule);
    text_puts(out, "\n");
}

/* Its rules as text, which stays the same when lines move or actions change. */
static const char *identity_of(const SarifFile *file, const Diagnostic *diagnostic)
{
    Text text = {.arena = file->log.results.arena};
    if (!diagnostic->source)
        print_rule_at(&text, file, diagnostic->range);
    if (diagnostic->ambiguity)
        print_rule_at(&text, file, diagnostic->other);
    text_puts(&text, diagnostic->nkeys ? diagnostic->keys[0] : diagnostic->kind);
    return text_string(&text);
}

static void put_fixes(JsonNode node, const Source *source, const Diagnostic *diagnostic)
{
    JsonNode fixes = put_array(node, "fixes");
    for (int i = 0; i < diagnostic->nfixes; i++) {
        const Fix *fix = &diagnostic->fixes[i];
        if (fix->nedits)
            sarif_put_fix(fixes, source,
                          fix->caveat ? arena_printf(node.arena, "%s (%s)", fix->title, fix->caveat)
                                      : fix->title,
                          fix->edits, fix->nedits);
    }
}

/* GitHub does not read suppressions, and would open an alert for a suppressed result.  So one that
 * is accepted or handled is left out, unless the report is verbose. */
static bool is_listed(const SarifFile *file, const Diagnostic *diagnostic)
{
    return diagnostic->status == STATUS_OPEN || file->report->detail == DETAIL_VERBOSE;
}

static void put_suppressions(JsonNode node, const Diagnostic *diagnostic)
{
    JsonNode suppressions = put_array(node, "suppressions");
    if (diagnostic->status == STATUS_OPEN)
        return;
    JsonNode suppression = put_object(suppressions, NULL);
    put_string(suppression, "kind", diagnostic->in_baseline ? "external" : "inSource");
    put_string(suppression, "justification", diagnostic->reason);
}

static void add_finding(SarifFile *file, const Diagnostic *finding)
{
    Arena *arena = file->log.results.arena;
    const Grammar *grammar = file->result->analysis->grammar;
    bool has_other = finding->other.begin != finding->range.begin;
    SarifResult result = {
        .rule = KIND_AMBIGUITY,
        .level = finding->status == STATUS_OPEN ? NULL : "note",
        .message = arena_printf(arena, "%s.", phrase_finding(arena, grammar, finding)),
        .details = diagnostic_details(arena, file->result, finding),
        .source = file->result->source,
        .range = finding->range,
        .related_label = has_other ? "the other rule" : NULL,
        .related = finding->other,
        .identity = identity_of(file, finding),
        .rules_key = finding->nkeys ? finding->keys[0] : NULL,
    };
    JsonNode node = sarif_add(&file->log, result);
    put_suppressions(node, finding);
    put_fixes(node, result.source, finding);
    put_string(put_object(node, "properties"), "cause", finding->ambiguity->cause_id);
}

static void add_remark(SarifFile *file, const Diagnostic *remark)
{
    Category category = category_find(remark->kind);
    SarifResult result = {
        .rule = category == WARN_COUNT ? KIND_REMARK : KIND_WARNINGS + category,
        .level = level_name(remark->status == STATUS_OPEN ? remark->level : LEVEL_NOTE),
        .message = remark->message,
        .details = diagnostic_details(file->log.results.arena, file->result, remark),
        .source = diagnostic_source(file->result, remark),
        .range = remark->range,
        .identity = identity_of(file, remark),
    };
    if (remark->nrelated && remark->related->source == remark->source) {
        result.related_label = "the related place";
        result.related = remark->related->range;
    }
    JsonNode node = sarif_add(&file->log, result);
    put_suppressions(node, remark);
    put_fixes(node, file->result->source, remark);
    put_string(put_object(node, "properties"), "kind", remark->kind);
}

static void add_undecided(SarifFile *file)
{
    Arena *arena = file->log.results.arena;
    const Analysis *analysis = file->result->analysis;
    SarifResult result = {.rule = KIND_UNDECIDED,
                          .level = file->report->require_proof ? "warning" : NULL,
                          .source = file->result->source};
    ConflictGroups groups = group_conflicts(arena, analysis, VERDICT_UNDECIDED);
    for (int i = 0; i < groups.len; i++) {
        const ConflictGroup *group = &groups.at[i];
        const Conflict *cell = &analysis->tables->conflicts[group->conflicts.at[0]];
        Text rule = {.arena = arena};
        rule_print(&rule, analysis->grammar, cell->actions[cell->actions[0] == ACTION_SHIFT]);
        result.message = arena_printf(arena, "Shown neither ambiguous nor harmless: %s",
                                      phrase_group(arena, analysis->tables, group, MOST_STATES));
        result.range = group->range;
        result.identity = result.rules_key = text_string(&rule);
        sarif_add(&file->log, result);
    }
    /* A grammar may be undecided as a whole, with no conflict to point at. */
    if (groups.len == 0 && has_undecided(analysis)) {
        result.message = arena_printf(arena, "Undecided: %s", phrase_summary(arena, file->result));
        result.identity = "";
        sarif_add(&file->log, result);
    }
}

void sarif_diagnostic(SarifLog *log, const FileResult *result, const Diagnostic *diagnostic)
{
    SarifFile file = {.result = result, .log = *log};
    index_rules(&file);
    (diagnostic->ambiguity ? add_finding : add_remark)(&file, diagnostic);
    *log = file.log;
}

void sarif_add_results(SarifLog *log, const Report *report, const FileResult *result)
{
    SarifFile *file = &(SarifFile){report, result, .log = *log};
    index_rules(file);
    for (int i = 0; i < result->findings.len; i++)
        if (is_listed(file, &result->findings.at[i]))
            add_finding(file, &result->findings.at[i]);
    for (int i = 0; i < result->remarks.len; i++)
        if (is_listed(file, &result->remarks.at[i]))
            add_remark(file, &result->remarks.at[i]);
    add_undecided(file);
    *log = file->log;
}

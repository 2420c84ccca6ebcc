/* The HTML report: one page that needs no script and no other file. */
#include "base/escape.h"
#include "report/phrase.h"
#include "report/sections.h"
#include "report/style.h"

static void print_node(const HtmlPage *page, const TreeNode *node, bool disputed)
{
    const Grammar *grammar = page->result->analysis->grammar;
    const char *name = symbol_name(grammar, node->symbol);
    if (node->rule == NO_RULE) {
        html_text(page, "<li><span class=\"leaf\">", name, "</span>");
        return;
    }
    Text rule = {.arena = page->arena};
    rule_print(&rule, grammar, node->rule);
    html_text(page, disputed ? "<li><mark title=\"" : "<li><span title=\"", text_string(&rule),
              "\">");
    html_text(page, "", name, disputed ? "</mark><ul>" : "</span><ul>");
    if (grammar->rules[node->rule].length == 0)
        text_puts(page->out, "<li><span class=\"leaf\">%empty</span></li>");
}

static void print_tree(const HtmlPage *page, const FindingReading *reading)
{
    const TreeNode *nodes = reading->tree.at;
    const int32_t *order = tree_preorder(page->arena, &reading->tree);
    text_puts(page->out, "<div class=\"tree\"><ul>");
    for (int i = 0; i < reading->tree.len; i++) {
        print_node(page, &nodes[order[i]], reading->disputed[order[i]]);
        int next_parent = i + 1 < reading->tree.len ? nodes[order[i + 1]].parent : -1;
        for (int open = order[i]; open != next_parent; open = nodes[open].parent)
            text_puts(page->out, nodes[open].rule == NO_RULE ? "</li>" : "</ul></li>");
    }
    text_puts(page->out, "</ul></div>");
}

static void print_readings(const HtmlPage *page, const Diagnostic *finding)
{
    text_puts(page->out, "<div class=\"pair\">\n");
    for (int side = 0; side < 2; side++) {
        text_printf(page->out, "<figure><figcaption><b>Reading %d</b>%s", side + 1,
                    finding->ambiguity->taken == side
                        ? " <small>Bison's parser takes this one</small>"
                        : "");
        html_text(page, "<code>", phrase_reading(page->arena, finding, side),
                  "</code></figcaption>\n");
        print_tree(page, &finding->ambiguity->readings[side]);
        text_puts(page->out, "</figure>\n");
    }
    text_puts(page->out, "</div>\n");
}

static void print_facts(const HtmlPage *page, const Diagnostic *finding)
{
    Arena *arena = page->arena;
    const Analysis *analysis = page->result->analysis;
    const char *input = phrase_input(arena, analysis->grammar, finding, MOST_TOKENS);
    text_puts(page->out, "<dl>");
    if (input)
        html_text(page, "<dt>Input</dt><dd><code>", input, "</code></dd>\n");
    if (count_conflicts(analysis))
        html_text(page, "<dt>Conflict</dt><dd>",
                  phrase_conflicts(arena, analysis->tables, finding->ambiguity->conflicts,
                                   finding->ambiguity->nconflicts, 2 * MOST_STATES),
                  "</dd>\n");
    if (finding->reason)
        html_text(page, "<dt>Reason</dt><dd>", finding->reason, "</dd>\n");
    for (int i = 0; i < finding->nfixes; i++) {
        const Fix *fix = &finding->fixes[i];
        text_puts(page->out,
                  fix->nedits ? "<dt class=\"checked\">Fix, checked</dt>" : "<dt>Advice</dt>");
        html_text(page, "<dd>", phrase_fix(arena, fix), "</dd>\n");
        if (fix->caveat)
            html_text(page, "<dt class=\"caution\">Caution</dt><dd>", fix->caveat, "</dd>\n");
    }
    text_puts(page->out, "</dl>");
}

static const char *title_of(const HtmlPage *page, const Diagnostic *finding)
{
    return phrase_finding(page->arena, page->result->analysis->grammar, finding);
}

static void print_finding(const HtmlPage *page, int index)
{
    const Diagnostic *finding = &page->result->findings.at[index];
    const char *status = status_name(finding->status);
    text_printf(page->out, "<article id=\"f%d-%d\"><h3><span class=\"%s\">%s:</span> ",
                page->number, index + 1, status,
                finding->status == STATUS_OPEN ? "ambiguous" : status);
    html_text(page, "", title_of(page, finding), ", ");
    html_link(page, finding->range);
    text_puts(page->out, "</h3>\n<pre>");
    if (finding->other.begin < finding->range.begin)
        html_quote(page, finding->other);
    html_quote(page, finding->range);
    if (finding->other.begin > finding->range.begin)
        html_quote(page, finding->other);
    text_puts(page->out, "</pre>\n");
    print_readings(page, finding);
    print_facts(page, finding);
    text_puts(page->out, "</article>\n");
}

/* Those that do not fail the run are folded away. */
static void print_findings(const HtmlPage *page, DiagnosticStatus status)
{
    int count = count_findings(page->result, status);
    bool folded = status != STATUS_OPEN && count > 0;
    if (folded)
        text_printf(page->out, "<details><summary>%d %s finding%s</summary>\n", count,
                    status_name(status), plural(count));
    for (int i = 0; i < page->result->findings.len; i++) {
        if (page->result->findings.at[i].status != status)
            continue;
        HtmlPage own = *page;
        own.arena = arena_child(page->arena);
        print_finding(&own, i);
        arena_free(own.arena);
    }
    if (folded)
        text_puts(page->out, "</details>\n");
}

static void print_index(const HtmlPage *page)
{
    text_puts(page->out, "<ol>\n");
    for (int i = 0; i < page->result->findings.len; i++) {
        const Diagnostic *finding = &page->result->findings.at[i];
        if (finding->status != STATUS_OPEN)
            continue;
        text_printf(page->out, "<li><a href=\"#f%d-%d\">", page->number, i + 1);
        html_text(page, "", title_of(page, finding), "</a>");
        text_printf(page->out, " <small>line %d</small></li>\n",
                    source_line_of(page->source, finding->range.begin));
    }
    text_puts(page->out, "</ol>\n");
}

static void print_conflicts(const HtmlPage *page, Verdict verdict, const char *heading)
{
    const Analysis *analysis = page->result->analysis;
    ConflictGroups groups = group_conflicts(page->arena, analysis, verdict);
    if (groups.len == 0)
        return;
    text_printf(page->out, "<h2 class=\"%s\">%s</h2>\n<table>\n", conflict_verdict_name(verdict),
                heading);
    for (int i = 0; i < groups.len; i++) {
        html_row(page, groups.at[i].range,
                 phrase_group(page->arena, analysis->tables, &groups.at[i], UNLIMITED));
        text_puts(page->out, "</td></tr>\n");
    }
    text_puts(page->out, "</table>\n");
}

static void print_attempts(const HtmlPage *page)
{
    const Analysis *analysis = page->result->analysis;
    for (int i = 0; i < analysis->attempts.len; i++)
        html_text(page, "<p><small>Tried ", phrase_attempt(page->arena, &analysis->attempts.at[i]),
                  "</small></p>\n");
}

static void print_remarks(const HtmlPage *page)
{
    const FileResult *result = page->result;
    text_puts(page->out, "<h2>Remarks</h2>\n<table>\n");
    for (int i = 0; i < result->remarks.len; i++) {
        const Diagnostic *remark = &result->remarks.at[i];
        html_row(page, remark->range, remark->message);
        if (remark->sentence.tokens)
            html_text(page, "<br><code>",
                      phrase_symbols(page->arena, result->analysis->grammar,
                                     remark->sentence.tokens, remark->sentence.length, MOST_TOKENS),
                      "</code>");
        if (remark->advice)
            html_text(page, "<br>", remark->advice, "");
        text_puts(page->out, "</td></tr>\n");
    }
    text_puts(page->out, "</table>\n");
}

static void print_analysis(const HtmlPage *page)
{
    const FileResult *result = page->result;
    const char *numbering = phrase_numbering(result);
    html_text(page, "<p>", phrase_summary(page->arena, result), "");
    if (numbering)
        html_text(page, "; ", numbering, "");
    text_puts(page->out,
              result->findings.len ? ".  Marked nodes are in one tree only.</p>\n" : ".</p>\n");
    if (count_findings(result, STATUS_OPEN) > 2)
        print_index(page);
    for (DiagnosticStatus status = STATUS_OPEN; status <= STATUS_HANDLED; status++)
        print_findings(page, status);
    if (result->remarks.len)
        print_remarks(page);
    print_conflicts(page, VERDICT_UNDECIDED, "Undecided conflicts");
    if (has_undecided(result->analysis))
        print_attempts(page);
    print_conflicts(page, VERDICT_HARMLESS, "Harmless conflicts");
    sections_html(page);
}

static void print_errors(const HtmlPage *page)
{
    text_puts(page->out, "<table>\n");
    for (int i = 0; i < page->result->errors.len; i++) {
        html_row(page, page->result->errors.at[i].range, page->result->errors.at[i].message);
        text_puts(page->out, "</td></tr>\n");
    }
    text_puts(page->out, "</table>\n");
}

static void flag(Word *flagged, Range range)
{
    for (int at = range.begin; at < range.end; at++)
        bits_add(flagged, at);
}

static void print_source(const HtmlPage *page)
{
    Word *flagged = bits_new(page->arena, bits_words(page->source->length));
    for (int i = 0; i < page->result->findings.len; i++) {
        flag(flagged, page->result->findings.at[i].range);
        flag(flagged, page->result->findings.at[i].other);
    }
    text_puts(page->out, "<h2>Source</h2>\n<pre>");
    html_source(page, flagged);
    text_puts(page->out, "</pre>\n");
}

static void write_opening(Text *out)
{
    text_puts(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                   "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                   "<meta http-equiv=\"Content-Security-Policy\" "
                   "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
                   "<title>yacc-ambcheck report</title>\n<style>\n");
    style_print(out);
    text_puts(out, "</style>\n</head>\n<body>\n");
}

static void write_file(Text *out, const Report *report, const FileResult *result)
{
    const Source *source = result->source;
    HtmlPage page = {out, report->sink, out->arena, result, source, report->npieces + 1};
    const char *verdict = file_verdict_name(result);
    html_text(&page, "<section>\n<h1>", source->name, ": ");
    text_printf(out, "<span class=\"%s\">%s</span></h1>\n", verdict, verdict);
    if (result->errors.len)
        print_errors(&page);
    else
        print_analysis(&page);
    print_source(&page);
    text_puts(out, "</section>\n");
}

static void write_ending(Text *out, const Report *report, const Ending *ending)
{
    (void)report;
    if (ending->stale.len)
        text_puts(out, "<h2>Stale entries of the baseline</h2>\n");
    for (int i = 0; i < ending->stale.len; i++) {
        text_puts(out, "<p><code>");
        escape_printf(out, ESCAPE_HTML, "%s:%d: %s", ending->baseline, ending->stale.at[i].line,
                      ending->stale.at[i].key);
        text_puts(out, "</code></p>\n");
    }
    text_puts(out, "</body>\n</html>\n");
}

const Writer html_writer = {write_opening, write_file, write_ending};

/* The HTML report: one page that needs no script and no other file. */
#include "base/escape.h"
#include "report/fields.h"
#include "report/phrase.h"
#include "report/sections.h"
#include "report/style.h"
#include "report/tree.h"

#include <ctype.h>

static void print_readings(const HtmlPage *page, const Diagnostic *finding)
{
    text_puts(page->out, "<div class=\"pair\">\n");
    for (int side = 0; side < 2; side++) {
        text_printf(page->out, "<figure><figcaption><b>Reading %d</b>", side + 1);
        if (finding->ambiguity->taken == side)
            html_text(page, " <small>", phrase_taken(page->arena, page->result->analysis->grammar),
                      "</small>");
        html_text(page, "<code>", phrase_reading(page->arena, finding, side),
                  "</code></figcaption>\n");
        const FindingReading *reading = &finding->ambiguity->readings[side];
        tree_html(page->out, (TreeView){page->result->analysis->grammar, &reading->tree,
                                        .marked = reading->disputed});
        text_puts(page->out, "</figure>\n");
    }
    text_puts(page->out, "</div>\n");
}

static void print_facts(const HtmlPage *page, const Diagnostic *diagnostic)
{
    static const char *const openings[] = {[FIELD_PROSE] = "<dt>",
                                           [FIELD_CODE] = "<dt>",
                                           [FIELD_CHECKED] = "<dt class=\"checked\">",
                                           [FIELD_CAUTION] = "<dt class=\"caution\">"};
    Fields fields = diagnostic_fields(page->arena, page->result, diagnostic, false);
    if (diagnostic->reason)
        VEC_PUSH(page->arena, fields, (Field){FIELD_PROSE, "reason", diagnostic->reason});
    text_puts(page->out, "<dl>");
    for (const Field *field = fields.at; field != VEC_END(fields); field++) {
        bool code = field->kind == FIELD_CODE;
        text_printf(page->out, "%s%c%s</dt>", openings[field->kind],
                    toupper((unsigned char)*field->label), field->label + 1);
        html_text(page, code ? "<dd><code>" : "<dd>", field->text,
                  code ? "</code></dd>\n" : "</dd>\n");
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

/* Only the grammar is on the page, so a place in another file is named and not linked. */
static void print_place(const HtmlPage *page, const Source *source, Range range)
{
    if (!source || source == page->source) {
        html_link(page, range);
    } else {
        html_text(page, "", source->name, "");
        text_printf(page->out, ", line %d", source_line_of(source, range.begin));
    }
}

static void print_remark(const HtmlPage *page, const Diagnostic *remark)
{
    bool open = remark->status == STATUS_OPEN;
    HtmlPage own = *page;
    own.arena = arena_child(page->arena);
    text_printf(page->out, "<article><h3><span class=\"%s\">%s:</span> ",
                open ? level_name(remark->level) : status_name(remark->status),
                level_name(open ? remark->level : LEVEL_NOTE));
    html_text(page, "", phrase_headline(own.arena, remark), ", ");
    print_place(page, remark->source, remark->range);
    text_puts(page->out, "</h3>\n");
    if (open && !remark->secondary) {
        own.source = diagnostic_source(page->result, remark);
        text_puts(page->out, "<pre>");
        html_quote(&own, remark->range);
        text_puts(page->out, "</pre>\n");
        print_facts(&own, remark);
        for (int i = 0; i < remark->nrelated; i++) {
            text_puts(page->out, "<p>");
            print_place(page, remark->related[i].source, remark->related[i].range);
            html_text(page, ": ", remark->related[i].message, "</p>\n");
        }
    }
    text_puts(page->out, "</article>\n");
    arena_free(own.arena);
}

static void print_remarks(const HtmlPage *page)
{
    text_puts(page->out, "<h2>Warnings and notes</h2>\n");
    for (int i = 0; i < page->result->remarks.len; i++)
        print_remark(page, &page->result->remarks.at[i]);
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
    print_conflicts(page, VERDICT_HARMLESS, "Conflicts that are not ambiguous");
}

static void print_errors(const HtmlPage *page)
{
    text_puts(page->out, "<table>\n");
    for (int i = 0; i < page->result->errors.len; i++) {
        const ReadError *error = &page->result->errors.at[i];
        text_puts(page->out, "<tr><td>");
        print_place(page, error->source, error->range);
        html_text(page, "</td><td>", error->message, "</td></tr>\n");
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
    html_text(&page, "<section>\n<h1>", source->name, result->is_answer ? "" : ": ");
    if (result->is_answer)
        text_puts(out, "</h1>\n");
    else
        text_printf(out, "<span class=\"%s\">%s</span>%s</h1>\n", verdict, verdict,
                    phrase_consequence(result));
    if (result->errors.len)
        print_errors(&page);
    else if (!result->is_answer)
        print_analysis(&page);
    if (!result->errors.len)
        sections_html(&page);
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

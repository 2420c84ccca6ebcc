/* The HTML report: one page that needs no script and no other file. */
#include "base/bits.h"
#include "base/escape.h"
#include "report/formats.h"
#include "report/phrase.h"
#include "report/style.h"

enum { QUOTED_LINES = 4 };

typedef struct {
    Text *out;
    const FileResult *result;
    const Source *source;
    int number;    /* Of the file; it keeps anchors apart. */
    Word *flagged; /* The bytes of the source that belong to the rules of a finding. */
} HtmlPage;

/* `before` and `after` are markup, and `text` is not. */
static void print_text(const HtmlPage *page, const char *before, const char *text,
                       const char *after)
{
    text_puts(page->out, before);
    escape_string(page->out, ESCAPE_HTML, text);
    text_puts(page->out, after);
}

static int line_of(const HtmlPage *page, Range range)
{
    return source_line_of(page->source, range.begin);
}

static void print_link(const HtmlPage *page, Range range)
{
    int line = line_of(page, range);
    text_printf(page->out, "<a href=\"#f%d-L%d\">line %d</a>", page->number, line, line);
}

/* With `only`, mark that range; else mark all that is flagged, and give the line its anchor. */
static void print_line(const HtmlPage *page, int number, const Range *only)
{
    Range line = source_line(page->source, number);
    text_printf(page->out, "<span data-n=\"%d\"", number);
    if (!only)
        text_printf(page->out, " id=\"f%d-L%d\"", page->number, number);
    text_puts(page->out, ">");
    bool marking = false;
    for (int at = line.begin, from = at; at <= line.end; at++) {
        bool marked = at < line.end &&
                      (only ? at >= only->begin && at < only->end : bits_has(page->flagged, at));
        if (marked == marking && at < line.end)
            continue;
        escape_bytes(page->out, ESCAPE_HTML, page->source->text + from, at - from);
        text_puts(page->out, marked ? "<mark>" : marking ? "</mark>" : "");
        marking = marked;
        from = at;
    }
    text_puts(page->out, "</span>");
}

static void print_quote(const HtmlPage *page, Range range)
{
    int first = line_of(page, range), last = source_line_of(page->source, range.end);
    for (int line = first; line <= last && line < first + QUOTED_LINES; line++)
        print_line(page, line, &range);
}

static void print_node(const HtmlPage *page, const TreeNode *node, bool disputed)
{
    const Grammar *grammar = page->result->analysis->grammar;
    const char *name = symbol_name(grammar, node->symbol);
    if (node->rule == NO_RULE) {
        print_text(page, "<li><span class=\"leaf\">", name, "</span>");
        return;
    }
    Text rule = {.arena = page->out->arena};
    rule_print(&rule, grammar, node->rule);
    print_text(page, disputed ? "<li><mark title=\"" : "<li><span title=\"", text_string(&rule),
               "\">");
    print_text(page, "", name, disputed ? "</mark><ul>" : "</span><ul>");
    if (grammar->rules[node->rule].length == 0)
        text_puts(page->out, "<li><span class=\"leaf\">%empty</span></li>");
}

static void print_tree(const HtmlPage *page, const FindingReading *reading)
{
    const TreeNode *nodes = reading->tree.at;
    const int32_t *order = tree_preorder(page->out->arena, &reading->tree);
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
        print_text(page, "<code>", phrase_reading(page->out->arena, finding, side),
                   "</code></figcaption>\n");
        print_tree(page, &finding->ambiguity->readings[side]);
        text_puts(page->out, "</figure>\n");
    }
    text_puts(page->out, "</div>\n");
}

static void print_facts(const HtmlPage *page, const Diagnostic *finding)
{
    Arena *arena = page->out->arena;
    const Analysis *analysis = page->result->analysis;
    const char *input = phrase_input(arena, analysis->grammar, finding, MOST_TOKENS);
    text_puts(page->out, "<dl>");
    if (input)
        print_text(page, "<dt>Input</dt><dd><code>", input, "</code></dd>\n");
    if (count_conflicts(analysis))
        print_text(page, "<dt>Conflict</dt><dd>",
                   phrase_conflicts(arena, analysis->tables, finding->ambiguity->conflicts,
                                    finding->ambiguity->nconflicts, 2 * MOST_STATES),
                   "</dd>\n");
    if (finding->reason)
        print_text(page, "<dt>Reason</dt><dd>", finding->reason, "</dd>\n");
    for (int i = 0; i < finding->nfixes; i++) {
        const Fix *fix = &finding->fixes[i];
        text_puts(page->out,
                  fix->nedits ? "<dt class=\"checked\">Fix, checked</dt>" : "<dt>Advice</dt>");
        print_text(page, "<dd>", phrase_fix(arena, fix), "</dd>\n");
        if (fix->caveat)
            print_text(page, "<dt class=\"caution\">Caution</dt><dd>", fix->caveat, "</dd>\n");
    }
    text_puts(page->out, "</dl>");
}

static const char *title_of(const HtmlPage *page, const Diagnostic *finding)
{
    return phrase_finding(page->out->arena, page->result->analysis->grammar, finding);
}

static void print_finding(const HtmlPage *page, int index)
{
    const Diagnostic *finding = &page->result->findings.at[index];
    const char *status = status_name(finding->status);
    text_printf(page->out, "<article id=\"f%d-%d\"><h3><span class=\"%s\">%s:</span> ",
                page->number, index + 1, status,
                finding->status == STATUS_OPEN ? "ambiguous" : status);
    print_text(page, "", title_of(page, finding), ", ");
    print_link(page, finding->range);
    text_puts(page->out, "</h3>\n<pre>");
    if (finding->other.begin < finding->range.begin)
        print_quote(page, finding->other);
    print_quote(page, finding->range);
    if (finding->other.begin > finding->range.begin)
        print_quote(page, finding->other);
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
    for (int i = 0; i < page->result->findings.len; i++)
        if (page->result->findings.at[i].status == status)
            print_finding(page, i);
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
        print_text(page, "", title_of(page, finding), "</a>");
        text_printf(page->out, " <small>line %d</small></li>\n", line_of(page, finding->range));
    }
    text_puts(page->out, "</ol>\n");
}

/* Leaves the row's last cell open. */
static void print_row(const HtmlPage *page, Range range, const char *text)
{
    text_puts(page->out, "<tr><td>");
    print_link(page, range);
    print_text(page, "</td><td>", text, "");
}

static void print_conflicts(const HtmlPage *page, Verdict verdict, const char *heading)
{
    const Analysis *analysis = page->result->analysis;
    ConflictGroups groups = group_conflicts(page->out->arena, analysis, verdict);
    if (groups.len == 0)
        return;
    text_printf(page->out, "<h2 class=\"%s\">%s</h2>\n<table>\n", conflict_verdict_name(verdict),
                heading);
    for (int i = 0; i < groups.len; i++) {
        print_row(page, groups.at[i].range,
                  phrase_group(page->out->arena, analysis->tables, &groups.at[i], UNLIMITED));
        text_puts(page->out, "</td></tr>\n");
    }
    text_puts(page->out, "</table>\n");
}

static void print_attempts(const HtmlPage *page)
{
    const Analysis *analysis = page->result->analysis;
    for (int i = 0; i < analysis->attempts.len; i++)
        print_text(page, "<p><small>Tried ",
                   phrase_attempt(page->out->arena, &analysis->attempts.at[i]), "</small></p>\n");
}

static void print_remarks(const HtmlPage *page)
{
    const FileResult *result = page->result;
    text_puts(page->out, "<h2>Remarks</h2>\n<table>\n");
    for (int i = 0; i < result->remarks.len; i++) {
        const Diagnostic *remark = &result->remarks.at[i];
        print_row(page, remark->range, remark->message);
        if (remark->sentence.tokens)
            print_text(page, "<br><code>",
                       phrase_symbols(page->out->arena, result->analysis->grammar,
                                      remark->sentence.tokens, remark->sentence.length,
                                      MOST_TOKENS),
                       "</code>");
        if (remark->advice)
            print_text(page, "<br>", remark->advice, "");
        text_puts(page->out, "</td></tr>\n");
    }
    text_puts(page->out, "</table>\n");
}

static void print_analysis(const HtmlPage *page)
{
    const FileResult *result = page->result;
    const char *numbering = phrase_numbering(result);
    print_text(page, "<p>", phrase_summary(page->out->arena, result), "");
    if (numbering)
        print_text(page, "; ", numbering, "");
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
}

static void print_errors(const HtmlPage *page)
{
    text_puts(page->out, "<table>\n");
    for (int i = 0; i < page->result->errors.len; i++) {
        print_row(page, page->result->errors.at[i].range, page->result->errors.at[i].message);
        text_puts(page->out, "</td></tr>\n");
    }
    text_puts(page->out, "</table>\n");
}

static void flag(const HtmlPage *page, Range range)
{
    for (int at = range.begin; at < range.end; at++)
        bits_add(page->flagged, at);
}

static void print_source(const HtmlPage *page)
{
    for (int i = 0; i < page->result->findings.len; i++) {
        flag(page, page->result->findings.at[i].range);
        flag(page, page->result->findings.at[i].other);
    }
    text_puts(page->out, "<h2>Source</h2>\n<pre>");
    for (int line = 1; line <= page->source->nlines; line++)
        print_line(page, line, NULL);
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
    HtmlPage page = {out, result, source, report->npieces + 1,
                     bits_new(out->arena, bits_words(source->length))};
    const char *verdict = file_verdict_name(result);
    print_text(&page, "<section>\n<h1>", source->name, ": ");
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

#include "report/comparison/section.h"

#include "report/comparison/changes.h"
#include "report/comparison/json.h"
#include "report/diagnostic.h"

static const char *gone_message(Arena *arena, const FileResult *old, const Diagnostic *diagnostic)
{
    return arena_printf(arena, "this %s is gone: %s", diagnostic->ambiguity ? "finding" : "warning",
                        diagnostic_title(arena, old, diagnostic));
}

static void comparison_text(Text *out, const Report *report, const FileResult *result)
{
    const VersionDiff *diff = result->comparison;
    if (!diff)
        return;
    Arena *arena = out->arena;
    Printer printer = {out, result->source, report->color};
    bool quiet = report->detail == DETAIL_QUIET;
    AnswerEntries entries = comparison_entries(arena, result, report->detail == DETAIL_VERBOSE);
    for (const AnswerEntry *entry = entries.at; entry != VEC_END(entries); entry++) {
        if (!quiet || entry->severity != INK_NOTE)
            entry_text(&printer, entry);
        sink_drain(report->sink, out);
    }
    for (int i = 0; i < diff->came.len; i++) {
        plain_diagnostic(out, report, result, diff->came.at[i]);
        text_puts(out, "\n");
    }
    for (int i = 0; i < diff->went.len && !quiet; i++) {
        Printer old = {out, diagnostic_source(diff->old, diff->went.at[i]), report->color};
        print_message(&old, diff->went.at[i]->range, INK_NOTE,
                      gone_message(arena, diff->old, diff->went.at[i]));
    }
    if (quiet && !result->answer_fails && !result->answer_undecided && !diff->came.len)
        return;
    if (comparison_caveat(result) && !quiet)
        print_conclusion(&printer, INK_NOTE, "note", comparison_caveat(result));
    print_conclusion(&printer,
                     result->answer_fails      ? INK_WARNING
                     : diff->parsers->obstacle ? INK_NOTE
                                               : INK_GOOD,
                     comparison_verdict_name(diff->parsers->verdict),
                     comparison_summary(arena, result));
}

static void comparison_sarif(SarifLog *log, const FileResult *result)
{
    const VersionDiff *diff = result->comparison;
    if (!diff)
        return;
    Arena *arena = log->results.arena;
    AnswerEntries entries = comparison_entries(arena, result, false);
    for (int i = 0; i < entries.len; i++)
        entry_sarif(log, KIND_CHANGE, result->source, &entries.at[i]);
    for (int i = 0; i < diff->came.len; i++)
        sarif_diagnostic(log, result, diff->came.at[i]);
    if (diff->parsers->obstacle)
        sarif_add(log, (SarifResult){KIND_CHANGE, "note", comparison_summary(arena, result),
                                     .source = result->source, .identity = "undecided"});
}

static void comparison_html(const HtmlPage *page)
{
    const FileResult *result = page->result;
    const VersionDiff *diff = result->comparison;
    if (!diff)
        return;
    html_text(page, "<p><b>", comparison_verdict_name(diff->parsers->verdict), "</b>");
    html_text(page, ": ", comparison_summary(page->arena, result), "</p>\n");
    if (comparison_caveat(result))
        html_text(page, "<p class=\"note\">Note: ", comparison_caveat(result), "</p>\n");
    AnswerEntries entries = comparison_entries(page->arena, result, false);
    for (int i = 0; i < entries.len; i++)
        entry_html(page, &entries.at[i]);
    text_puts(page->out, diff->came.len ? "<h2>New findings and warnings</h2>\n" : "");
    for (int i = 0; i < diff->came.len; i++) {
        const Diagnostic *diagnostic = diff->came.at[i];
        text_puts(page->out, "<article>\n<h3>");
        if (!diagnostic->source)
            html_link(page, diagnostic->range);
        html_text(page, diagnostic->source ? "" : ": ",
                  diagnostic_title(page->arena, result, diagnostic), "</h3>\n");
        html_text(page, "<pre>", diagnostic_details(page->arena, result, diagnostic),
                  "</pre>\n</article>\n");
    }
    text_puts(page->out, diff->went.len ? "<h2>Findings and warnings that are gone</h2>\n" : "");
    for (int i = 0; i < diff->went.len; i++)
        html_text(page, "<p>", diagnostic_title(page->arena, diff->old, diff->went.at[i]),
                  "</p>\n");
}

static void comparison_dot(Text *out, const Report *report, const FileResult *result)
{
    if (!result->comparison)
        return;
    AnswerEntries entries = comparison_entries(out->arena, result, false);
    entries_dot(out, report, &entries);
}

const Section comparison_section = {.text = comparison_text,
                                    .json = comparison_json,
                                    .sarif = comparison_sarif,
                                    .html = comparison_html,
                                    .dot = comparison_dot};

#include "report/comparison/entry.h"

#include "report/phrase.h"

static const char *left_out(Arena *arena, const AnswerEntry *entry)
{
    return arena_printf(arena, "--verbose shows %d more example%s", entry->nleft_out,
                        plural(entry->nleft_out));
}

void entry_text(const Printer *printer, const AnswerEntry *entry)
{
    print_message(printer, entry->range, entry->severity, entry->message);
    if (entry->quoted)
        print_quote(printer, entry->range, entry->severity);
    for (int i = 0; i < entry->examples.len; i++) {
        text_puts(printer->out, i ? "\n" : "");
        example_text(printer, &entry->examples.at[i]);
    }
    if (entry->nleft_out)
        text_printf(printer->out, "  (%s)\n", left_out(printer->out->arena, entry));
    if (entry->old_source) {
        Printer old = {printer->out, entry->old_source, printer->color};
        print_message(&old, entry->old_range, INK_NOTE, entry->old_message);
        print_quote(&old, entry->old_range, INK_NOTE);
    }
    text_puts(printer->out, entry->examples.len ? "\n" : "");
}

void entry_sarif(SarifLog *log, SarifRule rule, const Source *source, const AnswerEntry *entry)
{
    Strings details = {0};
    for (int i = 0; i < entry->examples.len; i++)
        VEC_PUSH(log->results.arena, details, example_details(&entry->examples.at[i]));
    sarif_add(log,
              (SarifResult){
                  rule, entry->severity == INK_NOTE ? "note" : "warning", entry->message,
                  .details = details.len ? strings_join(log->results.arena, &details, "\n") : NULL,
                  .source = source, .range = entry->range});
}

void entry_html(const HtmlPage *page, const AnswerEntry *entry)
{
    text_printf(page->out, "<article>\n<h3 class=\"%s\">",
                entry->severity == INK_NOTE ? "note" : "warning");
    html_link(page, entry->range);
    html_text(page, ": ", entry->message, "</h3>\n");
    HtmlPage quoted = *page;
    quoted.source = entry->old_source ? entry->old_source : page->source;
    if (entry->old_source)
        html_text(page, "<p>In ", entry->old_source->name, ":</p>\n");
    if (entry->quoted || entry->old_source) {
        text_puts(page->out, "<pre>");
        html_quote(&quoted, entry->old_source ? entry->old_range : entry->range);
        text_puts(page->out, "</pre>\n");
    }
    for (int i = 0; i < entry->examples.len; i++)
        example_html(page, &entry->examples.at[i]);
    text_puts(page->out, "</article>\n");
    sink_drain(page->sink, page->out);
}

void entries_dot(Text *out, const Report *report, const AnswerEntries *entries)
{
    for (int i = 0; i < entries->len; i++)
        for (int e = 0; e < entries->at[i].examples.len; e++) {
            example_dot(out, &entries->at[i].examples.at[e],
                        arena_printf(out->arena, "c%d_%d_%d", report->npieces + 1, i + 1, e + 1));
            sink_drain(report->sink, out);
        }
}

void print_conclusion(const Printer *printer, Ink ink, const char *word, const char *message)
{
    Arena *arena = printer->out->arena;
    print_inked(printer, INK_BOLD, arena_printf(arena, "%s: ", printer->source->name));
    print_inked(printer, ink, arena_printf(arena, "%s: ", word));
    print_inked(printer, INK_PLAIN, message);
    text_puts(printer->out, "\n");
}

#include "report/text_page.h"

#include "report/diagnostic.h"

enum { MOST_RELATED = 3 };

static void print_readings(const TextPage *page, const Diagnostic *finding)
{
    for (int i = 0; i < 2; i++) {
        const FindingReading *reading = &finding->ambiguity->readings[i];
        text_printf(page->printer.out, "  %d. ", i + 1);
        print_inked(&page->printer, INK_BOLD,
                    !page_is_verbose(page) ? phrase_reading(page->arena, finding, i)
                    : reading->source      ? reading->source
                                           : reading->line);
        if (finding->ambiguity->taken == i)
            text_printf(page->printer.out, "    %s",
                        phrase_taken(page->arena, page->analysis->grammar));
        text_puts(page->printer.out, "\n");
        if (page_is_verbose(page) && reading->source) {
            text_puts(page->printer.out, "     ");
            print_inked(&page->printer, INK_PLAIN, reading->line);
            text_puts(page->printer.out, "\n");
        }
    }
}

static void print_fields(const TextPage *page, Fields fields)
{
    for (int i = 0; i < fields.len; i++)
        print_field(&page->printer, fields.at[i]);
}

static Printer printer_for(const TextPage *page, const Source *source)
{
    Printer printer = page->printer;
    printer.source = source ? source : printer.source;
    return printer;
}

/* A place with an input of its own is one more example, and is not quoted. */
static void print_related(const TextPage *page, const RelatedPlace *place)
{
    Printer printer = printer_for(page, place->source);
    print_message(&printer, place->range, INK_NOTE, place->message);
    Fields fields = {0};
    if (place->sentence.tokens)
        add_sentence_fields(page->arena, page->result, place->sentence, page_is_verbose(page),
                            &fields);
    else
        print_quote(&printer, place->range, INK_NOTE);
    print_fields(page, fields);
}

void print_explanation(const TextPage *page, const Diagnostic *diagnostic, Ink ink)
{
    Printer printer = printer_for(page, diagnostic->source);
    if (diagnostic->level != LEVEL_NOTE)
        print_quote(&printer, diagnostic->range, ink);
    if (diagnostic->ambiguity)
        print_readings(page, diagnostic);
    print_fields(page,
                 diagnostic_fields(page->arena, page->result, diagnostic, page_is_verbose(page)));
    if (diagnostic->ambiguity && diagnostic->other.begin != diagnostic->range.begin)
        print_related(page,
                      &(RelatedPlace){.range = diagnostic->other, .message = "the other rule"});
    int shown = MIN(diagnostic->nrelated, page_limit(page, MOST_RELATED));
    for (int i = 0; i < shown; i++)
        print_related(page, &diagnostic->related[i]);
    if (shown < diagnostic->nrelated)
        print_message(&printer, diagnostic->range, INK_NOTE,
                      arena_printf(page->arena, "--verbose lists %d more place%s",
                                   diagnostic->nrelated - shown,
                                   plural(diagnostic->nrelated - shown)));
    sink_drain(page->report->sink, page->printer.out);
}

void print_headline(const TextPage *page, const Diagnostic *diagnostic, Ink ink)
{
    Printer printer = printer_for(page, diagnostic->source);
    print_message(
        &printer, diagnostic->range, ink,
        diagnostic->ambiguity
            ? arena_printf(page->arena, "ambiguous: %s",
                           phrase_finding(page->arena, page->analysis->grammar, diagnostic))
            : phrase_headline(page->arena, diagnostic));
    sink_drain(page->report->sink, page->printer.out);
}

TextPage text_page(Text *out, const Report *report, const FileResult *result)
{
    return (TextPage){
        {out, result->source, report->color}, out->arena, report, result, result->analysis};
}

void plain_diagnostic(Text *out, const Report *report, const FileResult *result,
                      const Diagnostic *diagnostic)
{
    static const Ink inks[] = {
        [LEVEL_NOTE] = INK_NOTE, [LEVEL_WARNING] = INK_WARNING, [LEVEL_ERROR] = INK_ERROR};
    TextPage page = text_page(out, report, result);
    print_headline(&page, diagnostic, inks[diagnostic->level]);
    if (!diagnostic->secondary)
        print_explanation(&page, diagnostic, inks[diagnostic->level]);
}

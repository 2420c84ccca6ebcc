#include "report/html_page.h"

#include "base/escape.h"

enum {
    QUOTED_LINES = 4,
    QUOTE_MARGIN = 100, /* Bytes of a line that are quoted on each side of the marked part, */
    QUOTE_MARKED = 300, /* and of that part. */
};

void html_text(const HtmlPage *page, const char *before, const char *text, const char *after)
{
    sink_drain(page->sink, page->out);
    text_puts(page->out, before);
    escape_string(page->out, ESCAPE_HTML, text);
    text_puts(page->out, after);
}

void html_link(const HtmlPage *page, Range range)
{
    int line = source_line_of(page->source, range.begin);
    text_printf(page->out, "<a href=\"#f%d-L%d\">line %d</a>", page->number, line, line);
}

void html_row(const HtmlPage *page, Range range, const char *text)
{
    text_puts(page->out, "<tr><td>");
    html_link(page, range);
    html_text(page, "</td><td>", text, "");
}

static void print_part(const HtmlPage *page, int begin, int end, bool marked)
{
    if (begin >= end)
        return;
    text_puts(page->out, marked ? "<mark>" : "");
    escape_bytes(page->out, ESCAPE_HTML, page->source->text + begin, end - begin);
    text_puts(page->out, marked ? "</mark>" : "");
    sink_drain(page->sink, page->out);
}

static void quote_line(const HtmlPage *page, int number, Range range)
{
    const Source *source = page->source;
    Range line = source_line(source, number);
    Range marked = {MAX(range.begin, line.begin), MIN(range.end, line.end)};
    int begin = source_character_start(source, MAX(line.begin, marked.begin - QUOTE_MARGIN));
    int end = MIN(marked.end, marked.begin + QUOTE_MARKED) + QUOTE_MARGIN;
    end = source_character_start(source, MIN(line.end, end));
    text_printf(page->out, "<span data-n=\"%d\">%s", number, begin > line.begin ? "..." : "");
    print_part(page, begin, marked.begin, false);
    print_part(page, marked.begin, MIN(marked.end, end), true);
    print_part(page, marked.end, end, false);
    text_puts(page->out, end < line.end ? "...</span>" : "</span>");
}

void html_quote(const HtmlPage *page, Range range)
{
    int first = source_line_of(page->source, range.begin);
    int last = source_line_of(page->source, range.end);
    for (int line = first; line <= last && line < first + QUOTED_LINES; line++)
        quote_line(page, line, range);
}

void html_source(const HtmlPage *page, const Word *flagged)
{
    for (int number = 1; number <= page->source->nlines; number++) {
        Range line = source_line(page->source, number);
        text_printf(page->out, "<span data-n=\"%d\" id=\"f%d-L%d\">", number, page->number, number);
        for (int begin = line.begin, end; begin < line.end; begin = end) {
            bool marked = bits_has(flagged, begin);
            for (end = begin; end < line.end && bits_has(flagged, end) == marked;)
                end++;
            print_part(page, begin, end, marked);
        }
        text_puts(page->out, "</span>");
        sink_drain(page->sink, page->out);
    }
}

/* One file's part of the HTML report, and the pieces that all of its sections are made of. */
#ifndef REPORT_HTML_PAGE_H
#define REPORT_HTML_PAGE_H

#include "base/bits.h"
#include "diagnose/result.h"
#include "report/sink.h"

typedef struct {
    Text *out;
    Sink *sink;
    Arena *arena; /* For working memory. */
    const FileResult *result;
    const Source *source;
    int number; /* Of the file; it keeps anchors apart. */
} HtmlPage;

/* `before` and `after` are markup, and `text` is not. */
void html_text(const HtmlPage *page, const char *before, const char *text, const char *after);
/* "line 12", as a link into the source. */
void html_link(const HtmlPage *page, Range range);
/* A table row with such a link and `text`.  Leaves the row's last cell open. */
void html_row(const HtmlPage *page, Range range, const char *text);
/* The first lines of `range`, with the range marked, for the inside of a <pre>.  Long lines are
 * cut, so the size of a quote has a bound. */
void html_quote(const HtmlPage *page, Range range);
/* The whole source, with an anchor on each line and the bytes in `flagged` marked. */
void html_source(const HtmlPage *page, const Word *flagged);

#endif

/* One file's part of the text report, and how a diagnostic is printed on it. */
#ifndef REPORT_TEXT_PAGE_H
#define REPORT_TEXT_PAGE_H

#include "report/formats.h"
#include "report/message.h"
#include "report/phrase.h"

typedef struct {
    Printer printer;
    Arena *arena;
    const Report *report;
    const FileResult *result;
    const Analysis *analysis;
} TextPage;

TextPage text_page(Text *out, const Report *report, const FileResult *result);

static inline bool page_is_verbose(const TextPage *page)
{
    return page->report->detail == DETAIL_VERBOSE;
}

/* Where to cut a list short: at `usual`, unless the report is verbose. */
static inline int page_limit(const TextPage *page, int usual)
{
    return page_is_verbose(page) ? UNLIMITED : usual;
}

/* The first line of an open finding or of any remark. */
void print_headline(const TextPage *page, const Diagnostic *diagnostic, Ink ink);
/* All that follows the first line. */
void print_explanation(const TextPage *page, const Diagnostic *diagnostic, Ink ink);

#endif

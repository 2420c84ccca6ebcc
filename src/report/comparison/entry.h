/* The answer to --compare or to --try-keywords, as a list of entries that every format but JSON
 * lays out in its own way.  An entry is a message about a place in the grammar, with examples. */
#ifndef REPORT_COMPARISON_ENTRY_H
#define REPORT_COMPARISON_ENTRY_H

#include "report/comparison/example.h"
#include "report/formats.h"
#include "report/sarif_log.h"

typedef struct {
    Ink severity; /* INK_WARNING or INK_NOTE. */
    Range range;
    bool quoted; /* The line at `range` is worth showing. */
    const char *message;
    VEC(ShownExample) examples;
    int nleft_out;            /* Further examples, which --verbose shows. */
    const Source *old_source; /* If the old version shows more: where, */
    Range old_range;
    const char *old_message; /* and what. */
} AnswerEntry;

typedef VEC(AnswerEntry) AnswerEntries;

void entry_text(const Printer *printer, const AnswerEntry *entry);
void entry_sarif(SarifLog *log, SarifRule rule, const Source *source, const AnswerEntry *entry);
void entry_html(const HtmlPage *page, const AnswerEntry *entry);
void entries_dot(Text *out, const Report *report, const AnswerEntries *entries);

/* The last line of a text report: "FILE: word: message". */
void print_conclusion(const Printer *printer, Ink ink, const char *word, const char *message);

#endif

/* A further section of a file's report, such as the inputs that were parsed or a comparison.
 *
 * A section says how it is written in each format, and is listed in sections.c.  Each of its
 * functions is called for every file that could be read, and does nothing if the result has no
 * such part.  Any of them may be NULL. */
#ifndef REPORT_SECTION_H
#define REPORT_SECTION_H

#include "report/formats.h"
#include "report/html_page.h"
#include "report/sarif_log.h"

typedef struct {
    void (*text)(Text *out, const Report *report, const FileResult *result);
    void (*json)(JsonNode file, const FileResult *result); /* Adds keys to the file's entry. */
    void (*sarif)(SarifLog *log, const FileResult *result);
    void (*html)(const HtmlPage *page);
    void (*dot)(Text *out, const Report *report, const FileResult *result);
} Section;

#endif

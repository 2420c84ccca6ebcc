/* The writers behind report.h, one for each format. */
#ifndef REPORT_FORMATS_H
#define REPORT_FORMATS_H

#include "report/report.h"

typedef struct {
    void (*open)(Text *out); /* May be NULL. */
    void (*file)(Text *out, const Report *report, const FileResult *result);
    void (*close)(Text *out, const Report *report, const Ending *ending); /* May be NULL. */
} Writer;

extern const Writer plain_writer, json_writer, sarif_writer, html_writer, dot_writer;

#endif

/* Reports: results put into words, in one of several formats.  They decide nothing.
 *
 * A report is made in pieces, so that each file's memory can go before the next is read: an
 * opening, a piece for each file, and a closing.  Together they are one valid document.  A report
 * holds no timings and no counts of work, so it is the same on every run. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "report/formats.h"

/* Each adds to `out`, and takes working memory from its arena.  The report's sink may take part
 * of the text; the caller writes what is left. */
void report_open(Text *out, const Report *report);
void report_file(Text *out, Report *report, const FileResult *result);
void report_close(Text *out, const Report *report, const Ending *ending);

/* A result's errors, as text for standard error. */
void report_errors(Text *out, const FileResult *result, bool color);

#endif

/* Reports: results put into words, in one of several formats.  They decide nothing.
 *
 * A report is made in pieces, so that each file's memory can go before the next is read: an
 * opening, a piece for each file, and a closing.  Together they are one valid document.  A report
 * holds no timings and no counts of work, so it is the same on every run. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "diagnose/result.h"

typedef enum { FORMAT_TEXT, FORMAT_JSON, FORMAT_SARIF, FORMAT_HTML, FORMAT_DOT } Format;

/* How much a text report says. */
typedef enum {
    DETAIL_NORMAL,
    DETAIL_QUIET,   /* Only what would fail the run. */
    DETAIL_VERBOSE, /* No list is cut short. */
} Detail;

typedef struct {
    Format format;
    Detail detail;
    bool color;
    bool require_proof; /* An undecided conflict is a warning, not a note. */
    bool show_work;     /* The user asked for certain engines, so say what they did. */
    bool all_remarks;   /* The user asked for an audit, so its remarks are the point. */
    int npieces;        /* The files reported so far that had anything to say. */
} Report;

/* A line of a baseline that no finding matches. */
typedef struct {
    int line;
    const char *key;
} StaleEntry;

/* What is known only when all files are done. */
typedef struct {
    const char *baseline; /* Its file name, or NULL. */
    VEC(StaleEntry) stale;
    bool failed; /* Some file could not be checked. */
} Ending;

/* Each adds to `out`, and takes working memory from its arena. */
void report_open(Text *out, const Report *report);
void report_file(Text *out, Report *report, const FileResult *result);
void report_close(Text *out, const Report *report, const Ending *ending);

/* A result's errors, as text for standard error. */
void report_errors(Text *out, const FileResult *result, bool color);

#endif

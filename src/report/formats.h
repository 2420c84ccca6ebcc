/* What a report is asked to be, and the writers behind report.h, one for each format. */
#ifndef REPORT_FORMATS_H
#define REPORT_FORMATS_H

#include "diagnose/result.h"
#include "report/sink.h"

typedef enum { FORMAT_TEXT, FORMAT_JSON, FORMAT_SARIF, FORMAT_HTML, FORMAT_DOT } Format;

/* How much a text report says. */
typedef enum {
    DETAIL_NORMAL,
    DETAIL_QUIET,   /* Only open findings and warnings, and what else would fail the run. */
    DETAIL_VERBOSE, /* No list is cut short. */
} Detail;

typedef struct {
    Format format;
    Detail detail;
    bool color;
    bool require_proof; /* An undecided conflict is a warning, not a note. */
    bool show_work;     /* The user asked for certain engines, so say what they did. */
    Sink *sink;         /* Takes the text as it grows; may be NULL. */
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

typedef struct {
    void (*open)(Text *out); /* May be NULL. */
    void (*file)(Text *out, const Report *report, const FileResult *result);
    void (*close)(Text *out, const Report *report, const Ending *ending); /* May be NULL. */
} Writer;

extern const Writer plain_writer, json_writer, sarif_writer, html_writer, dot_writer;

#endif

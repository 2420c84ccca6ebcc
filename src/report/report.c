#include "report/report.h"

static const Writer *const writers[] = {
    [FORMAT_TEXT] = &plain_writer, [FORMAT_JSON] = &json_writer, [FORMAT_SARIF] = &sarif_writer,
    [FORMAT_HTML] = &html_writer,  [FORMAT_DOT] = &dot_writer,
};

static int64_t size_so_far(const Text *out, const Report *report)
{
    return out->chars.len + (report->sink ? report->sink->taken : 0);
}

void report_open(Text *out, const Report *report)
{
    if (writers[report->format]->open)
        writers[report->format]->open(out);
}

void report_file(Text *out, Report *report, const FileResult *result)
{
    int64_t before = size_so_far(out, report);
    writers[report->format]->file(out, report, result);
    report->npieces += size_so_far(out, report) > before;
}

void report_close(Text *out, const Report *report, const Ending *ending)
{
    if (writers[report->format]->close)
        writers[report->format]->close(out, report, ending);
}

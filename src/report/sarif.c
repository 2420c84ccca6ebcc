/* The SARIF 2.1.0 report: one run, whose results are the findings of all files. */
#include "config.h"

#include "report/sarif_results.h"
#include "report/sections.h"

typedef struct {
    const Report *report;
    const FileResult *result;
} SarifSubject;

static void put_file(JsonNode results, const void *context)
{
    const SarifSubject *subject = context;
    const FileResult *result = subject->result;
    SarifLog log = sarif_log(results);
    for (int i = 0; i < result->errors.len; i++)
        sarif_add(&log,
                  (SarifResult){.rule = KIND_INVALID,
                                .message = result->errors.at[i].message,
                                .source = result->errors.at[i].source ? result->errors.at[i].source
                                                                      : result->source,
                                .range = result->errors.at[i].range});
    if (result->errors.len)
        return;
    if (!result->is_answer)
        sarif_add_results(&log, subject->report, result);
    sections_sarif(&log, result);
}

static void put_stale(JsonNode results, const void *context)
{
    const Ending *ending = context;
    SarifLog log = sarif_log(results);
    for (int i = 0; i < ending->stale.len; i++) {
        const StaleEntry *entry = &ending->stale.at[i];
        const char *message =
            arena_printf(results.arena, "No finding matches this entry: %s", entry->key);
        sarif_add(&log, (SarifResult){.rule = KIND_STALE,
                                      .message = message,
                                      .path = ending->baseline,
                                      .line = entry->line});
    }
}

static void put_run(JsonNode run, const void *context)
{
    const Ending *ending = context;
    JsonNode driver = put_object(put_object(run, "tool"), "driver");
    put_string(driver, "name", PACKAGE_NAME);
    put_string(driver, "version", PACKAGE_VERSION);
    sarif_put_rules(driver);
    put_bool(put_object(put_array(run, "invocations"), NULL), "executionSuccessful",
             !ending->failed);
    put_string(run, "columnKind", "unicodeCodePoints");
}

static void write_opening(Text *out)
{
    text_puts(out, "{\"$schema\": \"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/"
                   "schemas/sarif-schema-2.1.0.json\",\n"
                   "\"version\": \"2.1.0\", \"runs\": [{\"results\": [\n");
}

static void write_file(Text *out, const Report *report, const FileResult *result)
{
    document_stream_elements(out, report->sink, report->npieces > 0, put_file,
                             &(SarifSubject){.report = report, .result = result});
}

static void write_ending(Text *out, const Report *report, const Ending *ending)
{
    document_stream_elements(out, report->sink, report->npieces > 0, put_stale, ending);
    text_puts(out, "\n],\n");
    document_stream_members(out, report->sink, put_run, ending);
    text_puts(out, "}]}\n");
}

const Writer sarif_writer = {write_opening, write_file, write_ending};

/* Any grammar gets a result that holds together, in every format, and fixes that can be applied. */
#include "diagnose/baseline/entries.h"
#include "driver/repair.h"
#include "report/report.h"
#include "tests/fuzz/fuzz.h"
#include "verify/replay.h"

#include <jansson.h>

static const double SECONDS = 0.3;
enum { JOB_TICKS = 20000 };

static void require_fix(Arena *arena, const FileResult *result, const Fix *fix)
{
    for (int i = 0; i < fix->nedits; i++)
        require_range(result->source, fix->edits[i].range);
    ReadErrors errors = {0};
    const Source *fixed = source_edit(arena, result->source, fix->edits, fix->nedits);
    REQUIRE(read_grammar(arena, fixed, NULL, &errors) != NULL);
}

static void require_findings(Arena *arena, const FileResult *result)
{
    const Analysis *analysis = result->analysis;
    REQUIRE((result->findings.len > 0) == (analysis->verdict == VERDICT_AMBIGUOUS));
    for (int i = 0; i < result->findings.len; i++) {
        const Diagnostic *finding = &result->findings.at[i];
        Witness witness = *finding->ambiguity->witness;
        REQUIRE(witness_replay(arena, analysis->tables, &witness));
        require_range(result->source, finding->range);
        require_range(result->source, finding->other);
        for (int f = 0; f < finding->nfixes; f++)
            require_fix(arena, result, &finding->fixes[f]);
    }
    for (int i = 0; i < result->remarks.len; i++)
        require_range(result->source, result->remarks.at[i].range);
}

static void require_report(Arena *arena, const FileResult *result, Format format)
{
    Report report = {.format = format};
    Text parts[] = {{.arena = arena}, {.arena = arena}, {.arena = arena}}, all = {.arena = arena};
    report_open(&parts[0], &report);
    report_file(&parts[1], &report, result);
    report_close(&parts[2], &report, &(Ending){0});
    for (int i = 0; i < COUNT_OF(parts); i++)
        text_append(&all, parts[i].chars.at, parts[i].chars.len);
    require_utf8(all.chars.at, all.chars.len);
    REQUIRE(!strpbrk(text_string(&all), "\a\b\r\x1b\x7f"));
    if (format == FORMAT_JSON || format == FORMAT_SARIF) {
        json_t *json = json_loads(text_string(&all), 0, NULL);
        REQUIRE(json != NULL);
        json_decref(json);
    }
}

static void require_baseline(Arena *arena, const FileResult *result, CheckOptions options)
{
    options.baseline = baseline_lines(arena, result, &options.nbaseline);
    for (int i = 0; i < options.nbaseline; i++)
        REQUIRE(!strchr(options.baseline[i], '\n'));
    REQUIRE(analyze_file(arena, result->source, &options)->errors.len == 0);
}

void fuzz_input(Arena *arena, const char *bytes, size_t size)
{
    ReadErrors errors = {0};
    const Source *source = source_decode(arena, "fuzz.y", bytes, size, &errors);
    Stop stop = {.deadline = clock_seconds() + SECONDS};
    CheckOptions options = {.settings = {.max_ticks = JOB_TICKS, .stop = &stop},
                            .audit_precedence = size % 3 == 0};
    /* Some runs go through every engine. */
    options.settings.effort = size % 4 ? EFFORT_QUICK : EFFORT_NORMAL;
    options.settings.engines = size % 16 == 1 ? UINT32_MAX : 0;
    const FileResult *result = analyze_file(arena, source, &options);
    if (errors.len || result->errors.len)
        return;
    require_findings(arena, result);
    for (Format format = FORMAT_TEXT; format <= FORMAT_DOT; format++)
        require_report(arena, result, format);
    if (size % 5 == 0)
        require_baseline(arena, result, options);
}

/* A run's dealings with its baseline: --baseline reads one and finds the stale entries, and
 * --write-baseline gathers one. */
#ifndef CLI_BASELINE_FILE_H
#define CLI_BASELINE_FILE_H

#include "cli/console.h"
#include "diagnose/baseline/format.h"

typedef enum { ENTRY_UNTRIED, ENTRY_STALE, ENTRY_USED } EntryUse;

typedef struct {
    Arena *arena;     /* Outlives the files. */
    const char *path; /* NULL if there is no baseline. */
    bool several;     /* The run has more than one grammar. */
    Baseline entries;
    EntryUse *uses; /* By entry, when reading. */
} BaselineFile;

/* False, after a message, if the baseline cannot be read. */
bool baseline_file_open(BaselineFile *baseline_file, Arena *arena, const Options *options,
                        Console *console);

/* `options` with the entries that hold for the grammar at `path`. */
CheckOptions baseline_file_apply(const BaselineFile *baseline_file, Arena *arena, const char *path,
                                 CheckOptions options);
/* Note which of those entries `result` had a use for. */
void baseline_file_note(BaselineFile *baseline_file, Arena *arena, const char *path,
                        const FileResult *result);
void baseline_file_list_stale(const BaselineFile *baseline_file, Ending *ending);

/* Gather entries for the findings in `source`.  Returns its result under those entries. */
const FileResult *baseline_file_record(BaselineFile *baseline_file, Arena *arena, const char *path,
                                       const Source *source, CheckOptions options);
/* False, after a message, if the baseline cannot be written. */
bool baseline_file_save(BaselineFile *baseline_file, Console *console);

#endif

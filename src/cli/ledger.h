/* A run's dealings with its baseline: --baseline reads one and finds the stale entries, and
 * --write-baseline gathers one. */
#ifndef CLI_LEDGER_H
#define CLI_LEDGER_H

#include "cli/baseline.h"
#include "cli/console.h"

typedef enum { ENTRY_UNTRIED, ENTRY_STALE, ENTRY_USED } EntryUse;

typedef struct {
    Arena *arena;     /* Outlives the files. */
    const char *path; /* NULL if there is no baseline. */
    bool several;     /* The run has more than one grammar. */
    Baseline entries;
    EntryUse *uses; /* By entry, when reading. */
} Ledger;

/* False, after a message, if the baseline cannot be read. */
bool ledger_open(Ledger *ledger, Arena *arena, const Options *options, Console *console);

/* `options` with the entries that hold for the grammar at `path`. */
ReviewOptions ledger_apply(const Ledger *ledger, Arena *arena, const char *path,
                           ReviewOptions options);
/* Note which of those entries `review` had a use for. */
void ledger_note(Ledger *ledger, Arena *arena, const char *path, const Review *review);
void ledger_list_stale(const Ledger *ledger, Ending *ending);

/* Gather entries for the findings in `source`.  Returns its review under those entries. */
const Review *ledger_record(Ledger *ledger, Arena *arena, const char *path, const Source *source,
                            ReviewOptions options);
/* False, after a message, if the baseline cannot be written. */
bool ledger_save(Ledger *ledger, Console *console);

#endif

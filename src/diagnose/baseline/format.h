/* Baseline files: the findings that a project has decided to live with.
 *
 * After a first line that gives the version, each line is one entry that stands alone, and the
 * lines are sorted; so two branches' changes merge line by line.  What an entry means is the
 * business of driver/analyze.h.  In a baseline of several grammars, each entry begins with the
 * grammar's name and a tab.  One without a name holds for any grammar. */
#ifndef DIAGNOSE_BASELINE_FORMAT_H
#define DIAGNOSE_BASELINE_FORMAT_H

#include "base/source.h"

#include <string.h>

typedef struct {
    const char *grammar; /* As baseline_grammar_name gives it, or "" for any. */
    const char *key;
    int line;
} BaselineEntry;

typedef VEC(BaselineEntry) Baseline;

/* Reads no file.  If `source` is no baseline that this release knows, adds to `errors`. */
Baseline baseline_parse(Arena *arena, const Source *source, ReadErrors *errors);
/* Sorts the entries, and leaves out repeated ones. */
void baseline_print(Text *out, Baseline *baseline);

/* How the baseline at `baseline_path` names a grammar: by the way from its own folder, so that it
 * does not matter where the program is run or the project is checked out. */
const char *baseline_grammar_name(Arena *arena, const char *baseline_path, const char *path);

static inline bool baseline_applies(const BaselineEntry *entry, const char *grammar)
{
    return !*entry->grammar || strcmp(entry->grammar, grammar) == 0;
}

#endif

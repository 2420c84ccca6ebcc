/* What is asked about one file, and all that there is to say about it.  Reports and the language
 * server print a result and decide nothing. */
#ifndef DIAGNOSE_RESULT_H
#define DIAGNOSE_RESULT_H

#include "diagnose/diagnostic.h"
#include "engines/check.h"
#include "yacc-frontend/reader.h"

typedef struct {
    ReadOptions read;
    Settings settings;
    const char *const *baseline; /* The lines that baseline_lines gave, in any order. */
    int nbaseline;
    bool all_fixes; /* Check fixes with the budget of --fix. */
    bool no_fixes;  /* Check none. */
    bool audit_precedence;
} CheckOptions;

typedef struct {
    const Source *source;
    ReadErrors errors;         /* If there are any, the rest is empty. */
    const Analysis *analysis;  /* Its grammar is the one that diagnostics refer to. */
    Diagnostics findings;      /* Those of ambiguities, in source order. */
    Diagnostics remarks;       /* The others, likewise. */
    const bool *baseline_used; /* For each line of the baseline: false if it is stale. */
} FileResult;

int count_findings(const FileResult *result, DiagnosticStatus status);
/* Put the diagnostics in source order. */
void result_sort(FileResult *result);

/* Where to report a rule.  That of $accept is written nowhere, so the start symbol stands in. */
Range rule_range(const Grammar *grammar, RuleId id);
/* Where to report a conflict that has no finding: at the rule that it would reduce by. */
Range conflict_range(const Tables *tables, ConflictId conflict);

#endif

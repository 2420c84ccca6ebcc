/* What is asked about one file, and all that there is to say about it.  Reports and the language
 * server print a result and decide nothing. */
#ifndef DIAGNOSE_RESULT_H
#define DIAGNOSE_RESULT_H

#include "diagnose/category.h"
#include "diagnose/diagnostic.h"
#include "engines/check.h"
#include "lexer/lexer.h"
#include "yacc-frontend/reader.h"

typedef struct {
    ReadOptions read;
    LexerOptions lexer;
    Settings settings;
    const char *const *baseline; /* The lines that baseline_lines gave, in any order. */
    int nbaseline;
    bool all_fixes; /* Check fixes with the budget of --fix. */
    bool no_fixes;  /* Check none. */
    WarningOptions warnings;
    bool audit_precedence; /* As -Wprecedence-rejects. */
} CheckOptions;

typedef struct {
    const Source *source;
    ReadErrors errors;         /* If there are any, the rest is empty. */
    const Analysis *analysis;  /* Its grammar is the one that diagnostics refer to. */
    const Lexer *lexer;        /* NULL if the grammar is scannerless. */
    Diagnostics findings;      /* Those of ambiguities, in source order. */
    Diagnostics remarks;       /* The others, likewise. */
    const bool *baseline_used; /* For each line of the baseline: false if it is stale. */
    bool sought_losses;        /* -Wrejects-valid-input was on, and could be checked. */
    bool accepts_nothing;      /* It is proved that the generated parser rejects every input. */
    const struct ParsedInputs *inputs;    /* Of --parse and --parse-tokens, or NULL. */
    const struct VersionDiff *comparison; /* Of --compare and --since, or NULL. */
    const struct KeywordAdvice *keywords; /* Of --try-keywords, or NULL. */
    /* It answers a question, so only JSON has more than the answer, and only that can fail the run.
     */
    bool is_answer, answer_fails;
    bool answer_undecided;
} FileResult;

int count_findings(const FileResult *result, DiagnosticStatus status);
/* The open remarks of that level. */
int count_remarks_at(const FileResult *result, DiagnosticLevel level);
/* It has an open warning of that category. */
bool result_warns_of(const FileResult *result, Category category);
/* It has an open finding, or an open warning that is made an error; or its answer fails. */
bool result_fails(const FileResult *result);
/* The file that a diagnostic's range is in. */
const Source *diagnostic_source(const FileResult *result, const Diagnostic *diagnostic);
/* Put the diagnostics in source order, but those of the audit by the length of their input. */
void result_sort(FileResult *result);

/* Where to report a rule.  That of $accept is written nowhere, so the start symbol stands in. */
Range rule_range(const Grammar *grammar, RuleId id);
/* Where to report a conflict that has no finding: at the rule that it would reduce by. */
Range conflict_range(const Tables *tables, ConflictId conflict);

#endif

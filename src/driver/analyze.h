/* Everything that there is to say about one file.  Reports and the language server print a result
 * and decide nothing. */
#ifndef DRIVER_ANALYZE_H
#define DRIVER_ANALYZE_H

#include "engines/check.h"
#include "yacc-frontend/reader.h"

/* A node of one reading of an example.  A reading is an array of them in preorder. */
typedef struct {
    SymbolId symbol;
    RuleId rule;    /* NO_RULE for a leaf, which may be a nonterminal. */
    int begin, end; /* The symbols of the example that it covers. */
    int parent;     /* -1 for the root. */
    bool disputed;  /* The other reading has no node for this rule over these symbols. */
} ReadingNode;

typedef struct {
    const ReadingNode *nodes;
    int nnodes;
    const char *line; /* The example with brackets that tell this reading from the other. */
} FindingReading;

typedef struct {
    const char *title;
    const Edit *edits; /* A fix with edits has been checked; one without is advice. */
    int nedits;
    int keeps;          /* The reading that it keeps, or -1. */
    const char *caveat; /* What the author should know before applying it, or NULL. */
} Fix;

typedef enum { FINDING_OPEN, FINDING_ACCEPTED, FINDING_HANDLED } FindingStatus;

/* One cause of ambiguity. */
typedef struct {
    Range range;
    Range other; /* The other rule; the same as `range` if there is none. */
    SymbolId nonterminal;
    const char *cause;    /* "dangling tail" */
    const char *cause_id; /* "dangling-tail" */
    const SymbolId *example;
    int nexample;
    FindingReading readings[2];
    int taken; /* The reading that Bison's parser takes, or -1 if neither. */
    const Witness *witness;
    const char *text; /* In a scannerless grammar, the ambiguous string; else NULL. */
    const ConflictId *conflicts;
    int nconflicts;
    FindingStatus status;
    const char *reason; /* Why it is accepted or handled, or NULL. */
    bool in_baseline;   /* That is why it is accepted. */
    /* Names for the ambiguities that it stands for, sorted.  Each is one line, made of the text of
     * rules alone, so it outlives moved lines and renumbered states.  The finding is accepted only
     * if all are. */
    const char *const *keys;
    int nkeys;
    const Fix *fixes;
    int nfixes;
} Finding;

/* Something worth knowing that is no ambiguity and does not fail the run. */
typedef struct {
    Range range;
    const char *kind; /* "rejects-valid-input", "precedence-rejects", "stale-accept"... */
    const char *message;
    const SymbolId *sentence; /* An input that shows it, or NULL. */
    int length;
    const char *advice; /* May be NULL. */
} Remark;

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
    ReadErrors errors;        /* If there are any, the rest is empty. */
    const Analysis *analysis; /* Its grammar is the one that findings refer to. */
    VEC(Finding) findings;    /* In source order. */
    VEC(Remark) remarks;
    const bool *baseline_used; /* For each line of the baseline: false if it is stale. */
} FileResult;

FileResult *analyze_file(Arena *arena, const Source *source, const CheckOptions *options);

/* The lines of a baseline that accepts the open findings of `result`, and those that a baseline
 * accepted.  They are sorted, and are more than the findings' keys: see diagnose/baseline/keys.h.
 */
const char *const *baseline_lines(Arena *arena, const FileResult *result, int *count);

/* Where to report a conflict that has no finding: at the rule that it would reduce by. */
Range conflict_range(const Tables *tables, ConflictId conflict);

typedef struct {
    const char *title, *caveat; /* As in Fix. */
} AppliedFix;

typedef struct {
    const Source *source; /* After the last round. */
    VEC(AppliedFix) applied;
    const FileResult *result; /* Of `source`. */
} Repair;

/* Apply the first checked fix of each open finding, round after round, in memory. */
Repair *repair_source(Arena *arena, const Source *source, const CheckOptions *options);

#endif

/* Diagnostics: all that is said about a place in a grammar, with the fixes for it.
 *
 * A diagnostic that has an ambiguity is called a finding, and fails the run while it is open.  The
 * others are warnings and notes, which the JSON report calls remarks. */
#ifndef DIAGNOSE_DIAGNOSTIC_H
#define DIAGNOSE_DIAGNOSTIC_H

#include "parse/tree.h"

/* One reading of an example. */
typedef struct {
    Tree tree;            /* Its leaves are the example's symbols. */
    const bool *disputed; /* By node: the other reading has no such rule over these symbols. */
    const char *line;     /* The example with brackets that tell this reading from the other. */
} FindingReading;

/* One cause of ambiguity, with an example. */
typedef struct {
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
} Ambiguity;

typedef struct {
    const char *title;
    const Edit *edits; /* A fix with edits has been checked; one without is advice. */
    int nedits;
    int keeps;          /* The reading that it keeps, or -1. */
    const char *caveat; /* What the author should know before applying it, or NULL. */
} Fix;

typedef enum { STATUS_OPEN, STATUS_ACCEPTED, STATUS_HANDLED } DiagnosticStatus;

typedef struct {
    const char *kind; /* "ambiguity", "rejects-valid-input", "stale-accept"... */
    Range range;
    Range other; /* Of a finding: the other rule; the same as `range` if there is none. */
    const Ambiguity *ambiguity; /* NULL unless it is a finding. */
    const char *message;        /* NULL in a finding, which reports word themselves. */
    Sentence sentence;          /* An input that shows it, if `tokens` is not NULL. */
    const char *advice;         /* May be NULL. */

    DiagnosticStatus status;
    const char *reason; /* Why it is accepted or handled, or NULL. */
    bool in_baseline;   /* That is why it is accepted. */
    /* Names for what it stands for, sorted.  Each is one line, made of the text of rules alone, so
     * it outlives moved lines and renumbered states.  It is accepted only if all are. */
    const char *const *keys;
    int nkeys;

    const Fix *fixes;
    int nfixes;
} Diagnostic;

typedef VEC(Diagnostic) Diagnostics;

#endif

/* Diagnostics: all that is said about a place in a grammar, with the fixes for it.
 *
 * A diagnostic that has an ambiguity is called a finding, and fails the run while it is open.  The
 * others are warnings and notes, which the JSON report calls remarks. */
#ifndef DIAGNOSE_DIAGNOSTIC_H
#define DIAGNOSE_DIAGNOSTIC_H

#include "diagnose/fix.h"
#include "parse/tree.h"

/* One reading of an example. */
typedef struct {
    Tree tree;            /* Its leaves are the example's symbols. */
    const bool *disputed; /* By node: the other reading has no such rule over these symbols. */
    const char *line;     /* The example with brackets that tell this reading from the other. */
    const char *source;   /* The same on the source text, or NULL. */
} FindingReading;

/* One cause of ambiguity, with an example. */
typedef struct {
    SymbolId nonterminal;
    const char *cause;    /* "dangling tail" */
    const char *cause_id; /* "dangling-tail" */
    const SymbolId *example;
    int nexample;
    FindingReading readings[2];
    int taken;           /* The reading that Bison's parser takes, or -1 if neither. */
    const char *instead; /* What a deterministic parser does if it takes neither, or NULL. */
    const Witness *witness;
    const char *text; /* In a scannerless grammar, the ambiguous string; else NULL. */
    const ConflictId *conflicts;
    int nconflicts;
} Ambiguity;

typedef enum { STATUS_OPEN, STATUS_ACCEPTED, STATUS_HANDLED } DiagnosticStatus;

/* An error is a warning that -Werror has made fail the run.  A finding is a warning. */
typedef enum { LEVEL_NOTE, LEVEL_WARNING, LEVEL_ERROR } DiagnosticLevel;

/* Another place that bears on a diagnostic. */
typedef struct {
    const Source *source; /* NULL for the grammar's own file. */
    Range range;
    const char *message;
    Sentence sentence; /* An input that shows it, if `tokens` is not NULL. */
} RelatedPlace;

typedef struct {
    const char *kind; /* "ambiguity", "rejects-valid-input", "stale-accept"... */
    DiagnosticLevel level;
    const Source *source; /* The file that `range` is in; NULL for the grammar's own. */
    Range range;
    RuleId rule; /* Of a warning: the rule, as written, whose accept pragma covers it; or 0. */
    Range other; /* Of a finding: the other rule; the same as `range` if there is none. */
    const Ambiguity *ambiguity; /* NULL unless it is a finding. */
    const char *message;        /* NULL in a finding, which reports word themselves. */
    Sentence sentence;          /* An input that shows it, if `tokens` is not NULL. */
    const char *because;        /* What in the grammar brings it about, or NULL. */
    const char *advice;         /* May be NULL. */
    const RelatedPlace *related;
    int nrelated;
    /* Of a warning: the conflicts at which the parser makes the wrong choice.  There are none if
     * precedence made it. */
    const ConflictId *conflicts;
    int nconflicts;
    bool secondary; /* It follows from another warning, so a report may be brief about it. */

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

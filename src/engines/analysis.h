/* The analysis of one grammar: a verdict on each conflict. */
#ifndef ENGINES_ANALYSIS_H
#define ENGINES_ANALYSIS_H

#include "engines/engine.h"

/* What an engine tried, and how far it came. */
typedef struct {
    const char *engine;
    const char *note;
} Attempt;

typedef struct {
    /* What the rule, symbol and state numbers below refer to.  For a scannerless grammar this is
     * the grammar over characters, whose rules keep the source ranges of those that were written.
     */
    const Grammar *grammar;
    const Tables *tables;           /* NULL if they could not be built; then nothing is decided. */
    Verdict verdict;                /* VERDICT_HARMLESS stands for "unambiguous". */
    const ConflictResult *outcomes; /* By conflict. */
    const Filter *filter;           /* NULL if none was made. */
    VEC(Attempt) attempts;          /* At most one for each engine. */
    const char *cut_short; /* "timed out", "interrupted", a lack of memory, a limit; or NULL. */
    bool failed;           /* It was cut short, and not because the user asked for that. */
    const char *internal_error; /* A witness contradicts a proof; or NULL. */
    const char *certificate;    /* See engines/pair/certify.h; NULL unless one was asked for. */
    int64_t ticks;              /* The work done. */
} Analysis;

#endif

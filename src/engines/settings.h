/* What the user asks of an analysis.  Zeroed settings are the defaults. */
#ifndef ENGINES_SETTINGS_H
#define ENGINES_SETTINGS_H

#include "parse/witness.h"

typedef enum { EFFORT_NORMAL, EFFORT_QUICK, EFFORT_DEEP } Effort;

typedef enum {
    PRECISION_AUTO,
    PRECISION_LR0,
    PRECISION_SLR1,
    PRECISION_LALR1,
    PRECISION_LR1,
} Precision;

/* Amber's --percentage and --limit, from one --from up to the next.  0 means all tokens. */
typedef struct {
    int from; /* A position in the sentence, counting from 1. */
    int percentage, limit;
} AmberGroup;

/* The options of the earley engine.  0 or NULL means not given. */
typedef struct {
    int64_t examples;
    const AmberGroup *groups; /* By rising `from`. */
    int ngroups;
    const char *check;
    bool each, iterate, ellipsis, source, silent;
} AmberSettings;

/* How far an analysis has come. */
typedef struct {
    const char *engine;
    int decided, conflicts;
} Progress;

typedef struct {
    Effort effort;
    uint32_t engines; /* Bit n asks for engine n of engines/table.h.  0: the default schedule. */
    uint32_t skipped; /* Likewise: the engines that the schedule leaves out. */
    Precision precision;
    bool no_filter;
    bool want_filter; /* Run the filter even if the verdicts do not need it. */
    bool ignore_precedence;
    bool trace_pairs; /* Pass each step of the pair search to `trace`. */
    int length;       /* The longest sentence that finders look for; 0 is no bound. */
    uint64_t seed;
    AmberSettings amber;
    int threads;       /* 0 means 1. */
    size_t max_memory; /* For the engines, in bytes.  0: as suits the effort. */
    int64_t max_ticks; /* If not 0, no job gets more. */
    Stop *stop;        /* May be NULL. */

    /* Hooks, each of which may be NULL, and the `context` that they are passed. */
    void *context;
    void (*progress)(void *context, Progress progress);
    /* A line of an engine's running output: an example under --source, or else progress. */
    void (*trace)(void *context, bool example, const char *line);
    /* Has the user accepted this ambiguity?  If so the search goes on for another at the same
     * conflict.  Called from any thread, with `accepted_context`. */
    bool (*accepted)(const void *context, Arena *scratch, const Tables *, const Witness *);
    const void *accepted_context;
} Settings;

const char *precision_name(Precision precision);

#endif

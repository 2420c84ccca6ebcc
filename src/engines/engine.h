/* What every engine is given, and how it answers.
 *
 * An engine runs as a job: on some conflicts, within a budget, with an arena of its own.  It knows
 * nothing of other engines or of output.  Jobs run side by side and see only what was known before
 * they began; given the same job, an engine gives the same answers on any number of threads.  The
 * schedule may run it again, from scratch, with a larger budget.  Answers given before memory ran
 * out still count. */
#ifndef ENGINES_ENGINE_H
#define ENGINES_ENGINE_H

#include "engines/filter.h"
#include "grammar/restrictions.h"

typedef enum { VERDICT_UNDECIDED, VERDICT_HARMLESS, VERDICT_AMBIGUOUS } Verdict;

/* How much a witness tells the user, from least to most. */
typedef enum {
    RANK_NONE,
    RANK_EXCUSED, /* Handled by %dprec or %merge, or accepted. */
    RANK_ERROR,   /* Needs the error token. */
    RANK_FULL,
} WitnessRank;

/* What is known of one conflict. */
typedef struct {
    Verdict verdict;
    const char *engine; /* That gave the verdict. */
    const char *proof;  /* Why it is harmless, as a phrase: "needs 2 tokens of lookahead". */
    const char
        *refuted; /* An engine whose proof the witness contradicts, which is a bug; or NULL. */
    const Witness *witness;
    WitnessRank rank;
    IdList hint;    /* States through which an attempt at a proof suspects an ambiguity. */
    bool final;     /* No search can improve on this. */
    bool certified; /* The certificate in Analysis proves it harmless. */
} ConflictResult;

/* Is it still unknown whether the conflict can stop a parser: it is undecided, or it has a handled
 * ambiguity and may have another that is not? */
static inline bool conflict_is_doubtful(const ConflictResult *outcome)
{
    return !outcome->final && (!outcome->witness || outcome->witness->handled);
}

/* For each of its conflicts that a job settles, its budget grows by `ticks`, up to `ceiling`, and
 * that rises by `rise`. */
typedef struct {
    int64_t ticks, ceiling, rise;
} Bonus;

typedef struct Answers Answers;

typedef struct {
    Arena *arena; /* Freed after the job; answers are copied out. */
    Budget *budget;
    const Grammar *grammar;
    const Tables *tables;
    const Settings *settings;
    const ConflictResult *outcomes; /* By conflict. */
    const Filter *filter;           /* NULL if there is none, or under --no-filter. */
    const ConflictId *conflicts; /* To work on, in rising order.  Answers on others are welcome. */
    int nconflicts;
    Bonus bonus;
    int64_t most_each; /* Unless 0, a conflict that needs more ticks than this is left for later. */
    bool requested;    /* Named by --engine, so it should run in full and say what it found. */
    bool no_proofs; /* Its proofs do not hold for this grammar, and are ignored with its notes. */
    int threads;    /* That it may use itself. */
    Answers *answers;
} Job;

typedef struct {
    const char *name;
    bool by_state;    /* Its conflicts can be shared out among jobs, by state. */
    bool counts_ends; /* Its proofs also hold for parses that read $end a different number of times.
                       */
    const char *unavailable; /* Why this build cannot run it, or NULL. */
    void (*run)(Job *job);
} Engine;

/* No two parses first part at `conflict`. */
void job_harmless(Job *job, ConflictId conflict, const char *proof);
/* No two parses first part anywhere. */
void job_unambiguous(Job *job, const char *proof);
/* Offer a witness.  It is replayed, which fills in the rest of it, and kept if it is the best so
 * far for its conflict.  RANK_NONE means that it was rejected. */
WitnessRank job_witness(Job *job, Witness *witness);
/* Parse a text that ends with $end, and offer its ambiguities.  Returns the rank of the best. */
WitnessRank job_text(Job *job, const Restrictions *restrictions, const SymbolId *text, int length);
/* No witness for `conflict` ranks above the one it has: no need to look further. */
void job_no_better(Job *job, ConflictId conflict);
/* Leave a hint for finders, in place of any earlier one. */
void job_hint(Job *job, ConflictId conflict, IdList states);
/* Hand on a filter.  It must live in `job->arena`, which is then kept, so keep working memory in
 * a child arena and free that. */
void job_filter(Job *job, const Filter *filter);
/* Say how far the engine came, such as "no ambiguity up to length 9".  The last note stands. */
void job_note(Job *job, const char *format, ...) PRINTF_LIKE(2, 3);

/* Counting this job's own answers: the rank of the best witness for a conflict, whether
 * anything more can be learnt of it, and whether that is so for none of the job's conflicts. */
WitnessRank job_rank(const Job *job, ConflictId conflict);
bool job_wants(const Job *job, ConflictId conflict);
bool job_finished(const Job *job);

#endif

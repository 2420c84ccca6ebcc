/* A job's answers, as the schedule collects them.  Engines see only engine.h. */
#ifndef ENGINES_ANSWERS_H
#define ENGINES_ANSWERS_H

#include "base/intern.h"
#include "engines/engine.h"

typedef struct {
    ConflictId conflict;
    ConflictResult outcome;
} Answer;

struct Answers {
    Arena *arena; /* Outlives the job's own, in the same family. */
    const char *engine;
    VEC(Answer) list;
    Map index; /* From a conflict to its place in `list`. */
    int open;  /* How many of the job's conflicts are not final. */
    const Filter *filter;
    const char *note;
};

/* Empty answers for `job`, whose conflicts and results are set. */
Answers *answers_new(Arena *arena, const Job *job, const char *engine);

/* Add what `news` says to `known`, copying into `arena` what is kept.  False if it adds nothing.
 *
 * Should a witness and a proof ever disagree, the witness has been replayed and so it stands.  The
 * prover is named in `refuted`, and the analysis ends in an internal error. */
bool conflict_result_improve(Arena *arena, ConflictResult *known, const ConflictResult *news);

#endif

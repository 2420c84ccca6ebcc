/* A job's answers, as the schedule collects them.  Engines see only engine.h. */
#ifndef ENGINE_ANSWERS_H
#define ENGINE_ANSWERS_H

#include "base/intern.h"
#include "engine/engine.h"

typedef struct {
    ConflictId conflict;
    Ruling ruling;
} Answer;

struct Answers {
    Arena *arena; /* Outlives the job's own, in the same family. */
    const char *engine;
    VEC(Answer) list;
    Map index; /* From a conflict to its place in `list`. */
    int open;  /* How many of the job's conflicts are not final. */
    int64_t most_ticks;
    const Filter *filter;
    const char *note;
};

/* Empty answers for `job`, whose conflicts and rulings are set. */
Answers *answers_new(Arena *arena, const Job *job, const char *engine);

/* Add what `news` says to `known`, copying into `arena` what is kept.  False if it adds nothing.
 *
 * A witness has been replayed and a proof cannot be, so should they ever disagree the witness
 * wins. */
bool ruling_improve(Arena *arena, Ruling *known, const Ruling *news);

#endif

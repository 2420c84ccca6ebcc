/* The search for a sentence that a change to the tables takes away.
 *
 * Every parse of such a sentence needs a move that was removed or a rule that was deleted, so those
 * are where it is looked for.  What is found is certain; finding nothing proves nothing. */
#ifndef FIX_CHECK_LOSS_H
#define FIX_CHECK_LOSS_H

#include "compare/change.h"
#include "fix/candidate.h"

typedef enum {
    LOSS_NONE,
    LOSS_LATENT, /* The old tables allowed it, but Bison's parser rejected it already. */
    LOSS_REAL,   /* Bison's parser accepted it, and no longer does. */
} LossKind;

typedef struct {
    FileContext *file;
    const Tables *tables; /* The new ones. */
    const Change *change;

    LossKind kind;
    Sentence sentence; /* That shows it, in the old tables' terms and the file context's arena. */
} LossSearch;

/* Try one sentence.  True if it is lost. */
bool loss_try(LossSearch *search, Arena *scratch, Sentence sentence);
/* Try the shortest sentences that there are. */
void loss_try_shortest(LossSearch *search, Arena *scratch);
/* Try `count` sentences for each kind of move that was removed, and more for a deleted rule. */
void loss_search(LossSearch *search, Arena *scratch, const IntVec *dropped, int count);

/* Does a short search show a sentence that the tables cannot parse without these rules?  That is
 * much cheaper than a trial, and spares most of those that would fail. */
bool is_needed(FileContext *file, const IntVec *rules);

#endif

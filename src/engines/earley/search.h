/* The two searches of the earley engine.  Private to this folder.
 *
 * As in Amber, an example's length runs to the end of the ambiguous phrase: the rest of the
 * sentence is added afterwards, and does not count. */
#ifndef ENGINES_EARLEY_SEARCH_H
#define ENGINES_EARLEY_SEARCH_H

#include "base/random.h"
#include "engines/glr/offer.h"

/* No example is longer, whatever is asked. */
enum { SEARCH_MAX_LENGTH = WITNESS_LIMIT };

typedef struct {
    Job *job;
    Offers offers;
    Random random;
    int length;       /* The longest example. */
    int64_t examples; /* How many have been inspected. */
    /* Up to this length the job's conflicts have no witness but those found; -1 if not even for
     * the empty example. */
    int certain;
} ExampleSearch;

/* Is there budget left, and anything to look for?  Once the grammar is known to be ambiguous, the
 * conflicts that are left get only so long since the last witness: they may well be harmless. */
bool search_goes_on(const ExampleSearch *search);
/* Tell the user how far the search has come, unless under --silent. */
void search_progress(const ExampleSearch *search, const char *format, ...) PRINTF_LIKE(2, 3);

/* Try every example, shortest first, skipping whatever cannot lead to a wanted conflict or acts
 * like something tried.  `with_context` counts the way to a root in the length.  False if it left
 * doubt: it came on something that may hide an ambiguity and was no witness.  It then stops once
 * the budget has spent `yield_at`. */
bool sweep(ExampleSearch *search, const Subautomaton *machine, bool with_context, int64_t yield_at);

/* How a walk went.  Zeroed, it saw every example and none was ambiguous. */
typedef struct {
    bool partial; /* It left some out, or was stopped. */
    bool longer;  /* Some could have gone on. */
    bool doubles; /* Some had a phrase with two derivations. */
} WalkOutcome;

/* Generate examples of up to `length` symbols one by one, as Amber's options say, and add to
 * `outcome`. */
void walk(ExampleSearch *search, const Subautomaton *machine, int length, WalkOutcome *outcome);

#endif

/* The two searches of the earley engine.  Private to this folder.
 *
 * As in Amber, an example's length runs to the end of the ambiguous phrase: the rest of the
 * sentence is added afterwards, and does not count. */
#ifndef FIND_EARLEY_SEARCH_H
#define FIND_EARLEY_SEARCH_H

#include "base/random.h"
#include "find/glr/offer.h"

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
} Search;

/* Is there budget left, and anything to look for?  Once the grammar is known to be ambiguous, the
 * conflicts that are left get only so long since the last witness: they may well be harmless. */
bool search_goes_on(const Search *search);
/* Tell the user how far the search has come, unless under --silent. */
void search_progress(const Search *search, const char *format, ...) PRINTF_LIKE(2, 3);

/* Try every example, shortest first, skipping whatever cannot lead to a wanted conflict or acts
 * like something tried.  `with_context` counts the way to a root in the length.  False if it left
 * doubt: it came on something that may hide an ambiguity and was no witness.  It then stops once
 * the budget has spent `yield_at`. */
bool sweep(Search *search, const Machine *machine, bool with_context, int64_t yield_at);

/* How a walk went.  Zeroed, it saw every example and none was ambiguous. */
typedef struct {
    bool partial; /* It left some out, or was stopped. */
    bool longer;  /* Some could have gone on. */
    bool twins;   /* Some had a phrase with two derivations. */
} Outcome;

/* Generate examples of up to `length` symbols one by one, as Amber's options say, and add to
 * `outcome`. */
void walk(Search *search, const Machine *machine, int length, Outcome *outcome);

#endif

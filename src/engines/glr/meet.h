/* The complete search, to a given length, for input on which the two sides of a fork meet. */
#ifndef ENGINES_GLR_MEET_H
#define ENGINES_GLR_MEET_H

#include "engines/glr/offer.h"

/* The search stops at this many meetings; the first nearly always is a witness. */
enum { MEETINGS_WANTED = 3 };

typedef struct {
    Fork fork;    /* Without moves. */
    int room;     /* The length that the moves may have. */
    bool typable; /* Leave out $end and error. */

    bool done; /* The budget sufficed. */
    int more;  /* How much more room would allow another move, or LENGTH_HUGE. */
    Fork meetings[MEETINGS_WANTED];
    int nmeetings;
} Meet;

/* The moves of the meetings are allocated in the graph's arena. */
void meet_search(Meet *meet, Gss *gss, Budget *budget);

#endif

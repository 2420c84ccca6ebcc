/* A short way to finish a sentence, given the stack of a parser that has read its beginning.
 *
 * The rules alone say what the cheapest ending is, and nearly always the parser accepts it.  Where
 * precedence or a conflict is in the way, an A* search over the parser's own moves goes round the
 * obstacle, with the rules' figure as its estimate. */
#ifndef COMPARE_ENDING_H
#define COMPARE_ENDING_H

#include "compare/cells.h"

typedef struct EndingFinder EndingFinder;

EndingFinder *ending_finder_new(Arena *arena, Cells *cells, Version version);

typedef struct {
    IdList stack;     /* States, from the bottom. */
    JointToken token; /* The ending must begin with it, */
    Action action;    /* and this must be what the parser does first. */
    bool search;      /* Use the search, not the rules' cheapest ending. */
    JointToken then;  /* The token after the first, or NO_SYMBOL for any. */
    SetId *seconds;   /* Unless it is NULL, it is set to the tokens that could be that one. */
} EndingRequest;

/* Append joint tokens to `tokens`, the last of which is $end.  False if no ending was found.  Only
 * with `search` is the parser sure to accept it. */
bool ending_find(EndingFinder *finder, Arena *arena, EndingRequest request, IntVec *tokens);

#endif

/* The shortest sentences that the tables allow, all of them, by rising length.
 *
 * Probes aim at a move and so reach far into a large grammar, but they only sample.  In a small,
 * tangled grammar this finds what they miss. */
#ifndef SENTENCE_SHORTEST_H
#define SENTENCE_SHORTEST_H

#include "base/budget.h"
#include "lr/tables.h"

typedef VEC(IdList) ShortSentences;

/* Up to `count` of them, without the error token, as far as the budget goes. */
ShortSentences shortest_sentences(Arena *arena, const Tables *tables, int count, Budget *budget);

#endif

/* The greedy engine: the pair search without frames, steered towards a join.
 *
 * The paired engine takes short phrases first, so in a large grammar it never reaches a witness in
 * which the parsers part several times.  With
 *
 *     call: 'f' '(' args ')' | 'f' '(' 'x';
 *
 * where the second rule is there to report a mistake, one parser can get a bracket ahead of the
 * other, and only a later conflict can make up for that.  This engine keeps both stacks whole, and
 * goes on with the pair whose shortest completions are most alike; see engines/pair/suffix.h.  So
 * it follows a step that makes up for a difference, however long the phrase has become.
 *
 * It proves nothing, and its witnesses need not be short. */
#ifndef ENGINES_PAIR_GREEDY_H
#define ENGINES_PAIR_GREEDY_H

#include "engines/engine.h"

extern const Engine greedy_engine;

#endif

/* The reuse engine: one witness serves all the conflicts that it can.
 *
 * Bison reports the same choice in every state where the same rules can begin, and on every token.
 * So this engine takes the ambiguous phrase out of each witness that is known, and turns what both
 * parses have in common into leaves.  From
 *
 *     if ( 1 ) if ( 2 ) x ; else y ;
 *
 * that leaves "if ( expr ) if ( expr ) stmt else stmt".  It then tries the phrase in each state
 * where its root can begin, and with each token that can stand where the parses part. */
#ifndef ENGINES_REUSE_REUSE_H
#define ENGINES_REUSE_REUSE_H

#include "engines/engine.h"

extern const Engine reuse_engine;

#endif

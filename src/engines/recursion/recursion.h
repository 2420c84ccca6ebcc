/* The recursion engine: witnesses from a nonterminal that is both right and left recursive.
 *
 * If e derives "u e" and also "e v", then "u e v" reads as "(u e) v" and as "u (e v)".  The
 * simplest case is
 *
 *     e: '-' e | e '!' | 'n';
 *
 * but either recursion may run through many rules.  The two parses part just after the inner e.  So
 * for a conflict whose state is entered by e, the engine looks for a right recursion that ends in
 * that state, and a left recursion whose v begins with the conflict's token.  Each is a shortest
 * path in a graph, found once and used for many conflicts.  The pair search would have to guess all
 * the symbols of u and v together.
 *
 * It proves nothing, and ignores precedence until the witness is completed. */
#ifndef ENGINES_RECURSION_RECURSION_H
#define ENGINES_RECURSION_RECURSION_H

#include "engines/engine.h"

extern const Engine recursion_engine;

#endif

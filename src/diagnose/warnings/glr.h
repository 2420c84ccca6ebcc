/* Whether a GLR parser would cope with a grammar's conflicts. */
#ifndef DIAGNOSE_WARNINGS_GLR_H
#define DIAGNOSE_WARNINGS_GLR_H

#include "diagnose/context.h"

/* A reduction by an empty rule after which Bison's GLR parser can reduce its way back to the same
 * state, with a higher stack and without reading a token.  It then runs out of memory.  Hidden left
 * recursion brings that about, as in "s: o s 'x' | 'y'; o: %empty".  False if there is none. */
bool find_glr_loop(Arena *arena, const Tables *tables, Move *move);

/* It is true advice to add %glr-parser: the generator has it, no input is ambiguous, and the parser
 * would not loop. */
bool glr_is_safe(FileContext *file);

#endif

/* A grammar's follow and reject pragmas in terms of its tokens, indexed by symbol.
 *
 * The indexes take in the useless symbols and rules too, since a reject may need them.  The grammar
 * is a token grammar or a lowered one, with or without pragmas.  For one thread. */
#ifndef GRAMMAR_RESTRICTIONS_H
#define GRAMMAR_RESTRICTIONS_H

#include "base/digraph.h"
#include "grammar/ban.h"

typedef struct {
    const Grammar *grammar;
    Bans *bans;
    const Ban *follow; /* By symbol: the ban that it lays where it ends. */
    Digraph rejects;   /* From a symbol to those whose strings it does not derive. */
    Digraph rules;     /* From a symbol to its rules. */
} Restrictions;

Restrictions *restrictions_new(Arena *arena, const Grammar *grammar);

#endif

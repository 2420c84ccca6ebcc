/* Short strings for a symbol that fit the bans around it.
 *
 * One string for each symbol is not enough.  Where a ban is pending the shortest may not be
 * allowed, and it may leave a ban that a longer one does not: white space replaced by nothing glues
 * two words together.  That is the trap of section 5.1 of "Ambiguity Detection: Scaling towards
 * Scannerless".  Nor can the empty string stand for another, or two parses that differ in where
 * that one goes would become the same.
 *
 * So for a symbol and the ban before it, every string has a yield that is no longer, leaves no
 * stricter a ban, and is empty only if the string is.  Yields are found on demand, by Knuth's
 * generalisation of Dijkstra's algorithm. */
#ifndef ENGINES_SCANNERLESS_YIELDS_H
#define ENGINES_SCANNERLESS_YIELDS_H

#include "engines/scannerless/machine.h"

typedef struct {
    Ban ban;    /* That it leaves. */
    int length; /* The error token counts as very long, so that it is avoided. */
    int32_t id;
} Yield;

typedef struct {
    const Yield *at; /* By rising length. */
    int len;
} YieldList;

typedef struct Yields Yields;

/* Once the budget has ended the lists are incomplete. */
Yields *yields_new(Arena *arena, const CharMachine *machine, Budget *budget);
/* The list stays valid. */
YieldList yields_of(Yields *yields, SymbolId symbol, Ban before);

/* Append a yield's characters.  False if that makes the text too long for a witness. */
bool yield_spell(Yields *yields, int32_t id, Arena *arena, IntVec *text);
/* Add to `rules` those of the skeleton that derive it, but for parts already marked. */
void yield_mark(Yields *yields, int32_t id, Word *rules);
void yields_unmark(Yields *yields);

#endif

/* From a conflict up to the sites at which an ambiguity that begins there can have its root.
 *
 * When two parses first part they have one stack, and each has a chain of unfinished nodes, from
 * the item that it acts on up to $accept.  Call two of those nodes counterparts if they have one
 * symbol and begin at one place on the stack, and take the lowest counterparts that also end at one
 * place in the sentence: the root.  The ascent follows both chains upward as a pair of items.
 * Counterparts with different rules are a vertical site.  Counterparts with the same rule are a
 * horizontal site where the chains join, because the children there either are lower counterparts,
 * or one is on the stack and the other goes beyond it; that takes a grammar in which no nonterminal
 * derives itself.  So the trees meet at the root's site, and overhang at every site on the way to
 * it.  If no such way exists, no two parses first part at the conflict. */
#ifndef ENGINES_ACLA_ASCENT_H
#define ENGINES_ACLA_ASCENT_H

#include "engines/acla/site.h"
#include "lr/tables.h"

/* What is known of sites.  An answer may change from true to false, but never back. */
typedef struct {
    void *context;
    /* As cheaply as will do to go on.  `meet` is not tested any harder afterwards. */
    Overlap (*glance)(void *context, Site site);
    /* For a site on the way to a possible root. */
    bool (*overhangs)(void *context, Site site);
} SiteTests;

typedef struct Ascent Ascent;

Ascent *ascent_new(Arena *arena, const Tables *tables, SiteTests tests, Budget *budget);

/* True if there is no way from the conflict to a site where trees may meet.  False also if the
 * budget ends. */
bool ascent_clears(Ascent *ascent, ConflictId conflict);

#endif

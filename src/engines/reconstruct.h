/* From the rules that the filter kept to a grammar again (Basten and Vinju, "Faster ambiguity
 * detection by grammar filtering", 2.6).
 *
 * Two parses that differ only between one fork and its join are two trees of kept rules, with one
 * root and the same leaves.  Put each leaf's own token for it, or nothing if it is empty, and they
 * are two parses in the new grammar.  Conversely, two parse trees there are two trees of the
 * original's bare rules. */
#ifndef ENGINES_RECONSTRUCT_H
#define ENGINES_RECONSTRUCT_H

#include "engines/filter.h"

/* The filter that keeps `rules`, all of which lie under the nonterminals in `roots`.  Its precision
 * is for the caller to set. */
Filter *reconstruct(Arena *arena, const Tables *tables, const Word *rules, const Word *roots);

/* The filter's grammar as a file that Bison accepts, even if no rule is left. */
void filter_write(Text *out, const Filter *filter);

#endif

/* Random grammars with classes, strings, follows, rejects and priorities, and a brute-force count
 * of their parse trees.  It works on the grammar as written and shares no code with the program. */
#ifndef TESTS_UNIT_SCANNERLESS_MODEL_H
#define TESTS_UNIT_SCANNERLESS_MODEL_H

#include "base/arena.h"

#include <stdint.h>

typedef struct Model Model;

/* The characters are a, b and c.  A token grammar has just those as tokens, and no precedence.
 * The text may be no valid grammar: its language may be empty, or a reject circular. */
Model *model_new(Arena *arena, uint64_t seed, bool scannerless);
const char *model_text(const Model *model);
/* Does some reject depend on itself? */
bool model_is_circular(const Model *model);

enum { MODEL_LONGEST = 40 };

/* The parse trees of a text that survive: 0, 1, or 2 for more. */
int model_count(Model *model, const char *text);
/* The length of the shortest text with several, or -1 if there is none of up to `most`. */
int model_shortest_ambiguity(Model *model, int most);

#endif

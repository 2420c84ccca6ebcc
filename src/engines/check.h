/* The way into the engines: from a grammar, or its tables, to a verdict on each conflict. */
#ifndef ENGINES_CHECK_H
#define ENGINES_CHECK_H

#include "engines/analysis.h"

/* `arena` is used by the calling thread alone. */
Analysis *check_grammar(Arena *arena, const Grammar *written, const Settings *settings);
/* The same, for tables that are already built. */
Analysis *check_tables(Arena *arena, const Tables *tables, const Settings *settings);
/* The message for the first witness that contradicts a proof, or NULL. */
const char *analysis_contradiction(Arena *arena, const Analysis *analysis);

#endif

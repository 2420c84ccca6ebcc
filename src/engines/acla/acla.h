/* The acla engine: ambiguity checking with language approximations, after Brabrand, Giegerich and
 * Møller, "Analyzing Ambiguity of Context-Free Grammars" (section 3.6 of Basten's thesis).
 *
 * An ambiguity has its root at a site (engines/acla/site.h): two rules that derive the same string,
 * or one rule that divides a string in two ways.  Those are questions about languages, and can be
 * asked from both ends of a phrase at once, so the engine proves grammars that no parser could
 * decide from left to right, such as those of palindromes.  A conflict is harmless when none of the
 * sites above it (ascent.h) has an overlap.  Each site gets the cheapest test that clears it:
 *
 *   engines/acla/bounds.h  first and last tokens, and lengths
 *   engines/acla/unfold.h  unfolding both sides from the left, or from the right
 *   counting.h      how often each token occurs, and parity
 *   regular.h       regular approximations
 *
 * The tests read the bare rules.  Precedence only removes parses, so what they show still holds. */
#ifndef ENGINES_ACLA_ACLA_H
#define ENGINES_ACLA_ACLA_H

#include "engines/engine.h"

extern const Engine acla_engine;

#endif

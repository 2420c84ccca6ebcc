/* All the parses of one sentence, with what they share kept once.
 *
 * The forest is the graph of stacks itself.  An edge is a symbol over some tokens, and has a way
 * for each rule that derives it there.  A pop is the last so many symbols of a rule, and has a way
 * for each place where the first of those can end.  So "1 + 2 + 3" has one edge for the whole
 * expression, whose one pop has two ways.  A node's first way uses only older nodes, so taking
 * first ways always ends, even where a symbol derives itself.
 *
 * A derivation here is that of the start symbol: it lacks the final $end, and the token that
 * selects one of several start symbols. */
#ifndef PARSE_FOREST_H
#define PARSE_FOREST_H

#include "parse/derivation.h"
#include "parse/gss.h"

typedef struct ParseForest ParseForest;

/* `gss` has kept all its ways, and is not used again. */
const ParseForest *forest_of(const Gss *gss, int32_t root);

typedef VEC(Derivation) Derivations;

/* One parse, and up to `most` others that each differ from it in one phrase.  There is a second
 * whenever the sentence has one.  Empty if the budget ends. */
Derivations forest_parses(Arena *arena, const ParseForest *forest, int most, Budget *budget);

/* Two readings of one phrase that a GLR parser chose between, or merged. */
typedef struct {
    int begin, end; /* The phrase's tokens. */
    RuleId taken, other;
    bool merged; /* By %merge.  Otherwise `taken` has the higher %dprec. */
} GlrChoice;

typedef struct {
    Derivation
        taken; /* With one reading for those that are merged.  No steps if the budget ends. */
    /* The parser reports an ambiguity: nothing ranks some reading against the one taken, or against
     * another that lost.  In the second case it depends on the order in which they are met. */
    bool ambiguous;
    Derivation rival; /* A parse with that reading.  No steps if it lies within a merged one. */
    VEC(GlrChoice) choices;
} GlrReading;

/* What Bison's GLR parser makes of the forest, given %dprec and %merge. */
GlrReading forest_glr(Arena *arena, const ParseForest *forest, Budget *budget);

#endif

/* The symbols that can stand at either end of a string's derivations, by some of the rules.
 *
 * Two strings can only derive the same one if they have such a symbol in common at both ends. */
#ifndef ENGINES_SAMPLE_ENDS_H
#define ENGINES_SAMPLE_ENDS_H

#include "base/budget.h"
#include "grammar/grammar.h"

typedef enum { END_LEFT, END_RIGHT } End;

typedef struct {
    const Grammar *grammar;
    const Word *harmless; /* The rules left out, or NULL. */
    int words;            /* The width of a set of symbols. */
    Word *at[2];          /* By end and nonterminal; each has itself. */
    Word *after;          /* By nonterminal: the left corners of what can follow it. */
    /* By end and symbol: read from that end, none of its strings runs on into another.  So if two
     * strings that begin with it derive the same, it covers the same part in both. */
    bool *rigid[2];
} Ends;

/* NULL if the budget does not cover them. */
Ends *ends_new(Arena *arena, const Grammar *grammar, const Word *harmless, Budget *budget);

static inline bool ends_use(const Ends *ends, RuleId rule)
{
    return !ends->harmless || !bits_has(ends->harmless, rule);
}

static inline Word *ends_row(const Ends *ends, Word *rows, SymbolId nonterminal)
{
    return &rows[(size_t)(nonterminal - ends->grammar->ntokens) * ends->words];
}

/* The symbol `index` places in from an end. */
static inline SymbolId symbol_at(IdList string, End end, int index)
{
    return string.at[end == END_LEFT ? index : string.len - 1 - index];
}

/* Add a string's corners at one end to `set`.  True if the string can be empty. */
bool ends_add(const Ends *ends, IdList string, End end, Word *set);

#endif

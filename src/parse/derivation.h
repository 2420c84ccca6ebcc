/* Sentences, and the one way in which a derivation is written down.
 *
 * A derivation lists the steps of an LR parser that builds it, which is its tree in postorder.  A
 * step is the number of a rule to reduce by, or the complement of a symbol to shift.  With
 *
 *     1  e: e '+' e
 *     2  e: NUM
 *
 * the phrase "NUM '+' e" has the steps ~NUM 2 ~'+' ~e 1.  As there, a leaf may be a nonterminal
 * that is left unexpanded.  parse/tree.h links the same steps up as a tree. */
#ifndef PARSE_DERIVATION_H
#define PARSE_DERIVATION_H

#include "grammar/grammar.h"

typedef struct {
    const SymbolId *tokens; /* Without the final $end. */
    int length;
} Sentence;

typedef int32_t Step;

typedef struct {
    const Step *steps;
    int length;
} Derivation;

static inline Step shift_step(SymbolId symbol)
{
    return ~symbol;
}

static inline bool step_is_shift(Step step)
{
    return step < 0;
}

/* The symbol that a step pushes: the leaf, or the left side of the rule. */
static inline SymbolId step_symbol(const Grammar *grammar, Step step)
{
    return step_is_shift(step) ? ~step : grammar->rules[step].lhs;
}

/* How many symbols a step pops. */
static inline int step_pops(const Grammar *grammar, Step step)
{
    return step_is_shift(step) ? 0 : grammar->rules[step].length;
}

static inline Derivation derivation_of(const IntVec *steps)
{
    return (Derivation){steps->at, steps->len};
}

static inline bool derivations_equal(Derivation one, Derivation other)
{
    return ids_equal((IdList){one.steps, one.length}, (IdList){other.steps, other.length});
}

static inline Sentence sentence_of(const IntVec *tokens)
{
    return (Sentence){tokens->at, tokens->len};
}

static inline Sentence sentence_copy(Arena *arena, Sentence sentence)
{
    return (Sentence){COPY_ARRAY(arena, sentence.tokens, sentence.length), sentence.length};
}

/* The token at a position; past the last, that is $end. */
static inline SymbolId sentence_token(Sentence sentence, int position)
{
    return position < sentence.length ? sentence.tokens[position] : SYMBOL_END;
}

#endif

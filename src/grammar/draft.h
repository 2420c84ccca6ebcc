/* Making a grammar: symbols and rules as they were written, before Bison's numbering. */
#ifndef GRAMMAR_DRAFT_H
#define GRAMMAR_DRAFT_H

#include "grammar/grammar.h"

/* Symbols are known by their place in `symbols`.  Tokens and nonterminals may be mixed; the order
 * within each kind is kept.  The first three tokens are $end, error and $undefined, the first
 * nonterminal is $accept, and its rules come first. */
typedef struct {
    Arena *arena;
    VEC(Symbol) symbols;
    VEC(Rule) rules;
    SymbolId start;
    Declarations declared;
} Draft;

/* A draft with the four symbols above, in that order, and no rules. */
Draft draft_new(Arena *arena);
enum { DRAFT_ACCEPT = 3 };

/* `name` is not copied. */
SymbolId draft_symbol(Draft *draft, const char *name, bool token);
/* `rhs` is copied.  The rule has no precedence; the pointer is valid until the next is added. */
Rule *draft_rule(Draft *draft, SymbolId lhs, const SymbolId *rhs, int length);
/* Set the start symbol and add the rule of $accept.  Call it before adding any other rule. */
void draft_start(Draft *draft, SymbolId start);

/* What became of a draft's symbols and rules, by their place in it. */
typedef struct {
    SymbolId *symbols;
    RuleId *rules;
} Numbering;

/* Number the draft, set aside what is useless, and work out the facts, all in the draft's arena.
 * NULL if the start symbol derives no sentence.  `numbering` may be NULL. */
Grammar *grammar_build(const Draft *draft, Numbering *numbering);

#endif

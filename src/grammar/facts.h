/* The facts that every analysis needs of the bare rules: indexes, shortest strings, nullable,
 * first and follow.  Each takes time about linear in the size of the grammar. */
#ifndef GRAMMAR_FACTS_H
#define GRAMMAR_FACTS_H

#include "grammar/grammar.h"

/* Fill in the items, `derives`, `uses`, `shortest` and `shortest_rule`.  Tokens and nonterminals
 * may still be mixed, and a nonterminal that derives nothing gets NO_RULE. */
void facts_shortest(Arena *arena, Grammar *grammar);

/* Fill in the rest, for a grammar that is numbered and has the above. */
void facts_sets(Arena *arena, Grammar *grammar);

/* Given the tokens' entries in `cost`, fill in what each nonterminal's cheapest derivation costs,
 * at `rule_cost` for each rule in it.  Returns the rules that those derivations begin with. */
RuleId *facts_cheapest(Arena *arena, const Grammar *grammar, int *cost, int rule_cost);

/* By item: the sum of `cost` over the symbols after its dot, at most LENGTH_HUGE. */
int *facts_rests(Arena *arena, const Grammar *grammar, const int *cost);

#endif

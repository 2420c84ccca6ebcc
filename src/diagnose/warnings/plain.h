/* Plain uses of rules: the sentences that anyone who wrote a rule expects to parse.
 *
 * A plain use is a rule in the shortest context that its nonterminal has, with a shortest phrase
 * for each of its symbols.  One symbol at a time may instead take another phrase that is just as
 * short or, if it is optional, one that is not empty.  With
 *
 *     e: NUM | name | e '<' e;    name: ID;
 *
 * both NUM '<' NUM and ID '<' NUM are plain uses of the third rule.  NUM '<' NUM '<' NUM is not, so
 * what %nonassoc is meant to forbid is never a plain use.  Precedence plays no part here. */
#ifndef DIAGNOSE_WARNINGS_PLAIN_H
#define DIAGNOSE_WARNINGS_PLAIN_H

#include "parse/derivation.h"

typedef struct PlainUses PlainUses;

/* `extras` is what each token costs beyond the least, or NULL. */
PlainUses *plain_uses_new(Arena *arena, const Grammar *grammar, const int *extras);

/* The derivations that may stand for a symbol in place of its shortest. */
typedef VEC(Derivation) Variants;
Variants plain_variants(PlainUses *uses, SymbolId symbol);

/* Set `steps`, which grows in the arena of `uses`, to a derivation that ends by shifting $end.  If
 * `variant` is not NULL, it stands for the symbol at `place` in the rule.  The error token is used
 * only where there is no way round it.  False if the derivation would be very long. */
bool plain_use(PlainUses *uses, RuleId rule, int place, const Derivation *variant, IntVec *steps);

/* It is one of many rules that each make a single token into the same nonterminal, as in a list of
 * the keywords that may serve as names. */
bool is_in_word_list(const PlainUses *uses, RuleId rule);

#endif

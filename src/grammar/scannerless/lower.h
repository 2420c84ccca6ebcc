/* From a scannerless grammar to an ordinary one over characters.
 *
 * Its tokens are atoms: the largest sets of characters that no rule or pragma tells apart.  A class
 * or a string becomes a nonterminal of the same name, and precedence is compiled into the rules.
 * Its parse trees match one to one those of the written grammar that the priorities allow.  Each
 * written rule occurs once, with its place in the source.  Follows and rejects stay pragmas, and
 * each atom has a class pragma.  Basten, Klint and Vinju, "Ambiguity Detection: Scaling towards
 * Scannerless", section 3. */
#ifndef GRAMMAR_SCANNERLESS_LOWER_H
#define GRAMMAR_SCANNERLESS_LOWER_H

#include "grammar/pragmas.h"

static inline bool is_scannerless(const Grammar *grammar)
{
    return grammar->pragmas && grammar->pragmas->scannerless;
}

/* Can a scannerless grammar be lowered, or do its classes cut each other into too many pieces? */
bool scannerless_fits(Arena *scratch, const Grammar *grammar);

/* The grammar to build tables for: `grammar` itself unless it is scannerless and not yet lowered.
 */
const Grammar *scannerless_lower(Arena *arena, const Grammar *grammar, bool ignore_precedence);

/* Bison's number for a rule of any grammar, or NO_RULE if lowering made the rule up: one that
 * spells a class or a string, or steps from one level of precedence to the next. */
RuleId written_rule(const Grammar *grammar, RuleId rule);

/* Is this a token that no text spells: $end, error, or one that selects a start symbol? */
static inline bool token_is_opaque(const Grammar *grammar, SymbolId token)
{
    return token <= SYMBOL_UNDEFINED || selects_start(grammar, token);
}

#endif

/* Names for rules and conflicts that hold from one version of a grammar to the next.
 *
 * They are made of the names of symbols alone: no rule, state or mid-rule action is numbered. */
#ifndef DIAGNOSE_NAMES_H
#define DIAGNOSE_NAMES_H

#include "lr/tables.h"

/* "lhs: a {} b".  The second of two equal rules ends in " #2".  The rule of a mid-rule action is
 * "{} in lhs: a . {} b". */
const char *rule_name(Arena *arena, const Grammar *grammar, RuleId rule);
/* Likewise, with a dot. */
const char *item_name(Arena *arena, const Grammar *grammar, ItemId item);

/* The choice of one action over another, in whatever state and on whatever token. */
const char *choice_name(Arena *arena, const Grammar *grammar, Action taken, RuleId lost);
/* A rule and a token that precedence weighs against each other. */
const char *resolution_name(Arena *arena, const Grammar *grammar, RuleId rule, SymbolId token);

bool rule_has_symbol(const Rule *rule, SymbolId symbol);
/* The item before a mid-rule action's symbol, or -1 if `rule` is not that of a mid-rule action. */
ItemId midrule_item(const Grammar *grammar, RuleId rule);

/* A rule in quotes, for a message.  A long one is cut short. */
const char *rule_quoted(Arena *arena, const Grammar *grammar, RuleId id);

#endif

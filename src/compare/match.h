/* What two versions of a grammar have in common: which symbols and which rules are the same.
 *
 * A token is known by its identifier, or else by its alias.  It is never taken to be renamed,
 * because the rules cannot tell that from a keyword that was replaced by another.  A nonterminal is
 * known by its name.  One that has lost its name, as a mid-rule action easily does, is paired with
 * a new one that is defined and used in mostly the same way.  Two rules are partners if they have
 * the same symbols.  Useless symbols and rules have no partners. */
#ifndef COMPARE_MATCH_H
#define COMPARE_MATCH_H

#include "grammar/grammar.h"

/* The index into whatever exists once for each version. */
typedef enum { BEFORE, AFTER, VERSIONS } Version;

static inline Version other_version(Version version)
{
    return version == BEFORE ? AFTER : BEFORE;
}

/* A token of either version.  The old tokens keep their numbers, and the new ones follow. */
typedef int32_t JointToken;

typedef struct {
    const Grammar *grammars[VERSIONS];
    SymbolId *symbols[VERSIONS]; /* By symbol: its partner in the other version, or NO_SYMBOL. */
    RuleId *rules[VERSIONS];     /* By rule: its partner, or NO_RULE. */
    int ntokens;                 /* Joint ones. */
    JointToken *joint[VERSIONS]; /* By token. */
    SymbolId *tokens[VERSIONS];  /* By joint token; NO_SYMBOL if this version lacks it. */
    const bool *name_rules[VERSIONS]; /* As in CompareOptions. */
    bool allow_new_names;             /* Likewise. */
    JointToken keyword;               /* The one that the old parser takes for a name, or 0. */
    JointToken identifier;            /* Likewise 0 if there is none. */
} Matching;

/* `sources` may hold NULL.  Where names and shapes leave a choice, the actions' text decides. */
Matching *match_grammars(Arena *arena, const Grammar *old, const Grammar *new,
                         const Source *const sources[VERSIONS]);

/* Let the old parser see `identifier` wherever the new one sees `keyword`. */
void matching_unreserve(Matching *matching, SymbolId keyword, SymbolId identifier);

static inline bool rule_is_common(const Matching *matching, Version version, RuleId rule)
{
    return matching->rules[version][rule] != NO_RULE;
}

#endif

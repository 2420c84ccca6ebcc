/* The scannerless, class, follow and reject pragmas, with their names resolved. */
#ifndef GRAMMAR_PRAGMAS_H
#define GRAMMAR_PRAGMAS_H

#include "base/charset.h"
#include "grammar/grammar.h"

/* class TOKEN = [...] */
typedef struct {
    SymbolId token;
    CharSet chars;
    Range range;
} ClassPragma;

/* One place in a forbidden sequence: a named or quoted token, or else [...]. */
typedef struct {
    SymbolId token;
    CharSet chars;
} FollowElement;

/* follow SYMBOL -/- ELEMENT.ELEMENT... */
typedef struct {
    SymbolId symbol;
    const FollowElement *sequence;
    int length;
    Range range;
} FollowPragma;

/* reject SYMBOL : REJECTED.  `rejected` may be one of the grammar's useless nonterminals. */
typedef struct {
    SymbolId symbol, rejected;
    Range range;
} RejectPragma;

/* The code points of a 'c' or "string" token, escapes undone.  NULL for other tokens. */
typedef struct {
    const int32_t *chars;
    int length;
} Spelling;

struct Pragmas {
    bool scannerless;
    const ClassPragma *classes;
    int nclasses;
    const FollowPragma *follows;
    int nfollows;
    const RejectPragma *rejects;
    int nrejects;
    const Spelling *spellings; /* By token. */
    /* Only in a lowered grammar (grammar/scannerless/lower.h): by rule, its number as written, or
     * NO_RULE.
     */
    const RuleId *written_rules;
};

#endif

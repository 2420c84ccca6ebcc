/* Why a phrase reads two ways, named as a Yacc user would name it.
 *
 * These are the classes of difference in section 3 of Basten and Vinju, "Parse Forest Diagnostics
 * with Dr. Ambiguity".  A cause guides the choice of fixes and the wording; no verdict rests on it.
 */
#ifndef DIAGNOSE_AMBIGUITY_CAUSE_H
#define DIAGNOSE_AMBIGUITY_CAUSE_H

#include "diagnose/ambiguity/tree_diff.h"

typedef enum {
    CAUSE_PRECEDENCE,      /* Nothing says which of two operators binds tighter. */
    CAUSE_ASSOCIATIVITY,   /* Nothing says which way an operator groups. */
    CAUSE_DANGLING,        /* A tail can belong to an inner construct or to the one around it. */
    CAUSE_TWO_RULES,       /* Two alternatives of a nonterminal derive the same phrase. */
    CAUSE_LISTS,           /* An element can extend the inner list or the outer one. */
    CAUSE_EMPTY,           /* The absence of something can be derived in two ways. */
    CAUSE_OPTIONAL,        /* A phrase can fill either of two optional parts. */
    CAUSE_BOUNDARY,        /* Nothing marks where one phrase ends and the next begins. */
    CAUSE_SWAPPED,         /* The same rules derive a phrase in either order. */
    CAUSE_KEYWORD,         /* A keyword can also be read as an identifier. */
    CAUSE_LONGEST,         /* A word or operator can end before its last character. */
    CAUSE_WHITE_SPACE,     /* The same white space can belong to either of two places. */
    CAUSE_CYCLE,           /* A nonterminal derives itself and nothing else. */
    CAUSE_HIDDEN_OPERATOR, /* An operator is a nonterminal, so its rule has no precedence. */
    CAUSE_SPELLING,        /* The operator has a level only in another spelling: '+' and "+". */
    CAUSE_JUXTAPOSITION,   /* Two operands stand side by side, with no operator to rank. */
    CAUSE_MIDRULE, /* Two rules begin alike, and a mid-rule action forces an early choice. */
    CAUSE_PREFIX_OR_INFIX, /* A token can join two operands, or begin the second. */
    CAUSE_SEPARATOR,       /* A token can be an operator, or part of a longer construct. */
    CAUSE_TWO_BASES,       /* A list can begin as an empty one, or with its first element. */
    CAUSE_OTHER,           /* The catch-all. */
    CAUSE_COUNT,
} CauseId;

typedef struct {
    const char *id, *name;
} Cause;

const Cause *cause_get(CauseId id);

/* The cause as far as rules and tokens tell it.  diagnose/ambiguity/lexical.h knows about
 * characters.
 */
CauseId cause_of(Arena *scratch, const Grammar *grammar, const TreeDiff *diff);

static inline bool cause_is_operator(CauseId cause)
{
    return cause == CAUSE_PRECEDENCE || cause == CAUSE_ASSOCIATIVITY ||
           cause == CAUSE_HIDDEN_OPERATOR || cause == CAUSE_SPELLING;
}

/* The reading in which the token at the fork continues a phrase that began later, or -1. */
int inner_side(const TreeDiff *diff);

#endif

/* Why a phrase reads two ways, named as a Yacc user would name it.
 *
 * These are the classes of difference in section 3 of Basten and Vinju, "Parse Forest Diagnostics
 * with Dr. Ambiguity".  A cause guides the choice of fixes and the wording; no verdict rests on it.
 */
#ifndef EXPLAIN_FINDING_CAUSE_H
#define EXPLAIN_FINDING_CAUSE_H

#include "explain/finding/dispute.h"

typedef enum {
    CAUSE_PRECEDENCE,
    CAUSE_ASSOCIATIVITY,
    CAUSE_DANGLING,
    CAUSE_TWO_RULES,
    CAUSE_LISTS,
    CAUSE_EMPTY,
    CAUSE_OPTIONAL,
    CAUSE_BOUNDARY,
    CAUSE_SWAPPED,
    CAUSE_KEYWORD,
    CAUSE_LONGEST,
    CAUSE_WHITE_SPACE,
    CAUSE_CYCLE,
    CAUSE_OTHER, /* The catch-all. */
    CAUSE_COUNT,
} CauseId;

typedef struct {
    const char *id, *name;
    const char *summary; /* One sentence. */
} Cause;

const Cause *cause_get(CauseId id);

/* The cause as far as rules and tokens tell it.  explain/finding/lexical.h knows about characters.
 */
CauseId cause_of(Arena *scratch, const Grammar *grammar, const Dispute *dispute);

static inline bool cause_is_operator(CauseId cause)
{
    return cause == CAUSE_PRECEDENCE || cause == CAUSE_ASSOCIATIVITY;
}

/* The reading in which the token at the fork continues a phrase that began later, or -1. */
int inner_side(const Dispute *dispute);

#endif

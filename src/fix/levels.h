/* Precedence to be added to a grammar, and the edits that add it.
 *
 * A plan only ever gives precedence to what has none, or associativity to a level that has none,
 * and keeps the declared levels in their order.  So each conflict that was resolved stays so. */
#ifndef FIX_LEVELS_H
#define FIX_LEVELS_H

#include "fix/candidate.h"

/* A reduction and a token that meet in a shift/reduce conflict. */
typedef struct {
    RuleId rule;
    SymbolId token;
    bool target; /* The conflict is one of the group's. */
} Clash;

typedef VEC(Clash) Clashes;

/* Each clash of the tables once.  Empty if precedence cannot reach every conflict of the group. */
Clashes clashes_of(const FileContext *file, const Group *group);

enum { TIER_JOIN = -1 };

typedef struct {
    const char *name;
    int level; /* The declared level that it goes above; 0 is below all. */
    int tier;  /* Its order among the new levels there; or TIER_JOIN, to be added to that level. */
    Assoc assoc;
} Placing;

typedef struct {
    VEC(Placing) placings;
    IntVec marked;      /* The rules that get %prec. */
    const char *marker; /* The new token that they name. */
    IntVec bare_levels; /* Declared by %precedence, and to have `assoc` instead. */
    Assoc assoc;
} LevelPlan;

/* A name for a new token that is nowhere in the file. */
const char *fresh_token(const FileContext *file, const char *prefix, const char *stem);

FixCandidate plan_candidate(const FileContext *file, const LevelPlan *plan);

#endif

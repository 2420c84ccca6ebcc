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
    bool target; /* The conflict is one of the target's. */
} Clash;

typedef VEC(Clash) Clashes;

/* Each clash of the tables once.  Empty if precedence cannot reach every target conflict. */
Clashes table_clashes(Arena *arena, const Tables *tables, IdList targets);
/* The same for a file, which may be scannerless. */
Clashes clashes_of(const FileContext *file, const FixTarget *target);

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
    const char *marker; /* The token that they name. */
    IntVec bare_levels; /* Declared by %precedence, and to have `assoc` instead. */
    Assoc assoc;
} LevelPlan;

/* A name for a new token that is nowhere in the file. */
const char *fresh_token(Arena *arena, const Grammar *grammar, const char *prefix, const char *stem);

/* Give the candidate the plan's edits and a title.  False if there are none, or they cannot be
 * made. */
bool write_levels(Arena *arena, const Grammar *grammar, const LevelPlan *plan,
                  FixCandidate *candidate);

int line_of_rule(const Grammar *grammar, RuleId rule);

#endif

/* From conflicts to causes: the witnesses of an analysis, gathered so that each group is one thing
 * for the author to decide. */
#ifndef EXPLAIN_GROUP_H
#define EXPLAIN_GROUP_H

#include "explain/cause.h"
#include "explain/keys.h"
#include "explain/review.h"

/* The witness of one conflict. */
typedef struct {
    ConflictId conflict;
    const Dispute *dispute;
    CauseId cause;
    FindingStatus status;
    const char *reason;
    int taken; /* As in Finding. */
} Instance;

/* The instances have the same status, and the same cause but that operators make one group. */
typedef struct {
    VEC(Instance) instances; /* By conflict. */
    const Instance *shown;   /* The one with the best example. */
} Group;

typedef VEC(Group) Groups;

/* `acceptance` may be NULL. */
Groups group_witnesses(Arena *arena, const Analysis *analysis, const Acceptance *acceptance);

/* The rule to show for a reading. */
RuleId instance_rule(const Instance *instance, const Grammar *grammar, int side);

/* The rule by which a parse reaches the place where a GLR parser merges it, or NO_RULE. */
RuleId merge_rule(const Witness *witness, int side);

#endif

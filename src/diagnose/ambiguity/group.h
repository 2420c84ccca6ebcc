/* From conflicts to causes: the witnesses of an analysis, gathered so that each group is one thing
 * for the author to decide. */
#ifndef DIAGNOSE_AMBIGUITY_GROUP_H
#define DIAGNOSE_AMBIGUITY_GROUP_H

#include "diagnose/ambiguity/instance.h"

/* The instances have the same status. */
typedef struct {
    VEC(Instance) instances; /* By conflict. */
    Instance *shown;         /* The one with the best example. */
    /* An empty rule that is at the fork of every instance, though they are about different
     * nonterminals; or NO_RULE. */
    RuleId pivot;
} Group;

typedef VEC(Group) Groups;

/* `acceptance` may be NULL. */
Groups group_witnesses(Arena *arena, const Analysis *analysis, const Acceptance *acceptance,
                       int threads);

#endif

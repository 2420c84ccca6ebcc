/* The witness of one conflict, and what is made of it. */
#ifndef DIAGNOSE_AMBIGUITY_INSTANCE_H
#define DIAGNOSE_AMBIGUITY_INSTANCE_H

#include "diagnose/ambiguity/lexical.h"
#include "diagnose/baseline/keys.h"
#include "diagnose/result.h"
#include "parse/run.h"

typedef struct {
    ConflictId conflict;
    const TreeDiff *diff; /* Its first reading takes the action that Bison ranks first. */
    CauseId cause;
    Lexical lexical;
    DiagnosticStatus status;
    const char *reason;
    int taken;       /* As in Finding. */
    const char *key; /* Its line in a baseline. */
} Instance;

/* `witness` has been replayed.  `acceptance` may be NULL. */
Instance instance_of(Arena *arena, const Tables *tables, const Acceptance *acceptance,
                     const Witness *witness);

/* The rule to show for a reading.  In a scannerless grammar it is one that the user wrote. */
RuleId instance_rule(const Instance *instance, const Grammar *grammar, int side);

/* An example that can be typed and that shows what the parser does, and then the shortest. */
bool instance_is_better(const Instance *one, const Instance *other);

/* An operator or a dangling tail, which precedence is all but sure to settle. */
static inline bool instance_is_routine(const Instance *instance)
{
    return cause_is_operator(instance->cause) ||
           (instance->cause == CAUSE_DANGLING &&
            instance->diff->witness->actions[0] == ACTION_SHIFT);
}

static inline Sentence instance_sentence(const Instance *instance)
{
    return (Sentence){instance->diff->witness->sentence, instance->diff->witness->length};
}

#endif

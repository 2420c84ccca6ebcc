/* The reductions of the pair of parsers, numbered and remembered.
 *
 * A reduction pops one segment after another until it has enough.  What it does then depends on the
 * actions and on those segments, but not on the states, so it is worked out once for all the places
 * in the automata where it happens. */
#ifndef COMPARE_STEPS_H
#define COMPARE_STEPS_H

#include "compare/cells.h"

typedef int32_t SegmentId;
typedef int32_t JointStepId;

/* A reduction that has popped the segments in `popped`, and what comes of it. */
typedef struct {
    JointAction pair;
    SegmentId popped;
    ReductionKind kind; /* It also diverges if the stacks are too far apart. */
    SegmentId result;
    Version version;
    bool unexplained;
} JointStep;

typedef struct {
    Arena *arena;
    const Matching *matching;
    Budget *budget;
    bool regroup;
    int most_entries; /* In a segment, for each parser. */
    Interner segments, keys;
    VEC(JointStep) steps;
    Map extensions;
    SegmentId empty;
} JointSteps;

JointSteps *joint_steps_new(Arena *arena, const Matching *matching, bool regroup, Budget *budget);

SegmentId joint_steps_intern(JointSteps *steps, const Segment *segment);

static inline const Segment *joint_steps_segment(const JointSteps *steps, SegmentId id)
{
    return intern_key(&steps->segments, id);
}

/* The reduction before it has popped anything. */
JointStepId joint_step_begin(JointSteps *steps, JointAction pair);
/* An incomplete one, after it has popped one more segment. */
JointStepId joint_step_extend(JointSteps *steps, JointStepId id, SegmentId below);

#endif

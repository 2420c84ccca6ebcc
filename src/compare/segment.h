/* The stacks of two parsers over the same tokens, and what it means that they read them alike.
 *
 * To inline or split rules is no change, so the two trees need not be equal.  A node of one tree is
 * *matched* if the other has a node of the partner rule over the same tokens.  Unmatched nodes that
 * touch form a *region*.  The trees are two readings if one of these holds:
 *
 *   1. Two phrases overlap, and neither holds the other:  [a + b] * c  against  a + [b * c].
 *   2. A region has only rules that both versions have.  No edit to the rules explains it, so the
 *      parser made another choice: an ELSE went to the other IF.
 *   3. Regions of the two trees use different rules that both versions have, over the same token
 *      or, if they are empty, in the same phrase: `variable: ID` before, and `type: ID` now.
 *   4. Tokens move between phrases of nonterminals that both versions have.  Either the children of
 *      a matched node cover other tokens, or in one place each tree has such a phrase that the
 *      other lacks:  IF [IF x ELSE y]  against  IF [IF x] ELSE y.  Inlining only takes phrases away
 *      from one tree, and splitting only adds some.
 *
 * If `a: x b` and `b: y` become `a: x y`, the old tree has a region of two nodes and the new tree a
 * region of one.  Each has a rule that the other version lacks, and the reading is the same.  When
 * the versions have the same rules, any difference between the trees falls under 2.
 *
 * A mid-rule action is a part of its rule, and no node of its own.  When a rule is split its
 * actions are copied, and which of the copies a parser reduces by says nothing that the rule does
 * not.
 *
 * All four can be seen while the parsers run.  The stacks are cut into segments at the places
 * where both have a boundary between symbols, and a reduction looks only at the segments that it
 * reaches into.  So a segment is a stack symbol of one parser that runs both. */
#ifndef COMPARE_SEGMENT_H
#define COMPARE_SEGMENT_H

#include "compare/match.h"
#include "lr/tables.h"

/* The action of a parser that has stopped, or that is no longer followed. */
enum { ACTION_NONE = -2 };

typedef struct {
    SymbolId symbol;
    int32_t end;    /* Of its phrase.  Places count from 0, and only their order is kept. */
    int32_t region; /* Flags that describe the region at the top of its tree; 0 if there is none. */
} SegmentEntry;

typedef struct {
    int32_t counts[VERSIONS];
    SegmentEntry entries[]; /* Those of the old parser, then those of the new. */
} Segment;

/* What the two parsers do next, of which at least one reduces. */
typedef struct {
    Action actions[VERSIONS];
    uint8_t first;  /* The version to go first if both reduce the same tokens by unlike rules. */
    bool contested; /* A GLR parser has other actions here, so neither may wait. */
    /* Until its next shift this parser makes only empty phrases.  They belong to what follows, so
     * they wait until the other parser has finished the phrases that end here. */
    bool leads[VERSIONS];
    /* If just one parser reduces by an empty rule: at most so many symbols come before that phrase
     * in the rule that it is part of. */
    int32_t context;
} JointAction;

typedef enum {
    REDUCTION_INCOMPLETE, /* It reaches below the segment. */
    REDUCTION_JOINT,      /* Both parsers reduced. */
    REDUCTION_SINGLE,     /* One did, and the other still has its action to take. */
    REDUCTION_ACCEPTS,    /* All the parsers that are followed accept. */
    REDUCTION_DIVERGES,   /* The readings differ. */
} ReductionKind;

typedef struct {
    ReductionKind kind;
    const Segment *result; /* Of a joint or a single one. */
    Version version;       /* The one that made a single reduction. */
    bool unexplained;      /* Its region so far has only rules that both versions have. */
} SegmentReduction;

static inline const SegmentEntry *segment_entries(const Segment *segment, Version version)
{
    return segment->entries + (version == AFTER ? segment->counts[BEFORE] : 0);
}

size_t segment_size(const Segment *segment);

/* One token on each stack.  NO_SYMBOL leaves that stack empty. */
const Segment *segment_of_token(Arena *arena, const Matching *matching, SymbolId old, SymbolId new);
const Segment *segment_join(Arena *arena, const Segment *lower, const Segment *upper);
/* The symbols of one parser alone. */
const Segment *segment_half(Arena *arena, const Segment *segment, Version version);

/* Take the next step at the top of the stacks.  The reduction over fewer tokens goes first.  With
 * `regroup`, the rules that only the new version has are exempt from condition 1, and condition 4
 * is not applied. */
SegmentReduction segment_reduce(Arena *arena, const Matching *matching, const Segment *top,
                                JointAction pair, bool regroup);

#endif

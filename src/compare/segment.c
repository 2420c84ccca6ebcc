#include "compare/segment.h"

enum {
    REGION_OPEN = 1,      /* The node is unmatched. */
    REGION_EXPLAINED = 2, /* The region has a rule that the other version lacks. */
    REGION_COMMON = 4,    /* It has a rule that both versions have, over at least one token. */
    REGION_NAME =
        8, /* It is no region, but a word that became a name in another way than before. */
};

static Segment *segment_new(Arena *arena, int old_count, int new_count)
{
    size_t entries = (size_t)old_count + new_count;
    Segment *segment = arena_alloc(arena, 1, sizeof(Segment) + entries * sizeof(SegmentEntry));
    segment->counts[BEFORE] = old_count;
    segment->counts[AFTER] = new_count;
    return segment;
}

size_t segment_size(const Segment *segment)
{
    size_t entries = (size_t)segment->counts[BEFORE] + segment->counts[AFTER];
    return sizeof(Segment) + entries * sizeof(SegmentEntry);
}

/* The place at which the first `count` entries of one parser end. */
static int end_of(const Segment *segment, Version version, int count)
{
    return count ? segment_entries(segment, version)[count - 1].end : 0;
}

static int width_of(const Segment *segment)
{
    return end_of(segment, BEFORE, segment->counts[BEFORE]);
}

const Segment *segment_of_token(Arena *arena, const Matching *matching, SymbolId old, SymbolId new)
{
    Segment *segment = segment_new(arena, old != NO_SYMBOL, new != NO_SYMBOL);
    SegmentEntry *entry = segment->entries;
    int end = old != NO_SYMBOL && new != NO_SYMBOL;
    if (old != NO_SYMBOL)
        *entry++ = (SegmentEntry){old, end,
                                  end && matching->symbols[BEFORE][old] != new ? REGION_NAME : 0};
    if (new != NO_SYMBOL)
        *entry = (SegmentEntry){new, end, 0};
    return segment;
}

const Segment *segment_join(Arena *arena, const Segment *lower, const Segment *upper)
{
    Segment *both = segment_new(arena, lower->counts[BEFORE] + upper->counts[BEFORE],
                                lower->counts[AFTER] + upper->counts[AFTER]);
    SegmentEntry *entry = both->entries;
    for (Version version = BEFORE; version < VERSIONS; version++) {
        for (int i = 0; i < lower->counts[version]; i++)
            *entry++ = segment_entries(lower, version)[i];
        for (int i = 0; i < upper->counts[version]; i++) {
            *entry = segment_entries(upper, version)[i];
            entry++->end += width_of(lower);
        }
    }
    return both;
}

const Segment *segment_half(Arena *arena, const Segment *segment, Version version)
{
    int count = segment->counts[version];
    Segment *half = segment_new(arena, version == BEFORE ? count : 0, version == AFTER ? count : 0);
    for (int i = 0; i < count; i++)
        half->entries[i].symbol = segment_entries(segment, version)[i].symbol;
    return half;
}

/* Close the gaps among the places, so that equal arrangements have equal bytes. */
static void renumber(Arena *arena, Segment *segment, int width)
{
    int count = segment->counts[BEFORE] + segment->counts[AFTER];
    int *places = NEW_ARRAY(arena, int, width + 1);
    for (int i = 0; i < count; i++)
        places[segment->entries[i].end] = segment->entries[i].end > 0;
    for (int place = 1; place <= width; place++)
        places[place] += places[place - 1];
    for (int i = 0; i < count; i++)
        segment->entries[i].end = places[segment->entries[i].end];
}

/* One parser's part in a step. */
typedef struct {
    const Rule *rule; /* NULL if it does not reduce. */
    bool common, accepts, makes_name;
    bool ready; /* The segment holds the whole right side; only then are the rest known. */
    int kept;   /* The entries below that. */
    int begin;
    int region; /* The flags of the children's regions together. */
    bool unexplained_child;
} Handle;

static Handle handle_of(const Matching *matching, const Segment *top, Version version,
                        Action action)
{
    if (action < 0)
        return (Handle){0};
    const Grammar *grammar = matching->grammars[version];
    Handle handle = {.rule = &grammar->rules[action]};
    handle.common = rule_is_common(matching, version, action);
    handle.accepts = handle.rule->lhs == grammar_accept(grammar);
    handle.makes_name = matching->name_rules[version] && matching->name_rules[version][action];
    handle.kept = top->counts[version] - handle.rule->length;
    handle.ready = handle.kept >= 0;
    if (!handle.ready)
        return handle;
    handle.begin = end_of(top, version, handle.kept);
    for (int i = handle.kept; i < top->counts[version]; i++) {
        int region = segment_entries(top, version)[i].region;
        handle.region |= region;
        handle.unexplained_child |= (region & REGION_OPEN) && !(region & REGION_EXPLAINED);
    }
    if (matching->allow_new_names && version == AFTER && (handle.region & REGION_NAME))
        handle.region |= REGION_EXPLAINED;
    return handle;
}

/* Reduce by the handles that have a rule, to phrases that end at `width`. */
static const Segment *replace_handles(Arena *arena, const Segment *top, const Handle *handles,
                                      int width, int region)
{
    int counts[VERSIONS];
    for (Version version = BEFORE; version < VERSIONS; version++)
        counts[version] = handles[version].rule ? handles[version].kept + 1 : top->counts[version];
    Segment *result = segment_new(arena, counts[BEFORE], counts[AFTER]);
    SegmentEntry *entry = result->entries;
    for (Version version = BEFORE; version < VERSIONS; version++) {
        const Rule *rule = handles[version].rule;
        for (int i = 0; i < counts[version] - (rule != NULL); i++)
            *entry++ = segment_entries(top, version)[i];
        if (rule)
            *entry++ = (SegmentEntry){rule->lhs, width, region};
    }
    renumber(arena, result, width);
    return result;
}

static SegmentReduction outcome(ReductionKind kind)
{
    return (SegmentReduction){.kind = kind};
}

/* The other parser is not followed, so there is nothing to compare. */
static SegmentReduction reduce_alone(Arena *arena, const Segment *top, const Handle *handles,
                                     Version version)
{
    if (!handles[version].ready)
        return outcome(REDUCTION_INCOMPLETE);
    if (handles[version].accepts)
        return outcome(REDUCTION_ACCEPTS);
    const Segment *result = replace_handles(arena, top, handles, width_of(top), 0);
    return (SegmentReduction){REDUCTION_SINGLE, segment_half(arena, result, version), version,
                              false};
}

/* A matched node closes the regions below it: condition 2.
 *
 * An optional part that both parsers find to be absent is given a place of its own, as if it were
 * there.  Otherwise a rule with twelve such parts would have 4096 different segments. */
static SegmentReduction reduce_both(Arena *arena, const Grammar *old, const Segment *top,
                                    const Handle *handles)
{
    if (handles[BEFORE].unexplained_child || handles[AFTER].unexplained_child)
        return outcome(REDUCTION_DIVERGES);
    if (handles[BEFORE].accepts)
        return outcome(REDUCTION_ACCEPTS);
    int width = width_of(top);
    width += handles[BEFORE].begin == width &&
             bits_any(grammar_first(old, handles[BEFORE].rule->lhs), old->token_words);
    return (SegmentReduction){REDUCTION_JOINT, replace_handles(arena, top, handles, width, 0),
                              BEFORE, false};
}

/* Conditions 1 and 3, for an unmatched node.  It is enough to look at the other parser's stack: a
 * phrase further down in its trees that crosses this one lies in an entry that does so too, or in
 * one that ends here and begins earlier, and that one is not reduced until this one is. */
static bool clashes(const Segment *top, const Handle *handle, Version version, bool regroup)
{
    Version other = other_version(version);
    for (int i = 0; i < top->counts[other]; i++) {
        const SegmentEntry *entry = &segment_entries(top, other)[i];
        if (entry->end <= handle->begin)
            continue;
        bool exempt =
            regroup && (version == AFTER ? !handle->common : entry->region & REGION_EXPLAINED);
        if (end_of(top, other, i) < handle->begin && entry->end < width_of(top) && !exempt)
            return true;
        if (handle->common && (entry->region & REGION_COMMON))
            return true;
    }
    return false;
}

static SegmentReduction reduce_one(Arena *arena, const Segment *top, const Handle *handle,
                                   Version version, bool regroup)
{
    Handle handles[VERSIONS] = {0};
    handles[version] = *handle;
    if (handle->makes_name && (handle->region & (REGION_NAME | REGION_EXPLAINED)))
        return (SegmentReduction){REDUCTION_SINGLE,
                                  replace_handles(arena, top, handles, width_of(top), REGION_NAME),
                                  version, false};
    if (handle->accepts || clashes(top, handle, version, regroup))
        return outcome(REDUCTION_DIVERGES);
    int region = (handle->region & ~REGION_NAME) | REGION_OPEN;
    if (!handle->common)
        region |= REGION_EXPLAINED;
    else if (handle->begin < width_of(top))
        region |= REGION_COMMON;
    return (SegmentReduction){REDUCTION_SINGLE,
                              replace_handles(arena, top, handles, width_of(top), region), version,
                              !(region & REGION_EXPLAINED)};
}

/* Where the last phrase of one parser that has tokens begins.  The segment has some. */
static int last_phrase_begins(const Segment *top, Version version)
{
    int count = top->counts[version];
    while (count > 0 && end_of(top, version, count) == width_of(top))
        count--;
    return end_of(top, version, count);
}

/* Who reduces first, or VERSIONS if that depends on what lies below the segment.
 *
 * It is the one with fewer tokens, and a handle that is not ready may still begin where the segment
 * does, with symbols that cover none.  An empty phrase crosses nothing, so it may wait for the
 * other parser to catch up and make it too, as long as no shorter phrase waits behind it. */
static Version next_to_reduce(const Segment *top, const Handle *handles, JointAction pair)
{
    for (Version version = BEFORE; version < VERSIONS; version++) {
        Version other = other_version(version);
        const Handle *own = &handles[version], *empty = &handles[other];
        bool may_lag = own->rule && (!own->common || own->makes_name) && empty->common &&
                       empty->rule->length == 0;
        if (!pair.leads[other] && !may_lag)
            continue;
        if (!own->ready)
            return VERSIONS;
        if (own->begin < width_of(top) &&
            (pair.leads[other] || last_phrase_begins(top, other) <= own->begin))
            return version;
    }
    Version first = pair.first, second = other_version(first);
    if (handles[first].ready && handles[second].ready)
        return handles[second].begin > handles[first].begin ? second : first;
    if (handles[first].ready)
        return first;
    bool may_tie = handles[first].rule && handles[second].begin == 0 && handles[second].common;
    return handles[second].ready && !may_tie ? second : VERSIONS;
}

SegmentReduction segment_reduce(Arena *arena, const Matching *matching, const Segment *top,
                                JointAction pair, bool regroup)
{
    Handle handles[VERSIONS];
    for (Version version = BEFORE; version < VERSIONS; version++)
        handles[version] = handle_of(matching, top, version, pair.actions[version]);
    for (Version version = BEFORE; version < VERSIONS; version++)
        if (pair.actions[other_version(version)] == ACTION_NONE)
            return reduce_alone(arena, top, handles, version);

    const Handle *old = &handles[BEFORE], *new = &handles[AFTER];
    if ((old->accepts && new->accepts) ||
        (old->common && matching->rules[BEFORE][pair.actions[BEFORE]] == pair.actions[AFTER])) {
        if (!old->ready || !new->ready)
            return outcome(REDUCTION_INCOMPLETE);
        if (old->begin == new->begin)
            return reduce_both(arena, matching->grammars[BEFORE], top, handles);
    }
    if (pair.contested)
        return outcome(REDUCTION_DIVERGES);
    Version version = next_to_reduce(top, handles, pair);
    if (version == VERSIONS)
        return outcome(REDUCTION_INCOMPLETE);
    return reduce_one(arena, top, &handles[version], version, regroup);
}

#include "compare/segment.h"

enum {
    REGION_OPEN = 1,      /* The node is unmatched. */
    REGION_EXPLAINED = 2, /* The region has a rule that the other version lacks. */
    REGION_COMMON = 4,    /* It has a rule that both versions have, over at least one token; */
    REGION_MARKER = 8,    /* or over none. */
    /* Its top is a phrase of a nonterminal that both versions have, and the other parser has made
     * no phrase of those tokens so far. */
    REGION_LOOSE = 16,
    REGION_ORPHAN = 32, /* It has such a phrase further down, where that is final. */
    REGION_NAME = 64,   /* It is no region, but a word that became a name in a new way. */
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
    bool common, accepts, makes_name, midrule;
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
    handle.midrule = grammar->symbols[handle.rule->lhs].midrule;
    handle.kept = top->counts[version] - handle.rule->length;
    handle.ready = handle.kept >= 0;
    if (!handle.ready)
        return handle;
    handle.begin = end_of(top, version, handle.kept);
    for (int i = handle.kept; i < top->counts[version]; i++) {
        int region = segment_entries(top, version)[i].region;
        bool is_whole =
            end_of(top, version, i) == handle.begin && end_of(top, version, i + 1) == width_of(top);
        if ((region & REGION_LOOSE) && !is_whole)
            region = (region & ~REGION_LOOSE) | REGION_ORPHAN;
        handle.region |= region;
        handle.unexplained_child |= (region & REGION_OPEN) && !(region & REGION_EXPLAINED);
    }
    if (matching->allow_new_names && version == AFTER && (handle.region & REGION_NAME))
        handle.region |= REGION_EXPLAINED;
    return handle;
}

/* Reduce by the handles that have a rule, to phrases that end at `width`. */
static Segment *replace_handles(Arena *arena, const Segment *top, const Handle *handles, int width,
                                int region)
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

/* Conditions 3 and 4, for the children of a matched node.  No regrouping may move an action. */
static bool children_differ(const Grammar *grammar, const Segment *top, const Handle *handles,
                            bool regroup)
{
    const SegmentEntry *old = segment_entries(top, BEFORE) + handles[BEFORE].kept;
    const SegmentEntry *new = segment_entries(top, AFTER) + handles[AFTER].kept;
    for (int i = 0; i < MIN(handles[BEFORE].rule->length, handles[AFTER].rule->length); i++)
        if ((old[i].region & new[i].region &REGION_MARKER) ||
            (old[i].end != new[i].end && (!regroup || grammar->symbols[old[i].symbol].midrule)))
            return true;
    return false;
}

/* A matched node closes the regions below it: condition 2.
 *
 * An optional part that both parsers find to be absent is given a place of its own, as if it were
 * there.  Otherwise a rule with twelve such parts would have 4096 different segments. */
static SegmentReduction reduce_both(Arena *arena, const Grammar *old, const Segment *top,
                                    const Handle *handles, bool regroup)
{
    if (handles[BEFORE].unexplained_child || handles[AFTER].unexplained_child ||
        children_differ(old, top, handles, regroup))
        return outcome(REDUCTION_DIVERGES);
    if (handles[BEFORE].accepts)
        return outcome(REDUCTION_ACCEPTS);
    int width = width_of(top);
    width += handles[BEFORE].begin == width &&
             bits_any(grammar_first(old, handles[BEFORE].rule->lhs), old->token_words);
    return (SegmentReduction){REDUCTION_JOINT, replace_handles(arena, top, handles, width, 0),
                              BEFORE, false};
}

/* Conditions 1, 3 and 4, for an unmatched node whose region is to be `region`.
 *
 * It is enough to look at the other parser's stack.  A phrase further down in its trees that
 * crosses this one lies in an entry that does so too, or in one that ends here and begins earlier,
 * and that one is not made until this one is. */
static bool clashes(const Segment *top, const Handle *handle, int region, Version version,
                    bool regroup)
{
    Version other = other_version(version);
    for (int i = 0; i < top->counts[other]; i++) {
        const SegmentEntry *entry = &segment_entries(top, other)[i];
        int begin = end_of(top, other, i);
        if (begin >= handle->begin && (entry->region & region & REGION_MARKER))
            return true;
        if (entry->end <= handle->begin)
            continue;
        bool is_final = entry->end < width_of(top);
        bool exempt =
            regroup && (version == AFTER ? !handle->common : entry->region & REGION_EXPLAINED);
        bool has_orphan = entry->region & (is_final ? REGION_ORPHAN | REGION_LOOSE : REGION_ORPHAN);
        if ((begin < handle->begin && is_final && !exempt) ||
            (handle->common && (entry->region & REGION_COMMON)) ||
            ((region & REGION_ORPHAN) && has_orphan && !regroup))
            return true;
    }
    return false;
}

/* Where both parsers have a phrase of the same tokens, condition 4 is settled for all within. */
static void note_shared_phrase(Segment *result, int begin, Version version)
{
    Version other = other_version(version);
    SegmentEntry *entries[VERSIONS] = {result->entries, result->entries + result->counts[BEFORE]};
    int count = result->counts[other];
    while (count > 0 && end_of(result, other, count - 1) == width_of(result))
        count--;
    if (count > 0 && end_of(result, other, count - 1) == begin) {
        entries[other][count - 1].region &= ~(REGION_LOOSE | REGION_ORPHAN);
        entries[version][result->counts[version] - 1].region &= ~(REGION_LOOSE | REGION_ORPHAN);
    }
}

static SegmentReduction reduce_one(Arena *arena, const Matching *matching, const Segment *top,
                                   const Handle *handle, Version version, bool regroup)
{
    Handle handles[VERSIONS] = {0};
    handles[version] = *handle;
    int width = width_of(top), region = (handle->region & ~REGION_NAME) | REGION_OPEN;
    if (handle->midrule ||
        (handle->makes_name && (handle->region & (REGION_NAME | REGION_EXPLAINED)))) {
        region = handle->midrule ? 0 : REGION_NAME;
        return (SegmentReduction){
            REDUCTION_SINGLE, replace_handles(arena, top, handles, width, region), version, false};
    }
    region |= !handle->common         ? REGION_EXPLAINED
              : handle->begin < width ? REGION_COMMON
                                      : REGION_MARKER;
    if (handle->begin < width && matching->symbols[version][handle->rule->lhs] != NO_SYMBOL)
        region |= REGION_LOOSE;
    if (handle->accepts || clashes(top, handle, region, version, regroup))
        return outcome(REDUCTION_DIVERGES);
    Segment *result = replace_handles(arena, top, handles, width, region);
    note_shared_phrase(result, end_of(result, version, handle->kept), version);
    return (SegmentReduction){REDUCTION_SINGLE, result, version, !(region & REGION_EXPLAINED)};
}

/* Could a phrase that the other parser has yet to make here cross one of the handle's symbols? */
static bool hides_a_boundary(const Segment *top, const Handle *handle, Version version)
{
    Version other = other_version(version);
    for (int i = handle->kept; i < top->counts[version]; i++) {
        int begin = end_of(top, version, i), end = end_of(top, version, i + 1);
        for (int j = 1; j <= top->counts[other] && end < width_of(top); j++)
            if (begin < end_of(top, other, j) && end_of(top, other, j) < end)
                return true;
    }
    return false;
}

/* The number of a parser's entries without the mid-rule actions on top; but at least one. */
static int count_before_actions(const Matching *matching, const Segment *top, Version version)
{
    const Symbol *symbols = matching->grammars[version]->symbols;
    int count = top->counts[version];
    while (count > 1 && symbols[segment_entries(top, version)[count - 1].symbol].midrule)
        count--;
    return count;
}

/* The other parser makes an empty phrase.  To match this handle afterwards, it would have to put
 * that phrase into one like the handle's last symbol.  That cannot be if the symbol came about by
 * rules that it has too, nor if it has made that symbol already, or a longer phrase that
 * holds its tokens. */
static bool stays_unmatched(const Matching *matching, const Segment *top, const Handle *handle,
                            Version version)
{
    Version other = other_version(version);
    int count = count_before_actions(matching, top, version);
    int others = count_before_actions(matching, top, other);
    const SegmentEntry *last = &segment_entries(top, version)[count - 1];
    if (!handle->common || handle->makes_name || !(last->region & REGION_EXPLAINED))
        return true;
    int begin = end_of(top, version, count - 1), lead = begin - end_of(top, other, others - 1);
    SymbolId made = segment_entries(top, other)[others - 1].symbol;
    return lead > 0 ? begin < width_of(top)
                    : lead == 0 && matching->symbols[version][last->symbol] == made;
}

/* The other parser's empty phrase goes into a rule of which it has `context` symbols.  Does this
 * handle begin before those?  Then that rule has fewer tokens, and has to be finished first. */
static bool overtakes(const Segment *top, const Handle *handle, Version version, int context)
{
    Version other = other_version(version);
    int begin = end_of(top, other, MAX(top->counts[other] - context, 0));
    return handle->begin < begin && begin < width_of(top);
}

/* Who reduces first, or VERSIONS if that depends on what lies below the segment.
 *
 * It is the one with fewer tokens, and a handle that is not ready may still begin where the segment
 * does, with symbols that cover none.  An empty phrase crosses nothing, so it may wait for the
 * other parser to catch up and make it too, as long as that hides no crossing.  A mid-rule action
 * need not be matched, so it waits only if it belongs to what follows. */
static Version next_to_reduce(const Matching *matching, const Segment *top, const Handle *handles,
                              JointAction pair)
{
    for (Version version = BEFORE; version < VERSIONS; version++)
        if (handles[version].midrule && !pair.leads[version])
            return version;
    for (Version version = BEFORE; version < VERSIONS; version++) {
        Version other = other_version(version);
        const Handle *own = &handles[version], *empty = &handles[other];
        bool may_lag =
            own->rule && own->rule->length > 0 && empty->common && empty->rule->length == 0;
        if (!pair.leads[other] && !may_lag)
            continue;
        if (!own->ready)
            return VERSIONS;
        if (own->begin < width_of(top) &&
            (pair.leads[other] ||
             (stays_unmatched(matching, top, own, version) &&
              !hides_a_boundary(top, own, version) && !overtakes(top, own, version, pair.context))))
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
            return reduce_both(arena, matching->grammars[BEFORE], top, handles, regroup);
    }
    if (pair.contested)
        return outcome(REDUCTION_DIVERGES);
    Version version = next_to_reduce(matching, top, handles, pair);
    if (version == VERSIONS)
        return outcome(REDUCTION_INCOMPLETE);
    return reduce_one(arena, matching, top, &handles[version], version, regroup);
}

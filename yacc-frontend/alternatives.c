#include "yacc-frontend/alternatives.h"

#include "yacc-frontend/names.h"

static Alternative *latest(const Reading *reading)
{
    return &VEC_LAST(reading->alternatives);
}

static void begin(Reading *reading, NameId lhs, Range lhs_range, Range separator)
{
    if (reading->alternatives.len == LIMIT_RULES)
        give_up(reading, separator, "the grammar has more than the limit of %d rules", LIMIT_RULES);
    Alternative alternative = {
        .lhs = lhs,
        .prec = NO_NAME,
        .first_part = reading->parts.len,
        .syntax = {.lhs = lhs_range,
                   .separator = separator,
                   .whole = {separator.end, separator.end}},
    };
    VEC_PUSH(reading->scratch, reading->alternatives, alternative);
}

void alternative_first(Reading *reading, NameId lhs, Range lhs_range, Range colon)
{
    name_define(reading, lhs, lhs_range);
    begin(reading, lhs, lhs_range, colon);
}

void alternative_next(Reading *reading, Range bar)
{
    begin(reading, latest(reading)->lhs, latest(reading)->syntax.lhs, bar);
}

void alternative_close(Reading *reading, Range semicolon)
{
    if (!latest(reading)->semicolon)
        latest(reading)->semicolon = semicolon.begin;
}

void alternative_cover(Reading *reading, Range range)
{
    Range *whole = &latest(reading)->syntax.whole;
    *whole = (Range){range_length(*whole) ? whole->begin : range.begin, range.end};
}

static void add_part(Reading *reading, Part part)
{
    /* The final action is a part too. */
    if (latest(reading)->nparts++ >= LIMIT_RULE_LENGTH + (part.kind != PART_SYMBOL))
        give_up(reading, part.range, "the rule is longer than the limit of %d symbols",
                LIMIT_RULE_LENGTH);
    if (reading->parts.len == LIMIT_ITEMS)
        give_up(reading, part.range, "the rules have more than the limit of %d symbols in all",
                LIMIT_ITEMS);
    VEC_PUSH(reading->scratch, reading->parts, part);
    alternative_cover(reading, part.extent);
}

void alternative_symbol(Reading *reading, NameId name, Range range)
{
    meaning_of(reading, name)->needed = true;
    add_part(reading, (Part){.kind = PART_SYMBOL, .name = name, .range = range, .extent = range});
}

void alternative_code(Reading *reading, PartKind kind, Range range, Range tag)
{
    Range extent = {range_length(tag) ? tag.begin : range.begin, range.end};
    reading->backtracking |= kind == PART_TRIAL;
    add_part(reading,
             (Part){.kind = kind, .name = NO_NAME, .range = range, .extent = extent, .tag = tag});
}

void alternative_label(Reading *reading, Range label, Range range)
{
    VEC_LAST(reading->parts).label = label;
    VEC_LAST(reading->parts).extent.end = range.end;
    alternative_cover(reading, range);
}

void alternative_tag(Reading *reading, Range tag)
{
    Part *part = latest(reading)->nparts ? &VEC_LAST(reading->parts) : NULL;
    if (!part || part->kind != PART_ACTION || range_length(part->tag) ||
        part->extent.end != latest(reading)->syntax.whole.end) {
        give_up(reading, tag, "syntax error: in a rule, a <tag> belongs next to an action");
        return;
    }
    part->tag = tag;
    part->extent.end = tag.end;
    alternative_cover(reading, tag);
}

static void annotate(Reading *reading, bool repeated, const char *directive, Range range)
{
    if (repeated)
        complain(reading, range, "a rule can have only one %s", directive);
    alternative_cover(reading, range);
}

void alternative_empty(Reading *reading, Range range)
{
    annotate(reading, range_length(latest(reading)->empty) > 0, "%empty", range);
    latest(reading)->empty = range;
}

void alternative_prec(Reading *reading, NameId name, Range range)
{
    annotate(reading, latest(reading)->prec != NO_NAME, "%prec", range);
    name_set_kind(reading, name, KIND_TOKEN, range);
    latest(reading)->prec = name;
    latest(reading)->syntax.prec = range;
}

void alternative_dprec(Reading *reading, int dprec, Range range)
{
    annotate(reading, latest(reading)->dprec != 0, "%dprec", range);
    if (dprec == 0)
        complain(reading, range, "%%dprec takes a positive number");
    latest(reading)->dprec = dprec;
    latest(reading)->syntax.dprec = range;
}

void alternative_merge(Reading *reading, Range tag, Range range)
{
    annotate(reading, latest(reading)->merge && reading->declared.glr, "%merge", range);
    latest(reading)->merge = text_copy(reading, range_inside(tag));
}

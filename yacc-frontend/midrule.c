#include "yacc-frontend/midrule.h"

#include "yacc-frontend/literal.h"
#include "yacc-frontend/names.h"

#include <limits.h>
#include <stdio.h>

typedef struct {
    Reading *reading;
    int count; /* Of the mid-rule actions so far. */
    Interner labels;
    Map labelled; /* From an alternative's first part and a label, to the place in it. */
} Namer;

/* The index of the first reference that is not before `offset`. */
static int reference_from(const Reading *reading, int offset)
{
    int low = 0, high = reading->references.len;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (reading->references.at[middle].begin < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool sets_value(const Reading *reading, const Part *part)
{
    int end = reference_from(reading, part->range.end);
    for (int i = reference_from(reading, part->range.begin); i < end; i++)
        if (*text_at(reading, reading->references.at[i]) == '$')
            return true;
    return false;
}

/* btyacc runs adjacent actions as one, up to the first that sets $$. */
static void join_actions(const Reading *reading, Alternative *alternative)
{
    Part *parts = &reading->parts.at[alternative->first_part];
    int count = 0;
    bool open = false;
    for (int i = 0; i < alternative->nparts; i++) {
        Part part = parts[i];
        if (open && part.kind != PART_SYMBOL)
            parts[count - 1].range.end = parts[count - 1].extent.end = part.extent.end;
        else
            parts[count++] = part;
        open = part.kind != PART_SYMBOL && !sets_value(reading, &part);
    }
    alternative->nparts = count;
}

/* The place of the part whose value a reference in the part at `own` stands for, or -1. */
static int resolve(const Namer *namer, const Alternative *alternative, int own, Range reference)
{
    const char *text = text_at(namer->reading, reference);
    if (*text == '$')
        return own;
    if (*text >= '0' && *text <= '9') {
        int number = read_digits(&text, 10, INT_MAX);
        return number <= own ? number - 1 : -1;
    }
    if (*text == '[')
        reference = range_inside(reference);
    int32_t label =
        intern_find(&namer->labels, text_at(namer->reading, reference), range_length(reference));
    return label < 0 ? -1 : map_get(&namer->labelled, map_key(alternative->first_part, label));
}

static bool *find_used_values(Namer *namer, const Alternative *alternative)
{
    const Reading *reading = namer->reading;
    const Part *parts = &reading->parts.at[alternative->first_part];
    bool *used = NEW_ARRAY(reading->scratch, bool, alternative->nparts);
    for (int own = 0; own < alternative->nparts; own++) {
        const Part *part = &parts[own];
        if (part->kind == PART_SYMBOL)
            continue;
        if (range_length(part->label)) {
            int32_t label = intern(&namer->labels, text_at(reading, part->label),
                                   range_length(part->label), NULL);
            *map_at(&namer->labelled, map_key(alternative->first_part, label)) = own;
        }
        int end = reference_from(reading, part->range.end);
        for (int i = reference_from(reading, part->range.begin); i < end; i++) {
            int place = resolve(namer, alternative, own, reading->references.at[i]);
            if (place >= 0)
                used[place] = true;
        }
    }
    return used;
}

static void name_midrule(Namer *namer, Part *part, bool used)
{
    Reading *reading = namer->reading;
    if (reading->alternatives.len + ++namer->count > LIMIT_RULES)
        give_up(reading, part->range, "the grammar has more than the limit of %d rules",
                LIMIT_RULES);
    char text[16];
    int length = snprintf(text, sizeof text, "%s@%d", used ? "" : "$", namer->count);
    part->name = name_get(reading, text, length, part->range);
    name_define(reading, part->name, part->range);
    if (range_length(part->tag))
        name_set_type(reading, part->name, text_copy(reading, range_inside(part->tag)), part->tag);
}

void midrules_name(Reading *reading)
{
    Namer namer = {reading, 0, {.arena = reading->scratch}, {.arena = reading->scratch}};
    for (int i = 0; i < reading->alternatives.len && !reading->stopped; i++) {
        Alternative *alternative = &reading->alternatives.at[i];
        if (reading->backtracking)
            join_actions(reading, alternative);
        const bool *used = NULL;
        for (int place = 0; place < alternative->nparts - 1; place++) {
            Part *part = &reading->parts.at[alternative->first_part + place];
            if (part->kind == PART_SYMBOL)
                continue;
            used = used ? used : find_used_values(&namer, alternative);
            name_midrule(&namer, part, used[place]);
        }
    }
}

#include "yacc-frontend/pragma_accept.h"

/* The index of the first alternative whose ':' or '|' is after `offset`. */
static int alternative_after(const Reading *reading, int offset)
{
    int low = 0, high = reading->tree->nalternatives;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (reading->tree->alternatives[middle].separator.begin < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool same_line(const Reading *reading, int a, int b)
{
    return source_line_of(reading->source, a) == source_line_of(reading->source, b);
}

/* `next` is where what comes after the alternative begins, or -1. */
static bool belongs_to(const Reading *reading, const SyntaxAlternative *alternative, Range range,
                       int next)
{
    Range epilogue = reading->tree->epilogue_mark;
    int end = alternative->whole.end;
    if (range.begin < MAX(end, alternative->semicolon.begin))
        return true;
    if (next >= 0 && next < range.begin)
        return false;
    if (range_is_empty(alternative->semicolon))
        return same_line(reading, end, range.begin) ||
               (next < 0 && (range_is_empty(epilogue) || range.begin < epilogue.begin));
    return same_line(reading, alternative->semicolon.begin, range.begin) &&
           !(next >= 0 && same_line(reading, range.end, next));
}

bool accept_attach(Reading *reading, Range range, const char *reason)
{
    if (range.begin < reading->tree->rules_mark.begin &&
        !syntax_alternative_at(reading->tree, range.begin))
        return false;
    const SyntaxAlternative *all = reading->tree->alternatives;
    int count = reading->tree->nalternatives, after = alternative_after(reading, range.begin);
    bool before_bar = after < count && *text_at(reading, all[after].separator) == '|';
    int next = after == count ? -1
               : before_bar   ? all[after].separator.begin
                              : all[after].rule->name.begin;
    if (after > 0 && belongs_to(reading, &all[after - 1], range, next)) {
        reading->accepts[after - 1] = reason;
        return true;
    }
    if (after == count)
        return false;
    if (before_bar) {
        reading->accepts[after] = reason;
        return true;
    }
    int lhs = all[after].rule->name.begin;
    for (int i = after; i < count && all[i].rule->name.begin == lhs && !reading->accepts[i]; i++)
        reading->accepts[i] = reason;
    return true;
}

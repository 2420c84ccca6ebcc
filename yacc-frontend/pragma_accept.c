#include "yacc-frontend/pragma_accept.h"

/* The index of the first alternative whose ':' or '|' is after `offset`. */
static int alternative_after(const Reading *reading, int offset)
{
    int low = 0, high = reading->alternatives.len;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (reading->alternatives.at[middle].syntax.separator.begin < offset)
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
static bool belongs_to(const Reading *reading, const Alternative *alternative, Range range,
                       int next)
{
    int end = alternative->syntax.whole.end;
    if (range.begin < MAX(end, alternative->semicolon))
        return true;
    if (next >= 0 && next < range.begin)
        return false;
    if (!alternative->semicolon)
        return same_line(reading, end, range.begin) ||
               (next < 0 && range.begin < reading->rules_end);
    return same_line(reading, alternative->semicolon, range.begin) &&
           !(next >= 0 && same_line(reading, range.end, next));
}

bool accept_attach(Reading *reading, Range range, const char *reason)
{
    if (range.begin < reading->declared.rules_offset)
        return false;
    Alternative *all = reading->alternatives.at;
    int count = reading->alternatives.len, after = alternative_after(reading, range.begin);
    bool before_bar = after < count && *text_at(reading, all[after].syntax.separator) == '|';
    int next = after == count ? -1
               : before_bar   ? all[after].syntax.separator.begin
                              : all[after].syntax.lhs.begin;
    if (after > 0 && belongs_to(reading, &all[after - 1], range, next)) {
        all[after - 1].accept = reason;
        return true;
    }
    if (after == count)
        return false;
    if (before_bar) {
        all[after].accept = reason;
        return true;
    }
    int lhs = all[after].syntax.lhs.begin;
    for (int i = after; i < count && all[i].syntax.lhs.begin == lhs && !all[i].accept; i++)
        all[i].accept = reason;
    return true;
}

#include "yacc-frontend/lexer/pattern.h"

#include <strings.h>

enum { CASE_BIT = 'a' - 'A', LONGEST_LISTED = 64 };

Pattern *pattern_byte(Arena *arena, ByteSet bytes)
{
    Pattern *pattern = pattern_list(arena, PATTERN_BYTE);
    pattern->bytes = bytes;
    return pattern;
}

Pattern *pattern_list(Arena *arena, PatternKind kind)
{
    Pattern *pattern = NEW(arena, Pattern);
    pattern->kind = kind;
    return pattern;
}

Pattern *pattern_append(Arena *arena, Pattern *list, const Pattern *part)
{
    VEC_PUSH(arena, list->parts, part);
    list->depth = MAX(list->depth, part->depth + 1);
    return list;
}

Pattern *pattern_repeat(Arena *arena, const Pattern *part, int least, int most)
{
    Pattern *pattern = pattern_append(arena, pattern_list(arena, PATTERN_REPEAT), part);
    pattern->least = least;
    pattern->most = most;
    return pattern;
}

static bool is_letter(int byte)
{
    return (byte | CASE_BIT) >= 'a' && (byte | CASE_BIT) <= 'z';
}

ByteSet bytes_between(int low, int high, bool caseless)
{
    ByteSet bytes = {{0}};
    for (int byte = low; byte <= high; byte++)
        bits_add(bytes.bits, byte);
    if (caseless && is_letter(low) && is_letter(high))
        for (int byte = low ^ CASE_BIT; byte <= (high ^ CASE_BIT); byte++)
            bits_add(bytes.bits, byte);
    return bytes;
}

bool bytes_of_class(const char *name, bool caseless, ByteSet *bytes)
{
    /* The ends of each range, as in the C locale.  A control class also has the byte 0. */
    static const char *const classes[][2] = {
        {"alnum", "09AZaz"},   {"alpha", "AZaz"},   {"blank", "\t\t  "}, {"cntrl", "\1\37\177\177"},
        {"digit", "09"},       {"graph", "!~"},     {"lower", "az"},     {"print", " ~"},
        {"punct", "!/:@[`{~"}, {"space", "\t\r  "}, {"upper", "AZ"},     {"xdigit", "09AFaf"},
    };
    bool negated = *name == '^';
    for (int i = 0; i < COUNT_OF(classes); i++) {
        if (strcasecmp(name + negated, classes[i][0]) != 0)
            continue;
        const char *ends = classes[i][1];
        *bytes = (ByteSet){{*ends == '\1'}};
        for (; *ends; ends += 2)
            *bytes = bytes_union(*bytes, bytes_between(ends[0], ends[1], caseless));
        if (negated)
            *bytes = bytes_minus(bytes_between(0, BYTE_VALUES - 1, false), *bytes);
        /* Flex finds [:^lower:] and [:^upper:] meaningless without case, and adds nothing. */
        if (negated && caseless && strlen(classes[i][1]) == 2 && is_letter(*classes[i][1]))
            *bytes = (ByteSet){{0}};
        return true;
    }
    return false;
}

ByteSet bytes_union(ByteSet one, ByteSet other)
{
    bits_merge(one.bits, other.bits, BYTE_SET_WORDS);
    return one;
}

ByteSet bytes_minus(ByteSet one, ByteSet other)
{
    bits_minus(one.bits, one.bits, other.bits, BYTE_SET_WORDS);
    return one;
}

static Strings byte_strings(Arena *arena, const ByteSet *bytes)
{
    Strings strings = {0};
    BITS_EACH (byte, bytes->bits, BYTE_SET_WORDS)
        if (byte && !(byte >= 'A' && byte <= 'Z' && bits_has(bytes->bits, byte | CASE_BIT)))
            VEC_PUSH(arena, strings, arena_strndup(arena, &(char){(char)byte}, 1));
    return strings;
}

static Strings product(Arena *arena, Strings heads, Strings tails, int most)
{
    Strings strings = {0};
    if ((int64_t)heads.len * tails.len > most)
        return strings;
    for (int i = 0; i < heads.len; i++) {
        for (int k = 0; k < tails.len; k++) {
            if (strlen(heads.at[i]) + strlen(tails.at[k]) > LONGEST_LISTED)
                return (Strings){0};
            VEC_PUSH(arena, strings, arena_printf(arena, "%s%s", heads.at[i], tails.at[k]));
        }
    }
    return strings;
}

static bool add_all(Arena *arena, Strings *all, Strings more, int most)
{
    for (int i = 0; i < more.len; i++)
        VEC_PUSH(arena, *all, more.at[i]);
    return more.len && all->len <= most;
}

/* NOLINTBEGIN(misc-no-recursion): the reader limits the depth of a pattern. */
Strings pattern_strings(Arena *arena, const Pattern *pattern, int most)
{
    Strings all = {0}, run = {0}, none = {0};
    VEC_PUSH(arena, run, "");
    switch (pattern->kind) {
    case PATTERN_BYTE:
        all = byte_strings(arena, &pattern->bytes);
        return all.len <= most ? all : none;
    case PATTERN_SERIES:
        for (int i = 0; i < pattern->parts.len && run.len; i++)
            run = product(arena, run, pattern_strings(arena, pattern->parts.at[i], most), most);
        return run;
    case PATTERN_CHOICE:
        for (int i = 0; i < pattern->parts.len; i++)
            if (!add_all(arena, &all, pattern_strings(arena, pattern->parts.at[i], most), most))
                return none;
        return all;
    case PATTERN_REPEAT:
        break;
    }
    if (pattern->most == UNBOUNDED || pattern->most > LONGEST_LISTED)
        return none;
    Strings part = pattern_strings(arena, pattern->parts.at[0], most);
    for (int count = 0; count <= pattern->most; count++) {
        if (count >= pattern->least && !add_all(arena, &all, run, most))
            return none;
        run = product(arena, run, part, most);
    }
    return all;
}
/* NOLINTEND(misc-no-recursion) */

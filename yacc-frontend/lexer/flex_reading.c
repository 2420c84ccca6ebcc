#include "yacc-frontend/lexer/flex_reading.h"

#include "base/utf8.h"
#include "yacc-frontend/literal.h"

enum { LONGEST_QUOTED = 60 };

Range whole_characters(const Source *source, Range range)
{
    range.begin = source_character_start(source, range.begin);
    while ((source->text[range.end] & 0xc0) == 0x80)
        range.end++;
    return range;
}

/* In a pattern any character is valid, so one that is hard to see causes an error somewhere else on
 * its line. */
static const char *hidden_cause(Arena *arena, const Source *source, int at)
{
    while (at > 0 && source->text[at - 1] != '\n')
        at--;
    while (at < source->length && source->text[at] != '\n') {
        int32_t code = 0;
        int length = utf8_read(source->text + at, source->length - at, &code);
        if (*literal_lookalike(code))
            return arena_printf(arena, "; this line has U+%04X%s", (unsigned)code,
                                literal_lookalike(code));
        at += MAX(length, 1);
    }
    return "";
}

void flex_fail(FlexReading *reading, Range range, const char *format, ...)
{
    if (reading->failed)
        return;
    reading->failed = true;
    va_list arguments;
    va_start(arguments, format);
    /* A range may begin in a rule and end in a definition. */
    range.end = MAX(range.begin, range.end);
    add_error(reading->arena, reading->errors, whole_characters(reading->file->source, range),
              "%s%s", arena_vprintf(reading->arena, format, arguments),
              hidden_cause(reading->arena, reading->file->source, range.begin));
    va_end(arguments);
}

const char *flex_text(const FlexReading *reading, Range range)
{
    return arena_strndup(reading->arena, reading->file->source->text + range.begin,
                         (size_t)range_length(range));
}

void flex_option(FlexReading *reading, Range word)
{
    const char *name = flex_text(reading, word);
    bool on = true;
    for (; starts_with(name, "no"); name += 2)
        on = !on;
    if (strcmp(name, "caseless") == 0 || strcmp(name, "case-insensitive") == 0)
        reading->file->caseless = on;
    else if (strcmp(name, "caseful") == 0 || strcmp(name, "case-sensitive") == 0)
        reading->file->caseless = !on;
    else if (strcmp(name, "default") == 0)
        reading->file->no_default = !on;
    else if (strcmp(name, "lex-compat") == 0)
        reading->lex_compatible = on;
    else if (strcmp(name, "posix-compat") == 0)
        reading->posix_compatible = on;
}

static bool add_condition(FlexReading *reading, const char *name)
{
    bool added;
    intern(&reading->condition_names, name, strlen(name), &added);
    if (added)
        VEC_PUSH(reading->arena, reading->file->conditions,
                 (StartCondition){name, reading->exclusive, -1});
    return added;
}

void flex_declare(FlexReading *reading, Range name)
{
    if (!add_condition(reading, flex_text(reading, name)))
        flex_fail(reading, name, "the start condition %.*s is declared twice", LONGEST_QUOTED,
                  flex_text(reading, name));
    if (reading->file->conditions.len > FLEX_CONDITION_LIMIT)
        flex_fail(reading, name, "there are more start conditions than the limit of %d",
                  FLEX_CONDITION_LIMIT);
}

void flex_define(FlexReading *reading, Range line)
{
    const char *text = reading->file->source->text;
    Range name = {line.begin, line.begin + (int)strcspn(text + line.begin, " \t")};
    Range body = {name.end + (int)strspn(text + name.end, " \t"), line.end};
    while (body.end > body.begin && strchr(" \t", text[body.end - 1]))
        body.end--;
    bool added;
    intern(&reading->definition_names, text + name.begin, (size_t)range_length(name), &added);
    if (added)
        VEC_PUSH(reading->arena, reading->definitions, body);
    else
        flex_fail(reading, name, "%.*s is defined twice", LONGEST_QUOTED, flex_text(reading, name));
}

int flex_escape(const char *text, int length)
{
    static const char letters[] = "abfnrtv", codes[] = "\a\b\f\n\r\t\v";
    const char *digits = text + 1 + (text[1] == 'x');
    if (text[1] == 'x' && length > 2)
        return read_digits(&digits, 16, length - 2);
    if (text[1] >= '0' && text[1] <= '7')
        return read_digits(&digits, 8, length - 1) % BYTE_VALUES;
    const char *letter = text[1] ? strchr(letters, text[1]) : NULL;
    return letter ? codes[letter - letters] : (unsigned char)text[1];
}

void flex_open_group(FlexReading *reading, const char *letters)
{
    int flags = flex_flags(reading);
    for (bool on = true; *letters && *letters != ':'; letters++) {
        int flag = *letters == 'i' ? FLAG_CASELESS : *letters == 's' ? FLAG_DOT_ALL : FLAG_EXTENDED;
        if (*letters == '-')
            on = false;
        else
            flags = on ? flags | flag : flags & ~flag;
    }
    VEC_PUSH(reading->arena, reading->flags, flags);
}

void flex_enter(FlexReading *reading, Range name)
{
    int id = intern_find(&reading->condition_names, reading->file->source->text + name.begin,
                         (size_t)range_length(name));
    if (range_is_empty(name))
        for (id = 0; id < reading->file->conditions.len; id++)
            VEC_PUSH(reading->arena, reading->scope, id);
    else if (id >= 0)
        VEC_PUSH(reading->arena, reading->scope, id);
    else
        flex_fail(reading, name, "the start condition %.*s is not declared", LONGEST_QUOTED,
                  flex_text(reading, name));
}

Pattern *flex_repeat(FlexReading *reading, const Pattern *part, Range bounds)
{
    const char *at = flex_text(reading, bounds);
    int least = *at == '+', most = *at == '?' ? 1 : UNBOUNDED;
    if (*at++ == '{') {
        least = most = read_digits(&at, 10, range_length(bounds));
        if (*at++ == ',')
            most = *at == '}' ? UNBOUNDED : read_digits(&at, 10, range_length(bounds));
        if (most == UNBOUNDED ? least == 0 : most == 0 || most < least)
            flex_fail(reading, bounds, "flex does not allow these bounds of a repetition");
    }
    if (part->depth > FLEX_DEPTH_LIMIT)
        flex_fail(reading, bounds, "the pattern nests deeper than the limit of %d",
                  FLEX_DEPTH_LIMIT);
    return pattern_repeat(reading->arena, part, least, most);
}

/* A rule that names no condition is active in the inclusive ones; but an <<EOF>> rule, in all that
 * have none yet. */
static IntVec conditions_of(FlexReading *reading, const FlexRule *rule)
{
    IntVec conditions = {0};
    ids_append(reading->arena, &conditions, ids_of(&reading->scope));
    ids_sort_unique(&conditions);
    for (int id = 0; !reading->scope.len && id < reading->file->conditions.len; id++) {
        const StartCondition *condition = &reading->file->conditions.at[id];
        if (rule->pattern ? !condition->exclusive : condition->eof_rule < 0)
            VEC_PUSH(reading->arena, conditions, id);
    }
    return conditions;
}

void flex_add_rule(FlexReading *reading, FlexRule rule, bool shares_next)
{
    FlexFile *file = reading->file;
    rule.conditions = conditions_of(reading, &rule);
    reading->ntokens += rule.conditions.len / 8;
    for (int i = 0; !rule.pattern && i < rule.conditions.len; i++)
        if (file->conditions.at[rule.conditions.at[i]].eof_rule < 0)
            file->conditions.at[rule.conditions.at[i]].eof_rule = file->rules.len;
    for (; !shares_next && reading->awaiting; reading->awaiting--)
        file->rules.at[file->rules.len - reading->awaiting].action = rule.action;
    reading->awaiting += shares_next;
    VEC_PUSH(reading->arena, file->rules, rule);
}

FlexReading flex_begin(Arena *arena, const Source *source, ReadErrors *errors)
{
    FlexReading reading = {arena,
                           NEW(arena, FlexFile),
                           errors,
                           .condition_names.arena = arena,
                           .definition_names.arena = arena,
                           .end = source->length};
    reading.file->source = source;
    add_condition(&reading, "INITIAL");
    return reading;
}

FlexFile *flex_finish(FlexReading *reading)
{
    if (reading->failed && !reading->file->too_large)
        return NULL;
    FlexRule fallback = {
        .pattern = pattern_byte(reading->arena, bytes_between(0, BYTE_VALUES - 1, false))};
    flex_enter(reading, (Range){0, 0});
    flex_add_rule(reading, fallback, false);
    return reading->file;
}

#include "fix/layout.h"

int line_of_rule(const FileContext *file, const Rule *rule)
{
    return source_line_of(file->source, rule->syntax.body.begin);
}

bool range_has(const Source *source, Range range, const char *needle)
{
    int length = (int)strlen(needle);
    for (int at = range.begin; at + length <= range.end; at++)
        if (source->text[at] == *needle && memcmp(source->text + at, needle, (size_t)length) == 0)
            return true;
    return false;
}

static bool has_comment(const Source *source, Range range)
{
    return range_has(source, range, "/*") || range_has(source, range, "//");
}

static int back_over_blanks(const char *text, int at)
{
    while (at > 0 && (text[at - 1] == ' ' || text[at - 1] == '\t'))
        at--;
    return at;
}

static int over(const char *text, int at, const char *chars)
{
    return at + (int)strspn(text + at, chars);
}

static bool begins_line(const char *text, int at)
{
    at = back_over_blanks(text, at);
    return at == 0 || text[at - 1] == '\n';
}

static Edit insertion(int at, const char *text)
{
    return (Edit){{at, at}, text};
}

/* The end of the line, if no more than ';' and comments stand between; else `at` itself. */
static int past_comments(const char *text, int at)
{
    int end = at + (int)strcspn(text + at, "\n"), next = over(text, at, " \t;");
    while (starts_with(text + next, "/*")) {
        const char *close = strstr(text + next + 2, "*/");
        if (!close || close - text > end)
            return at;
        next = over(text, (int)(close - text) + 2, " \t");
    }
    return next == end || starts_with(text + next, "//") ? end : at;
}

Edit declare_last(const FileContext *file, const char *line)
{
    const char *text = file->source->text;
    int at = file->written->declared.rules_offset;
    if (!begins_line(text, at))
        return insertion(at, arena_printf(file->arena, "\n%s\n", line));
    at = back_over_blanks(text, at);
    while (at > 1 && text[at - 2] == '\n')
        at--;
    return insertion(at, arena_printf(file->arena, "%s\n", line));
}

Edit declare_above(const FileContext *file, int below, const char *declaration)
{
    const Declarations *declared = &file->written->declared;
    const char *text = file->source->text;
    Range level = declared->nlevels ? declared->levels[MAX(below - 1, 0)].range : (Range){0, 0};
    bool among_rules = level.begin > declared->rules_offset;
    if (declared->nlevels == 0 || (below == 0 && among_rules))
        return declare_last(file, declaration);
    if (among_rules)
        return insertion(level.end, arena_printf(file->arena, ";\n%s", declaration));
    if (below > 0)
        return insertion(past_comments(text, level.end),
                         arena_printf(file->arena, "\n%s", declaration));
    int at = begins_line(text, level.begin) ? back_over_blanks(text, level.begin) : level.begin;
    return insertion(at, arena_printf(file->arena, "%s\n", declaration));
}

Edit annotate_rule(const FileContext *file, const Rule *rule, Range old, const char *annotation)
{
    if (!range_is_empty(old))
        return (Edit){old, annotation};
    int at = rule->syntax.body.end;
    const char *gap = strchr(" \t\n;", file->source->text[at]) ? "" : " ";
    return insertion(at, arena_printf(file->arena, " %s%s", annotation, gap));
}

/* With the blanks before it, or with its line if nothing else is left there. */
static Edit deletion(const char *text, Range range)
{
    int after = over(text, range.end, " \t");
    if (!begins_line(text, range.begin))
        return (Edit){{back_over_blanks(text, range.begin), range.end}, ""};
    if (text[after] == '\n')
        return (Edit){{back_over_blanks(text, range.begin), after + 1}, ""};
    return (Edit){{range.begin, after}, ""};
}

/* The alternative that is written next after the same left side, or NULL. */
static const Rule *next_alternative(const Grammar *grammar, const Rule *rule)
{
    const Rule *next = NULL;
    for (const Rule *other = grammar->rules; other < grammar->rules + grammar->nrules_written;
         other++)
        if (other->lhs == rule->lhs && other->syntax.lhs.begin == rule->syntax.lhs.begin &&
            other->syntax.separator.begin > rule->syntax.separator.begin &&
            (!next || other->syntax.separator.begin < next->syntax.separator.begin))
            next = other;
    return next;
}

/* The first alternative has no bar of its own, so it takes that of the first one that stays. */
static bool delete_first(const FileContext *file, const Rule *rule, IntVec *rest, Edits *edits)
{
    const Source *source = file->source;
    const Grammar *grammar = file->written;
    const Rule *last = rule, *next = next_alternative(grammar, rule);
    for (int place; next && (place = ids_find(rest, (RuleId)(next - grammar->rules))) >= 0;) {
        rest->at[place] = NO_RULE;
        last = next;
        next = next_alternative(grammar, next);
    }
    Range gone = {next ? rule->syntax.whole.begin : rule->syntax.lhs.begin, last->syntax.whole.end};
    if (has_comment(source, gone))
        return false;
    if (!next) {
        int end = over(source->text, gone.end, " \t\n");
        if (source->text[end] == ';')
            gone.end = end + 1;
        VEC_PUSH(file->arena, *edits, deletion(source->text, gone));
    } else if (has_comment(source, (Range){gone.end, next->syntax.whole.begin})) {
        if (!range_is_empty(gone))
            VEC_PUSH(file->arena, *edits, (Edit){gone, ""});
        VEC_PUSH(file->arena, *edits, (Edit){next->syntax.separator, " "});
    } else {
        gone.end = next->syntax.whole.begin;
        VEC_PUSH(file->arena, *edits, (Edit){gone, range_is_empty(rule->syntax.whole) ? " " : ""});
    }
    return true;
}

bool delete_rules(const FileContext *file, const IntVec *rules, Edits *edits)
{
    const Source *source = file->source;
    IntVec rest = {COPY_ARRAY(file->arena, rules->at, rules->len), rules->len, rules->len};
    ids_sort(rest.at, rest.len);
    for (int i = 0; i < rest.len; i++) {
        if (rest.at[i] == NO_RULE)
            continue;
        const Rule *rule = &file->written->rules[rest.at[i]];
        Range gone = {rule->syntax.separator.begin, rule->syntax.whole.end};
        if (source->text[gone.begin] == ':') {
            if (!delete_first(file, rule, &rest, edits))
                return false;
        } else if (has_comment(source, gone)) {
            return false;
        } else {
            VEC_PUSH(file->arena, *edits, deletion(source->text, gone));
        }
    }
    return true;
}

bool edits_overlap(const Edits *edits)
{
    for (int i = 0; i < edits->len; i++)
        for (int j = 0; j < i; j++)
            if (edits->at[i].range.begin < edits->at[j].range.end &&
                edits->at[j].range.begin < edits->at[i].range.end)
                return true;
    return false;
}

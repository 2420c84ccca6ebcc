#include "diagnose/baseline/format.h"

#include "base/escape.h"
#include "base/utf8.h"

#include <limits.h>
#include <stdlib.h>

#define SIGNATURE "yacc-ambcheck baseline "
#define FIRST_LINE SIGNATURE "1"

static bool is_merge_marker(const char *line)
{
    return starts_with(line, "<<<<<<<") || starts_with(line, "|||||||") ||
           starts_with(line, "=======") || starts_with(line, ">>>>>>>");
}

/* What is wrong with a line that is not blank and no comment, or NULL. */
static const char *fault(const char *line, bool first)
{
    if (is_merge_marker(line))
        return "the baseline has an unresolved merge conflict";
    if (starts_with(line, SIGNATURE) && strcmp(line, FIRST_LINE) != 0)
        return "the baseline is of a version that this release cannot read";
    if (first && strcmp(line, FIRST_LINE) != 0)
        return "not a baseline: it does not begin with '" FIRST_LINE "'";
    const char *tab = strchr(line, '\t');
    return tab && !tab[1] ? "the entry names a grammar, but no finding" : NULL;
}

/* A token's alias may hold any character, and a baseline is read in terminals and in reviews.  So
 * a control character is written as \u{1b}.  No alias that Bison accepts has that form, so the
 * lines of older files, which hold such characters as they are, keep their meaning.  The escapes
 * of C stay as the grammar has them, and "\\" is passed over as a pair. */
static void print_key(Text *out, const char *key)
{
    for (const char *at = key, *end = key + strlen(key); at < end;) {
        int32_t code = 0, next = 0;
        int length = utf8_read(at, end - at, &code);
        if (length && at + length < end)
            utf8_read(at + length, end - at - length, &next);
        bool misleads =
            code == '\\' && ((next && is_control_character(next)) || starts_with(at, "\\u{"));
        if (length && (is_control_character(code) || misleads)) {
            text_printf(out, "\\u{%x}", (unsigned)code);
        } else {
            length = starts_with(at, "\\\\") ? 2 : MAX(length, 1);
            text_append(out, at, length);
        }
        at += length;
    }
}

/* The length of the escape at `at`, or 0 if print_key did not write one there. */
static int read_escape(const char *at, int32_t *code)
{
    int digits = starts_with(at, "\\u{") ? (int)strspn(at + 3, "0123456789abcdef") : 0;
    if (digits == 0 || digits > 4 || at[3 + digits] != '}')
        return 0;
    *code = (int32_t)strtol(at + 3, NULL, 16);
    return *code == '\\' || (*code && is_control_character(*code)) ? digits + 4 : 0;
}

/* In place, since an escape is longer than its character. */
static const char *read_key(char *key)
{
    char *to = key;
    for (const char *at = key; *at;) {
        int32_t code;
        int length = read_escape(at, &code);
        if (length) {
            to += utf8_write(code, to);
            at += length;
            continue;
        }
        if (starts_with(at, "\\\\"))
            *to++ = *at++;
        *to++ = *at++;
    }
    *to = '\0';
    return key;
}

Baseline baseline_parse(Arena *arena, const Source *source, ReadErrors *errors)
{
    Baseline baseline = {0};
    bool first = true;
    for (int number = 1; number <= source->nlines; number++) {
        Range range = source_line(source, number);
        char *line = arena_strndup(arena, source->text + range.begin, range.end - range.begin);
        if (!line[strspn(line, " \t")] || *line == '#')
            continue;
        const char *message = fault(line, first);
        if (message) {
            add_error(arena, errors, range, "%s", message);
            return (Baseline){0};
        }
        first = false;
        char *tab = strchr(line, '\t');
        if (tab)
            *tab = '\0';
        if (strcmp(line, FIRST_LINE) != 0)
            VEC_PUSH(arena, baseline,
                     (BaselineEntry){tab ? line : "", read_key(tab ? tab + 1 : line), number});
    }
    if (first)
        add_error(arena, errors, (Range){0}, "%s", fault("", true));
    return baseline;
}

static int compare_entries(const void *left, const void *right)
{
    const BaselineEntry *a = left, *b = right;
    int order = strcmp(a->grammar, b->grammar);
    return order ? order : strcmp(a->key, b->key);
}

/* If not, it follows an empty name, so that it is not taken for something else. */
static bool can_stand_alone(const char *key)
{
    return key[strspn(key, " ")] && *key != '#' && !is_merge_marker(key) &&
           !starts_with(key, SIGNATURE);
}

void baseline_print(Text *out, Baseline *baseline)
{
    text_puts(out, FIRST_LINE "\n"
                              "# What --baseline accepts.  "
                              "To merge two versions, keep the lines of both.\n");
    if (baseline->len)
        qsort(baseline->at, baseline->len, sizeof *baseline->at, compare_entries);
    for (int i = 0; i < baseline->len; i++) {
        const BaselineEntry *entry = &baseline->at[i];
        if (i > 0 && compare_entries(entry - 1, entry) == 0)
            continue;
        if (*entry->grammar || !can_stand_alone(entry->key))
            text_printf(out, "%s\t", entry->grammar);
        print_key(out, entry->key);
        text_puts(out, "\n");
    }
}

/* The folder that holds `path`, from the root and with a final slash; NULL if there is none. */
static const char *real_folder(Arena *arena, const char *path)
{
    char real[PATH_MAX];
    const char *slash = strrchr(path, '/');
    if (!realpath(slash ? arena_strndup(arena, path, slash + 1 - path) : ".", real))
        return NULL;
    return arena_printf(arena, "%s%s", real, real[1] ? "/" : "");
}

const char *baseline_grammar_name(Arena *arena, const char *baseline_path, const char *path)
{
    const char *from = real_folder(arena, baseline_path), *to = real_folder(arena, path);
    const char *slash = strrchr(path, '/');
    Text name = {.arena = arena};
    if (from && to && strcmp(path, "-") != 0) {
        size_t shared = 0;
        for (size_t i = 0; from[i] && from[i] == to[i]; i++)
            shared = from[i] == '/' ? i + 1 : shared;
        for (const char *rest = from + shared; *rest; rest++)
            text_puts(&name, *rest == '/' ? "../" : "");
        escape_uri(&name, to + shared);
    }
    escape_uri(&name, slash ? slash + 1 : path);
    return text_string(&name);
}

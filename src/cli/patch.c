#include "cli/patch.h"

#include "base/escape.h"

#include <string.h>

enum {
    CONTEXT = 3,
    MOST_CHANGES = 2000, /* Past this many changed lines, the whole file is replaced. */
};

typedef VEC(Bytes) Lines;

typedef struct {
    char sign;              /* ' ', '-' or '+' */
    int old_line, new_line; /* How many lines of each file come before it. */
} DiffStep;

typedef VEC(DiffStep) Script;

static Lines split_lines(Arena *arena, Bytes text)
{
    Lines lines = {0};
    VEC_RESERVE(arena, lines, 1);
    for (size_t at = 0, size; at < text.size; at += size) {
        const char *end = memchr(text.at + at, '\n', text.size - at);
        size = end ? (size_t)(end - text.at) + 1 - at : text.size - at;
        VEC_PUSH(arena, lines, (Bytes){text.at + at, size});
    }
    return lines;
}

/* reach[d][i] is how many old lines a script with d changes, i of them deletions, can cover.
 * Does the best such script end its changes with an insertion? */
static bool ends_by_inserting(int *const *reach, int d, int i)
{
    return i == 0 || (i < d && reach[d - 1][i - 1] < reach[d - 1][i]);
}

/* Where its last change leaves it in the old file. */
static int after_change(int *const *reach, int d, int i)
{
    if (d == 0)
        return 0;
    return ends_by_inserting(reach, d, i) ? reach[d - 1][i] : reach[d - 1][i - 1] + 1;
}

static Script trace_back(Arena *arena, int *const *reach, int d, int i)
{
    Script script = {0};
    for (; d >= 0; d--) {
        int shift = d - 2 * i, start = after_change(reach, d, i);
        for (int x = reach[d][i] - 1; x >= start; x--)
            VEC_PUSH(arena, script, (DiffStep){' ', x, x + shift});
        if (d == 0)
            break;
        bool inserts = ends_by_inserting(reach, d, i);
        VEC_PUSH(arena, script,
                 (DiffStep){inserts ? '+' : '-', start - !inserts, start + shift - inserts});
        i -= !inserts;
    }
    for (int low = 0, high = script.len - 1; low < high; low++, high--) {
        DiffStep step = script.at[low];
        script.at[low] = script.at[high];
        script.at[high] = step;
    }
    return script;
}

static Script compare(Arena *arena, Lines old, Lines new)
{
    int **reach = NEW_ARRAY(arena, int *, MOST_CHANGES);
    for (int d = 0; d < MOST_CHANGES; d++) {
        reach[d] = NEW_ARRAY(arena, int, d + 1);
        for (int i = 0; i <= d; i++) {
            int x = after_change(reach, d, i), shift = d - 2 * i;
            while (x < old.len && x + shift < new.len &&bytes_equal(old.at[x], new.at[x + shift]))
                x++;
            reach[d][i] = x;
            if (x == old.len && x + shift == new.len)
                return trace_back(arena, reach, d, i);
        }
    }
    Script script = {0};
    for (int x = 0; x < old.len; x++)
        VEC_PUSH(arena, script, (DiffStep){'-', x, 0});
    for (int y = 0; y < new.len; y++)
        VEC_PUSH(arena, script, (DiffStep){'+', old.len, y});
    return script;
}

/* A name with unusual characters is quoted as in C, as GNU diff and git do. */
static void print_header(Text *out, const char *mark, const char *name)
{
    Text quoted = {.arena = out->arena};
    for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
        bool plain = *at >= ' ' && *at <= '~' && *at != '"' && *at != '\\';
        text_printf(&quoted, plain ? "%c" : "\\%03o", *at);
    }
    const char *quote = strchr(name, ' ') || strcmp(name, text_string(&quoted)) != 0 ? "\"" : "";
    text_printf(out, "%s %s%s%s\n", mark, quote, text_string(&quoted), quote);
}

static void print_line(Text *out, char sign, Bytes line, bool terminal)
{
    bool ended = line.at[line.size - 1] == '\n';
    text_append(out, &sign, 1);
    for (size_t from = 0, at = 0, size = line.size - ended; at <= size; at++) {
        if (at < size && !(terminal && line.at[at] == '\t'))
            continue;
        if (terminal)
            escape_bytes(out, ESCAPE_TERMINAL, line.at + from, at - from);
        else
            text_append(out, line.at + from, at - from);
        text_puts(out, at < size ? "\t" : "\n");
        from = at + 1;
    }
    if (!ended)
        text_puts(out, "\\ No newline at end of file\n");
}

/* Where the hunk that has a change at `first` ends. */
static int hunk_end(Script script, int first)
{
    int last = first;
    for (int i = first; i < script.len && i <= last + 2 * CONTEXT + 1; i++)
        if (script.at[i].sign != ' ')
            last = i;
    return MIN(script.len, last + CONTEXT + 1);
}

static void print_hunk_header(Text *out, const DiffStep *steps, int count)
{
    int removed = 0, added = 0;
    for (int i = 0; i < count; i++) {
        removed += steps[i].sign != '+';
        added += steps[i].sign != '-';
    }
    text_printf(out, "@@ -%d,%d +%d,%d @@\n", steps->old_line + (removed > 0), removed,
                steps->new_line + (added > 0), added);
}

void patch_print(Text *out, const char *name, Bytes before, Bytes after, bool terminal)
{
    if (bytes_equal(before, after))
        return;
    Lines old = split_lines(out->arena, before), new = split_lines(out->arena, after);
    Script script = compare(out->arena, old, new);
    print_header(out, "---", name);
    print_header(out, "+++", name);
    for (int change = 0; change < script.len; change++) {
        if (script.at[change].sign == ' ')
            continue;
        int begin = MAX(0, change - CONTEXT), end = hunk_end(script, change);
        print_hunk_header(out, script.at + begin, end - begin);
        for (const DiffStep *step = script.at + begin; step < script.at + end; step++)
            print_line(out, step->sign,
                       step->sign == '+' ? new.at[step->new_line] : old.at[step->old_line],
                       terminal);
        change = end - 1;
    }
}

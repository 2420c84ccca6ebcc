#include "cli/ask.h"

#include "base/escape.h"
#include "cli/console.h"
#include "cli/values.h"

#include <unistd.h>

static void put_line(Text *out, const char *label, const char *text)
{
    if (!text)
        return;
    text_puts(out, label);
    escape_string(out, ESCAPE_TERMINAL, text);
    text_puts(out, "\n");
}

static void show_finding(Text *out, const FileContext *file, const Diagnostic *finding)
{
    Arena *arena = out->arena;
    const Ambiguity *ambiguity = finding->ambiguity;
    Position at = source_position(file->source, finding->range.begin);
    put_line(out, "\n",
             arena_printf(arena, "%s:%d:%d: '%s' is ambiguous: %s", file->source->name, at.line,
                          at.screen_column,
                          symbol_name(file->analysis->grammar, ambiguity->nonterminal),
                          ambiguity->cause));
    for (int side = 0; side < 2; side++) {
        const FindingReading *reading = &ambiguity->readings[side];
        put_line(out, arena_printf(arena, "  reading %c: ", 'A' + side),
                 arena_printf(arena, "%s%s", reading->source ? reading->source : reading->line,
                              ambiguity->taken == side ? "   (the parser's today)" : ""));
    }
    for (int i = 0; i < finding->nfixes; i++) {
        const Fix *fix = &finding->fixes[i];
        const char *keeps =
            fix->keeps < 0 ? "" : arena_printf(arena, "reading %c: ", 'A' + fix->keeps);
        put_line(out, arena_printf(arena, "  %d) %s", i + 1, keeps), fix->title);
        put_line(out, "     before:  ", fix->before);
        put_line(out, "     after:   ", fix->after);
        put_line(out, "     caution: ", fix->caveat);
    }
}

/* Byte by byte, so that the answers to later questions stay unread.  NULL at the end of the input,
 * or if a signal comes. */
static const char *read_answer(Arena *arena)
{
    enum { LONGEST = 80 };
    Text line = {.arena = arena};
    for (char c; read(STDIN_FILENO, &c, 1) == 1;) {
        if (c == '\n')
            return text_string(&line);
        if (!strchr(" \t\r", c) && line.chars.len < LONGEST)
            text_append(&line, &c, 1);
    }
    return line.chars.len ? text_string(&line) : NULL;
}

int ask_which_fix(void *console, const FileContext *file, const Diagnostic *finding)
{
    Text question = {.arena = file->arena};
    show_finding(&question, file, finding);
    for (;; question = (Text){.arena = file->arena}) {
        text_printf(&question,
                    "Which is meant?  A number up to %d, s to skip, or q to skip the rest: ",
                    finding->nfixes);
        console_errors(console, &question);
        const char *answer = read_answer(file->arena);
        uint64_t number;
        if (!isatty(STDIN_FILENO) || !answer) {
            question = (Text){.arena = file->arena};
            text_puts(&question, "\n");
            console_errors(console, &question);
        }
        if (!answer || strcmp(answer, "q") == 0)
            return ANSWER_QUIT;
        if (strcmp(answer, "s") == 0)
            return ANSWER_SKIP;
        if (parse_number(answer, 1, (uint64_t)finding->nfixes, &number))
            return (int)number - 1;
    }
}

/* yacc-ambcheck: read the command line, and do one of the things that it can ask for.
 *
 * To check files, run.c reads each one, hands it to driver/analyze.h, and has report/report.h print
 * the result.  The driver is the list of phases:
 *
 *     text -> grammar -> LR tables -> conflicts -> engines -> diagnostics -> fixes
 *
 * --wrap (wrap.c) does the same for the grammar in a generator's command, and then runs that
 * command.  --lsp (serve.c) gives an editor's texts to the same driver. */
#include "config.h"

#include "cli/serve.h"
#include "cli/signals.h"
#include "cli/wrap.h"

#include <stdio.h>

typedef struct {
    int argc;
    char **argv;
    Console console;
    int status;
} Program;

static int dispatch(Arena *arena, Options *options, Console *console)
{
    Text text = {.arena = arena};
    if (options->mode != MODE_LSP)
        arena_keep_freed_memory();
    switch (options->mode) {
    case MODE_CHECK:
        return run_files(arena, options, console);
    case MODE_WRAP:
        return wrap_run(arena, options, console);
    case MODE_LSP:
        return serve_editor(arena, options, console);
    case MODE_HELP:
        options_help(&text);
        break;
    case MODE_VERSION:
        text_puts(&text, PACKAGE_STRING "\n");
        break;
    }
    console_report(console, &text);
    return EXIT_CLEAN;
}

static void run_program(Arena *arena, void *context)
{
    Program *program = context;
    Options options = {0};
    const char *mistake = options_parse(arena, &options, program->argc, program->argv);
    Settings *settings = &options.check.settings;
    settings->stop = signals_catch();
    if (options.timeout > 0)
        settings->stop->deadline = clock_seconds() + options.timeout;

    Console *console = &program->console;
    console_open(console, &options, settings);
    if (mistake) {
        console_say(console, arena, "error: %s", mistake);
        console_say(console, arena, "try 'yacc-ambcheck --help'");
        return;
    }
    int status = dispatch(arena, &options, console);
    if (signals_interrupted())
        console_say(console, arena, "interrupted");
    program->status = status;
}

int main(int argc, char **argv)
{
    Program program = {argc, argv, .status = EXIT_TROUBLE};
    Arena *arena;
    bool finished = arena_run(&arena, NULL, 0, run_program, &program) == MEMORY_OK;
    if (!console_close(&program.console))
        program.status = EXIT_TROUBLE;
    if (!finished)
        fputs("yacc-ambcheck: error: out of memory\n", stderr);
    arena_free(arena);
    return program.status;
}

/* yacc-ambcheck: read the command line, and do one of the things that it can ask for.
 *
 * For each file, run.c takes the path
 *     read -> grammar -> LR tables -> conflicts -> provers and finders -> explain -> report
 * of which driver/analyze.h is the middle, and check/ the schedule of engines. */
#include "config.h"

#include "cli/baseline_file.h"
#include "cli/signals.h"
#include "cli/wrap.h"
#include "lsp/server.h"

#include <stdio.h>
#include <unistd.h>

typedef struct {
    int argc;
    char **argv;
    Console console;
    int status;
} Program;

static int serve(Arena *arena, const Options *options, Console *console)
{
    BaselineFile baseline_file;
    if (!baseline_file_open(&baseline_file, arena, options, console))
        return EXIT_TROUBLE;
    CheckOptions result = baseline_file_apply(&baseline_file, arena, "-", options->check);
    return lsp_serve(STDIN_FILENO, STDOUT_FILENO, &result);
}

static int dispatch(Arena *arena, Options *options, Console *console)
{
    Text text = {.arena = arena};
    switch (options->mode) {
    case MODE_CHECK:
        return run_files(arena, options, console);
    case MODE_WRAP:
        return wrap_run(arena, options, console);
    case MODE_LSP:
        return serve(arena, options, console);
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

#include "cli/wrap.h"

#include "cli/paths.h"
#include "cli/signals.h"

#include <assert.h>
#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <unistd.h>

/* All of Bison's options that take a separate value, and those that matter here.  Others may be
 * skipped unknown; these are needed to tell a value from the grammar. */
static const char bison_letters[] = "-:D:F:L:M:S:b:o:p:r:H::W::f::g::x::hVu";
static const struct option bison_names[] = {
    {"define", required_argument, NULL, 'D'},
    {"force-define", required_argument, NULL, 'F'},
    {"file-prefix", required_argument, NULL, 'b'},
    {"file-prefix-map", required_argument, NULL, 'M'},
    {"language", required_argument, NULL, 'L'},
    {"name-prefix", required_argument, NULL, 'p'},
    {"output", required_argument, NULL, 'o'},
    {"output-file", required_argument, NULL, 'o'},
    {"report", required_argument, NULL, 'r'},
    {"report-file", required_argument, NULL, 'r'},
    {"skeleton", required_argument, NULL, 'S'},
    {"style", required_argument, NULL, 'S'},
    {"defines", optional_argument, NULL, 'H'},
    {"help", no_argument, NULL, 'h'},
    {"print-datadir", no_argument, NULL, 'h'},
    {"print-localedir", no_argument, NULL, 'h'},
    {"update", no_argument, NULL, 'u'},
    {"version", no_argument, NULL, 'V'},
    {0},
};

/* The grammar that the command would make a parser from, or NULL.  Takes over its -D and -F. */
static const char *read_command(Arena *arena, Options *options)
{
    char **command = options->command;
    const char *grammar = NULL;
    int count = 0;
    while (command[count])
        count++;
    optind = 0;
    for (int code; (code = getopt_long(count, command, bison_letters, bison_names, NULL)) != -1;) {
        if (code == 'h' || code == 'V' || code == 'u')
            return NULL;
        if (code == 'D' || code == 'F')
            options_define(arena, options, optarg, code == 'F');
        if (code == 1)
            grammar = optarg;
    }
    /* The last word also counts after "--", and after an option such as -r, which takes a value
     * in Bison but none in Berkeley Yacc. */
    if (optind < count || (!grammar && count > 1 && path_is_regular(command[count - 1])))
        return command[count - 1];
    return grammar;
}

/* Automake's ylwrap runs the generator in a folder "ylwrapPID" below make's, and puts make's
 * folder before the grammar's name.  If that is where we are, returns the folder's name. */
static const char *ylwrap_folder(Arena *arena, const char *grammar)
{
    static const char prefix[] = "/ylwrap";
    char here[PATH_MAX];
    const char *name = *grammar == '/' && getcwd(here, sizeof here) ? strrchr(here, '/') : NULL;
    if (!name || !starts_with(name, prefix))
        return NULL;
    const char *digits = name + sizeof prefix - 1;
    return *digits && !digits[strspn(digits, "0123456789")] ? arena_strdup(arena, name + 1) : NULL;
}

/* An absolute path, without its first part if that is the working folder. */
static const char *from_here(Arena *arena, const char *path)
{
    for (const char *slash = path; slash; slash = strchr(slash + 1, '/'))
        if (slash[1] != '/' && paths_are_same(arena_strndup(arena, path, slash + 1 - path), "."))
            return slash + 1;
    return path;
}

static ExitStatus check(Arena *arena, Options *options, Console *console, const char *grammar)
{
    if (strcmp(grammar, "-") == 0 || (access(grammar, F_OK) == 0 && !path_is_regular(grammar))) {
        console_say(console, arena, "error: --wrap needs a file that can be read twice, not '%s'",
                    grammar);
        return EXIT_TROUBLE;
    }
    /* Check from make's folder, where the names in options and in messages are the user's. */
    const char *folder = ylwrap_folder(arena, grammar);
    bool moved = folder && chdir("..") == 0;
    VEC_PUSH(arena, options->files, moved ? from_here(arena, grammar) : grammar);
    ExitStatus status = run_files(arena, options, console);
    if (moved && chdir(folder) != 0) {
        console_say(console, arena, "error: cannot return to '%s': %s", folder, strerror(errno));
        return EXIT_TROUBLE;
    }
    return status;
}

ExitStatus wrap_run(Arena *arena, Options *options, Console *console)
{
    const char *program = options->command[0];
    assert(program);
    const char *grammar = read_command(arena, options);
    ExitStatus status = grammar ? check(arena, options, console, grammar) : EXIT_CLEAN;
    if (status != EXIT_CLEAN || console->write_error)
        return status;
    signals_restore();
    if (signals_interrupted())
        return EXIT_UNDECIDED;
    execvp(program, options->command);
    console_say(console, arena, "error: cannot run '%s': %s", program, strerror(errno));
    return EXIT_TROUBLE;
}

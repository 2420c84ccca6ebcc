#include "cli/wrap.h"

#include "cli/generator.h"
#include "cli/paths.h"
#include "cli/signals.h"

#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

/* What the user gave to this program goes before what the command implies. */
static void take_over(Arena *arena, Options *options, const GeneratorCommand *command)
{
    ReadOptions *read = &options->check.read;
    read->dialect = read->dialect ? read->dialect : command->dialect;
    read->skeleton = read->skeleton ? read->skeleton : command->skeleton;
    for (int i = 0; i < command->defines.len; i++)
        options_define(arena, options, command->defines.at[i].text, command->defines.at[i].force);
}

/* YACC may be "LC_ALL=C bison", which was written for a shell. */
static bool is_assignment(const char *word)
{
    size_t name = strspn(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789");
    return name > 0 && word[name] == '=';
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
    char **words = options->command;
    assert(*words);
    while (words[1] && is_assignment(*words))
        words++;
    GeneratorCommand command = generator_command_read(arena, words);
    take_over(arena, options, &command);
    ExitStatus status =
        command.grammar ? check(arena, options, console, command.grammar) : EXIT_CLEAN;
    if (status != EXIT_CLEAN || console->write_error)
        return status;
    signals_restore();
    if (signals_interrupted())
        return EXIT_UNDECIDED;
    for (char **assignment = options->command; assignment < words; assignment++)
        if (putenv(*assignment) != 0)
            arena_fail(arena, MEMORY_EXHAUSTED);
    execvp(*words, words);
    console_say(console, arena, "error: cannot run '%s': %s", *words, strerror(errno));
    return EXIT_TROUBLE;
}

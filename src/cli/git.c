#include "cli/git.h"

#include "base/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* A question is written before Git starts, so it has to fit into a pipe. */
enum { LONGEST_QUESTION = 4096, CHUNK_SIZE = 1 << 16, READ_END = 0, WRITE_END = 1, STREAMS = 3 };

typedef struct {
    int pipes[STREAMS][2]; /* For Git's standard input, output and error; -1 once closed. */
    pid_t process;
    Text output, errors;
} GitRun;

static void close_end(GitRun *run, int stream, int end)
{
    if (run->pipes[stream][end] >= 0)
        close(run->pipes[stream][end]);
    run->pipes[stream][end] = -1;
}

/* A hook sets GIT_DIR alone, and Git would then take the grammar's folder for the top of the tree.
 */
static char **git_environment(Arena *arena)
{
    VEC(char *) kept = {0};
    bool has_tree = false;
    for (char **entry = environ; *entry; entry++)
        has_tree |= starts_with(*entry, "GIT_WORK_TREE=/");
    for (char **entry = environ; *entry; entry++)
        if (has_tree || !(starts_with(*entry, "GIT_DIR=") || starts_with(*entry, "GIT_WORK_TREE=")))
            VEC_PUSH(arena, kept, *entry);
    VEC_PUSH(arena, kept, NULL);
    return kept.at;
}

/* Returns 0 or an errno value.  Git's messages are read last, so it must not wait for room. */
static int start_git(GitRun *run, char *const *words, char *const *environment,
                     const char *question)
{
    for (int stream = 0; stream < STREAMS; stream++) {
        if (pipe(run->pipes[stream]) != 0)
            return errno;
        fcntl(run->pipes[stream][READ_END], F_SETFD, FD_CLOEXEC);
        fcntl(run->pipes[stream][WRITE_END], F_SETFD, FD_CLOEXEC);
    }
    fcntl(run->pipes[STDERR_FILENO][WRITE_END], F_SETFL, O_NONBLOCK);
    if (write(run->pipes[STDIN_FILENO][WRITE_END], question, strlen(question)) < 0)
        return errno;
    close_end(run, STDIN_FILENO, WRITE_END);
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    for (int stream = 0; stream < STREAMS && !error; stream++)
        error = posix_spawn_file_actions_adddup2(
            &actions, run->pipes[stream][stream == STDIN_FILENO ? READ_END : WRITE_END], stream);
    if (!error)
        error = posix_spawnp(&run->process, words[0], &actions, NULL, words, environment);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* False if a signal ended the wait, or there is more than any grammar may hold. */
static bool read_stream(int descriptor, Text *text)
{
    char chunk[CHUNK_SIZE];
    ssize_t count;
    while (text->chars.len <= LIMIT_FILE_SIZE &&
           (count = read(descriptor, chunk, sizeof chunk)) >= 0) {
        if (count == 0)
            return true;
        text_append(text, chunk, (size_t)count);
    }
    return false;
}

static void read_answer(Arena *arena, void *context)
{
    (void)arena;
    GitRun *run = context;
    if (!read_stream(run->pipes[STDOUT_FILENO][READ_END], &run->output) ||
        !read_stream(run->pipes[STDERR_FILENO][READ_END], &run->errors))
        kill(run->process, SIGKILL);
}

/* Ask "git cat-file" about one object.  Returns NULL, or what went wrong. */
static const char *ask_git(Arena *arena, const char *folder, const char *mode, const char *object,
                           Text *answer)
{
    const char *given[] = {"git", "-C", folder, "cat-file", mode};
    char *words[COUNT_OF(given) + 1] = {0};
    for (int i = 0; i < COUNT_OF(given); i++)
        words[i] = arena_strdup(arena, given[i]);
    GitRun run = {{{-1, -1}, {-1, -1}, {-1, -1}}, 0, {.arena = arena}, {.arena = arena}};
    int error = start_git(&run, words, git_environment(arena), arena_printf(arena, "%s\n", object));
    for (int stream = 0; stream < STREAMS; stream++)
        close_end(&run, stream, WRITE_END);
    MemoryStatus memory = error ? MEMORY_OK : arena_try(arena, read_answer, &run);
    for (int stream = 0; stream < STREAMS; stream++)
        close_end(&run, stream, READ_END);
    int status = 0;
    while (!error && waitpid(run.process, &status, 0) < 0 && errno == EINTR)
        continue;
    if (memory != MEMORY_OK)
        arena_fail(arena, memory);
    *answer = run.output;
    if (error) {
        char reason[128] = "unknown error";
        strerror_r(error, reason, sizeof reason);
        return arena_printf(arena, "--since needs Git, which cannot be run: %s", reason);
    }
    if (WIFEXITED(status) && WEXITSTATUS(status) == 0)
        return NULL;
    const char *said = text_string(&run.errors);
    said += starts_with(said, "fatal: ") ? strlen("fatal: ") : 0;
    return *said ? arena_printf(arena, "--since: Git says: %.*s", (int)strcspn(said, "\n"), said)
                 : "--since: Git did not finish";
}

/* An answer begins with the line "ID TYPE SIZE".  Returns the type, or "" for any other line. */
static const char *object_type(Arena *arena, const char *answer)
{
    size_t id = strspn(answer, "0123456789abcdef");
    if (id == 0 || answer[id] != ' ')
        return "";
    const char *type = answer + id + 1;
    size_t length = strcspn(type, " \n"), digits = 0;
    if (type[length] == ' ')
        digits = strspn(type + length + 1, "0123456789");
    return digits && type[length + 1 + digits] == '\n' ? arena_strndup(arena, type, length) : "";
}

/* Sets `*id` to the object that the revision names. */
static const char *find_revision(Arena *arena, const char *folder, const char *revision,
                                 const char **id)
{
    Text answer = {.arena = arena};
    if (strlen(revision) < LONGEST_QUESTION - 1 && !strpbrk(revision, "\n\r")) {
        const char *problem = ask_git(arena, folder, "--batch-check", revision, &answer);
        if (problem)
            return problem;
    }
    const char *line = text_string(&answer), *type = object_type(arena, line);
    *id = arena_strndup(arena, line, strcspn(line, " "));
    if (strcmp(type, "commit") == 0 || strcmp(type, "tag") == 0 || strcmp(type, "tree") == 0)
        return NULL;
    return arena_printf(arena, "--since: Git knows no revision '%s'", revision);
}

Source *git_load(Arena *arena, const char *revision, const char *path, ReadErrors *errors,
                 const char **problem)
{
    char folder[PATH_MAX], *slash = realpath(path, folder) ? strrchr(folder, '/') : NULL;
    if (!slash || strpbrk(slash, "\n\r")) {
        *problem = "--since: this is not a file that Git can look up";
        return NULL;
    }
    const char *name = arena_strdup(arena, slash + 1), *id;
    slash[slash == folder] = '\0';
    Text answer;
    if ((*problem = find_revision(arena, folder, revision, &id)) ||
        (*problem =
             ask_git(arena, folder, "--batch", arena_printf(arena, "%s:./%s", id, name), &answer)))
        return NULL;
    const char *bytes = text_string(&answer);
    int header = (int)strcspn(bytes, "\n") + 1;
    if (strcmp(object_type(arena, bytes), "blob") != 0 || answer.chars.len <= header) {
        *problem =
            arena_printf(arena, "--since: the revision '%s' does not have this file", revision);
        return NULL;
    }
    return source_decode(arena, arena_printf(arena, "%s:%s", revision, path), bytes + header,
                         (size_t)(answer.chars.len - header - 1), errors);
}

#include "cli/console.h"

#include "base/escape.h"
#include "base/file.h"
#include "base/parallel.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { TICKS_A_SECOND = 2 };

static void erase_progress(Console *console)
{
    static const char erase[] = "\r\033[K";
    if (console->progress_visible)
        file_write(STDERR_FILENO, erase, sizeof erase - 1);
    console->progress_visible = false;
}

static void put(Console *console, bool report, const Text *text)
{
    pthread_mutex_lock(&console->lock);
    erase_progress(console);
    console->activity[0] = '\0';
    if (!report)
        file_write(STDERR_FILENO, text_string(text), text->chars.len);
    else if (!console->write_error)
        console->write_error = file_write(console->report_fd, text_string(text), text->chars.len);
    if (console->write_error)
        stop_request(console->stop, STOP_INTERRUPT);
    pthread_mutex_unlock(&console->lock);
}

void console_report(Console *console, const Text *text)
{
    put(console, true, text);
}

static void take_report(void *console, const Text *text)
{
    console_report(console, text);
}

Sink console_sink(Console *console)
{
    return (Sink){.write = take_report, .context = console};
}

void console_abandon(Console *console, int error)
{
    pthread_mutex_lock(&console->lock);
    console->write_error = error;
    pthread_mutex_unlock(&console->lock);
}

void console_errors(Console *console, const Text *text)
{
    put(console, false, text);
}

void console_say(Console *console, Arena *arena, const char *format, ...)
{
    Text line = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    escape_printf(&line, ESCAPE_TERMINAL, "yacc-ambcheck: %s", message);
    text_puts(&line, "\n");
    console_errors(console, &line);
}

bool console_save(Console *console, Arena *arena, const char *path, const char *bytes, size_t size)
{
    int error = file_replace(arena, path, bytes, size);
    if (error)
        console_say(console, arena, "error: cannot write '%s': %s", path, strerror(error));
    return !error;
}

/* An engine may be silent for long, so a thread of its own keeps the line of progress fresh.  A
 * short run is over before the first tick. */
static void *tick(void *context)
{
    Console *console = context;
    double start = clock_seconds();
    pthread_mutex_lock(&console->lock);
    while (console->shows_progress) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += 1000000000 / TICKS_A_SECOND;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        if (pthread_cond_timedwait(&console->closing, &console->lock, &until) != 0 &&
            console->activity[0]) {
            erase_progress(console);
            dprintf(STDERR_FILENO, "[%.0f s] %s", clock_seconds() - start, console->activity);
            console->progress_visible = true;
        }
    }
    pthread_mutex_unlock(&console->lock);
    return NULL;
}

/* Only plain ASCII is kept, and too little of it to wrap. */
static void show_progress(Console *console, const char *message)
{
    size_t length = 0;
    pthread_mutex_lock(&console->lock);
    for (; message[length] && length + 1 < sizeof console->activity; length++)
        console->activity[length] =
            message[length] >= ' ' && message[length] <= '~' ? message[length] : '?';
    console->activity[length] = '\0';
    pthread_mutex_unlock(&console->lock);
}

static void on_progress(void *context, Progress progress)
{
    char message[80];
    snprintf(message, sizeof message, "%d of %d conflicts decided; running %s", progress.decided,
             progress.conflicts, progress.engine);
    show_progress(context, message);
}

typedef struct {
    Console *console;
    const char *line;
} ExampleLine;

static void print_example(Arena *arena, void *context)
{
    const ExampleLine *example = context;
    Text text = {.arena = arena};
    escape_string(&text, ESCAPE_TERMINAL, example->line);
    text_puts(&text, "\n");
    put(example->console, example->console->examples_in_report, &text);
}

static void on_trace(void *context, bool example, const char *line)
{
    Console *console = context;
    if (!example) {
        show_progress(console, line);
        return;
    }
    Arena *arena;
    if (arena_run(&arena, NULL, 0, print_example, &(ExampleLine){console, line}) != MEMORY_OK)
        console_abandon(console, ENOMEM);
    arena_free(arena);
}

static bool is_capable_terminal(int fd)
{
    const char *terminal = getenv("TERM");
    return isatty(fd) && terminal && strcmp(terminal, "dumb") != 0;
}

static bool wants_color(Color color, int fd)
{
    const char *no_color = getenv("NO_COLOR");
    if (color != COLOR_AUTO)
        return color == COLOR_ALWAYS;
    return is_capable_terminal(fd) && !(no_color && *no_color);
}

void console_open(Console *console, const Options *options, Settings *settings)
{
    /* A wrapped command has standard output to itself. */
    int fd = options->mode == MODE_WRAP ? STDERR_FILENO : STDOUT_FILENO;
    *console = (Console){
        .report_fd = fd,
        .color_report = wants_color(options->color, fd),
        .color_errors = wants_color(options->color, STDERR_FILENO),
        .examples_in_report = options->format == FORMAT_TEXT && !options->diff,
        .stop = settings->stop,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .closing = PTHREAD_COND_INITIALIZER,
    };
    if (options->mode == MODE_LSP)
        return;
    settings->context = console;
    settings->progress = on_progress;
    settings->trace = on_trace;
    if (is_capable_terminal(STDERR_FILENO) && !settings->amber.silent &&
        options->detail != DETAIL_QUIET) {
        /* Signals are for the main thread, which may be waiting, or writing a file. */
        sigset_t all, before;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &before);
        console->shows_progress = true;
        if (!thread_start(&console->ticker, tick, console))
            console->shows_progress = false;
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
}

bool console_close(Console *console)
{
    if (console->shows_progress) {
        pthread_mutex_lock(&console->lock);
        console->shows_progress = false;
        pthread_cond_signal(&console->closing);
        pthread_mutex_unlock(&console->lock);
        pthread_join(console->ticker, NULL);
    }
    erase_progress(console);
    if (console->write_error)
        fprintf(stderr, "yacc-ambcheck: error: cannot write the output: %s\n",
                strerror(console->write_error));
    return !console->write_error;
}

/* Standard output and standard error: the report, messages, and a line of progress.
 *
 * Writes are unbuffered, so the two streams keep their order and a failure shows at once.  After
 * the first failure to write the report no more of it is written, and the run is asked to stop. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "cli/options.h"

#include <pthread.h>

typedef struct {
    int report_fd;
    int write_error; /* The errno value of the first failure, or 0. */
    bool color_report, color_errors;
    bool examples_in_report; /* Else those of --source go to standard error. */
    Stop *stop;

    pthread_mutex_t lock; /* Over all output, and the rest of these. */
    bool shows_progress;  /* `ticker` is running. */
    pthread_t ticker;
    pthread_cond_t closing;
    char activity[64]; /* What the engines last said; cleared by any other output. */
    bool progress_visible;
} Console;

/* Also sets the hooks in `settings`, which must have its `stop`. */
void console_open(Console *console, const Options *options, Settings *settings);
/* False, after a message, if some of the report could not be written.  A zeroed console may be
 * closed too. */
bool console_close(Console *console);

void console_report(Console *console, const Text *text);
/* For a report that is written as it is made. */
Sink console_sink(Console *console);
/* Give up the report as if a write had failed with the errno value `error`. */
void console_abandon(Console *console, int error);
/* Write text, already escaped, to standard error. */
void console_errors(Console *console, const Text *text);
/* Replace a file in one step.  False, after a message, if it was left as it was. */
bool console_save(Console *console, Arena *arena, const char *path, const char *bytes, size_t size);
/* "yacc-ambcheck: MESSAGE" on standard error. */
void console_say(Console *console, Arena *arena, const char *format, ...) PRINTF_LIKE(3, 4);

#endif

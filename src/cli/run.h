/* A run over the files of a command line: each is reviewed and reported, and then forgotten. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "cli/console.h"

typedef enum {
    EXIT_CLEAN = 0,
    EXIT_FINDINGS = 1,
    EXIT_TROUBLE = 2,
    EXIT_UNDECIDED = 3,
} ExitStatus;

ExitStatus run_files(Arena *arena, const Options *options, Console *console);

#endif

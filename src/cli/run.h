/* A run over the files of a command line: each is reviewed and reported, and then forgotten. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "cli/console.h"

typedef enum {
    STATUS_CLEAN = 0,
    STATUS_AMBIGUOUS = 1,
    STATUS_TROUBLE = 2,
    STATUS_UNDECIDED = 3,
} Status;

Status run_files(Arena *arena, const Options *options, Console *console);

#endif

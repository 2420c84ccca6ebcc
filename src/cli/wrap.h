/* --wrap: standing in for the parser generator in a Makefile.
 *
 * The grammar is checked first.  If it passes, this process becomes the generator, which so has
 * its arguments, streams, signals and exit status to itself. */
#ifndef CLI_WRAP_H
#define CLI_WRAP_H

#include "cli/run.h"

/* Returns only if the command is not run. */
ExitStatus wrap_run(Arena *arena, Options *options, Console *console);

#endif

/* --lsp: the language server, under the options of the command line. */
#ifndef CLI_SERVE_H
#define CLI_SERVE_H

#include "cli/console.h"

/* Returns the exit status. */
int serve_editor(Arena *arena, const Options *options, Console *console);

#endif

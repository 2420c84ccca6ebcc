/* --fix=ask: showing a finding's readings and fixes, and reading the answer from standard input. */
#ifndef CLI_ASK_H
#define CLI_ASK_H

#include "driver/repair.h"

/* For RepairOptions.ask.  `console` is the Console. */
int ask_which_fix(void *console, const FileContext *file, const Diagnostic *finding);

#endif

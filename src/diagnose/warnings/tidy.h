/* Mechanical fixes of warnings.  Each is checked by reading the edited text again. */
#ifndef DIAGNOSE_WARNINGS_TIDY_H
#define DIAGNOSE_WARNINGS_TIDY_H

#include "diagnose/context.h"
#include "yacc-frontend/edit.h"

typedef enum {
    KEEPS_RULES,  /* The useful rules are as many as before. */
    KEEPS_TABLES, /* The symbols, the conflicts and the resolutions are the same too. */
} TidyPromise;

/* An editor for the file, or NULL if fixes are not wanted or there is no budget to check one. */
SyntaxEditor *tidy_begin(FileContext *file);

/* If the editor's requests keep the promise, give `warning` the fix.  `fix` needs only its title
 * and its caveat. */
void tidy_finish(FileContext *file, SyntaxEditor *editor, TidyPromise promise, Fix fix,
                 Diagnostic *warning);

#endif

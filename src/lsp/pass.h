/* One result of one version of a text.  A pass owns its memory and its copy of the text, so it can
 * run on another thread while the text is edited. */
#ifndef LSP_PASS_H
#define LSP_PASS_H

#include "driver/analyze.h"
#include "lsp/refactoring.h"

/* A text goes through these in order, skipping those that have nothing to add. */
typedef enum {
    STAGE_VERDICTS, /* Quick, and without fixes: what the first diagnostics wait for. */
    STAGE_FIXES,
    STAGE_NORMAL,
    STAGE_DEEP,
    STAGE_DONE,
} PassStage;

typedef struct {
    Arena *arena;
    PassStage stage;
    const char *name, *text;
    const char *refusal; /* Why the text is not to be reviewed, or NULL. */
    CheckOptions options;
    Stop stop;
    Refactorings refactorings; /* A pass that is asked for any makes those, and has no result. */
    const FileResult *result;  /* NULL until it has run, and if memory ran out. */
} Pass;

/* Fails in `owner`'s family if there is no memory for it.  Free it with arena_free(pass->arena). */
Pass *pass_new(Arena *owner, const Source *source, PassStage stage, const CheckOptions *options);
void pass_run(Pass *pass);

/* The next stage that could add to what a finished pass found, within the effort of `options`. */
PassStage pass_next_stage(const Pass *pass, const CheckOptions *options);

#endif

/* Code actions: the checked fixes of the diagnostics on some lines, and refactorings.
 *
 * A client that cannot take an action with its edit gets a command with the edit as its argument.
 * When it runs that command, the server sends the edit back for it to apply. */
#ifndef LSP_ACTIONS_H
#define LSP_ACTIONS_H

#include "lsp/buffer.h"
#include "lsp/client.h"

/* Its arguments are a WorkspaceEdit, and the URI and version of the text that this is for. */
#define APPLY_COMMAND "yacc-ambcheck.applyEdit"

/* Whether an open diagnostic is on the lines of `range`.  `result` may be NULL. */
bool fixes_are_near(const FileResult *result, Range range);
/* Whether one of those is about a conflict, and has no checked fix. */
bool fix_is_missing_near(const FileResult *result, Range range);

typedef struct {
    Range range;
    bool by_user;          /* Else the editor asks because the cursor has moved. */
    bool fixes;            /* Quick fixes are wanted. */
    unsigned refactorings; /* As Refactorings.kinds. */
} ActionRequest;

/* What there is to offer at `range`, of the kinds that the request's `context` allows. */
ActionRequest action_request(Arena *arena, Buffer *buffer, Range range, const json_t *context);

typedef struct {
    Buffer *buffer; /* It has a latest pass. */
    Client client;
    ActionRequest asked;
    const Refactorings *made; /* NULL if they are made only once one is chosen. */
} ActionReply;

void present_actions(Text *out, const char *id, const ActionReply *reply);
/* Answer the choice of one refactoring, with its edit or with why there is none. */
void present_resolved(Text *out, const char *id, const ActionReply *reply);

#endif

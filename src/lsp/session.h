/* The state of a conversation with one editor.  It does no input or output and starts no thread:
 * messages are handed in, replies gather in `out`, and the caller runs the passes that it asks for,
 * one at a time. */
#ifndef LSP_SESSION_H
#define LSP_SESSION_H

#include "lsp/actions.h"

typedef enum { PHASE_NEW, PHASE_SERVING, PHASE_SHUT_DOWN } Phase;

typedef enum { QUERY_HOVER, QUERY_ACTIONS, QUERY_RESOLVE } QueryKind;

/* A request that may have to wait for a pass. */
typedef struct {
    QueryKind kind;
    const char *id;
    Buffer *buffer;
    ActionRequest asked; /* Of a hover, only the range. */
    Arena *arena;        /* Holds the id while it waits. */
} Query;

typedef struct {
    Arena *arena;
    const ServerOptions *options;
    Text out;
    Phase phase;
    bool exited;
    const char *shutdown_id; /* Of a request that waits until nothing more is owed. */
    Client client;
    int64_t nrequests; /* That the server has sent. */
    VEC(Buffer *) buffers;
    VEC(Query) queries;
    Pass *running;
    Buffer *running_for; /* NULL once that pass is cancelled. */
} Session;

Session session_new(Arena *arena, const ServerOptions *options);
/* No pass may be running. */
void session_free(Session *session);

/* NULL if it is not open. */
Buffer *session_find(const Session *session, const char *uri);
/* The text has changed, so what was known, asked or begun is void. */
void session_touch(Session *session, Buffer *buffer);
void session_close(Session *session, Buffer *buffer);

/* Answer as soon as a pass allows. */
void session_ask(Session *session, Query query);
void session_withdraw(Session *session, const char *id);

/* The earliest stage that any buffer is due for.  A pass that a request waits for counts as
 * STAGE_FIXES. */
PassStage session_due(const Session *session);
/* Whether a request or a text still waits for its first answer. */
bool session_owes(const Session *session);

/* Begin the most urgent pass.  One must be due, and none running. */
Pass *session_begin_pass(Session *session);
/* Take the result of the running pass, which has returned. */
void session_end_pass(Session *session);
void session_cancel_pass(Session *session);

#endif

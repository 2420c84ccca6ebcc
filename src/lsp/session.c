#include "lsp/session.h"

#include "lsp/actions.h"
#include "lsp/hover.h"
#include "lsp/present.h"
#include "lsp/rpc.h"

Session session_new(Arena *arena, const ServerOptions *options)
{
    return (Session){.arena = arena, .options = options, .out = {.arena = arena}};
}

void session_free(Session *session)
{
    if (session->running)
        arena_free(session->running->arena);
    for (int i = 0; i < session->buffers.len; i++)
        buffer_free(session->buffers.at[i]);
}

Buffer *session_find(const Session *session, const char *uri)
{
    for (int i = 0; i < session->buffers.len; i++)
        if (strcmp(session->buffers.at[i]->uri, uri) == 0)
            return session->buffers.at[i];
    return NULL;
}

static bool answer(Session *session, const Query *query, const void *unused)
{
    (void)unused;
    Buffer *buffer = query->buffer;
    /* Both a hover and the code actions tell of fixes, so they wait for those. */
    if (!buffer->latest ||
        (buffer->due == STAGE_FIXES && fixes_are_near(buffer->latest->result, query->range)))
        return false;
    if (query->hover)
        present_hover(&session->out, query->id, buffer, query->range.begin, session->client);
    else
        present_actions(&session->out, query->id, buffer, query->range, session->client);
    return true;
}

static bool outdate(Session *session, const Query *query, const void *buffer)
{
    if (query->buffer == buffer)
        rpc_fail(&session->out, query->id, RPC_CONTENT_MODIFIED, "the text has changed");
    return query->buffer == buffer;
}

static bool withdraw(Session *session, const Query *query, const void *id)
{
    bool meant = strcmp(query->id, id) == 0;
    if (meant)
        rpc_fail(&session->out, query->id, RPC_CANCELLED, "cancelled");
    return meant;
}

/* Offer each waiting query to `settle`, and forget those that it has replied to. */
static void settle_queries(Session *session, bool (*settle)(Session *, const Query *, const void *),
                           const void *context)
{
    int kept = 0;
    for (int i = 0; i < session->queries.len; i++) {
        Query query = session->queries.at[i];
        if (settle(session, &query, context))
            arena_free(query.arena);
        else
            session->queries.at[kept++] = query;
    }
    session->queries.len = kept;
}

void session_ask(Session *session, const char *id, Buffer *buffer, Range range, bool hover)
{
    Query query = {NULL, id, buffer, range, hover};
    if (answer(session, &query, NULL))
        return;
    query.arena = arena_child(session->arena);
    query.id = arena_strdup(query.arena, id);
    VEC_PUSH(session->arena, session->queries, query);
}

void session_withdraw(Session *session, const char *id)
{
    settle_queries(session, withdraw, id);
}

void session_cancel_pass(Session *session)
{
    if (session->running)
        stop_request(&session->running->stop, STOP_INTERRUPT);
    session->running_for = NULL;
}

static void forget(Session *session, Buffer *buffer)
{
    buffer_keep(buffer, NULL);
    settle_queries(session, outdate, buffer);
    if (session->running_for == buffer)
        session_cancel_pass(session);
}

void session_touch(Session *session, Buffer *buffer)
{
    forget(session, buffer);
    buffer->due = STAGE_VERDICTS;
    /* Another buffer's later stage makes way, and begins again afterwards. */
    if (session->running && session->running->stage > STAGE_VERDICTS)
        session_cancel_pass(session);
}

void session_close(Session *session, Buffer *buffer)
{
    forget(session, buffer);
    present_diagnostics(&session->out, buffer);
    int at = 0;
    while (session->buffers.at[at] != buffer)
        at++;
    session->buffers.at[at] = VEC_LAST(session->buffers);
    session->buffers.len--;
    buffer_free(buffer);
}

static Buffer *most_urgent(const Session *session)
{
    Buffer *best = NULL;
    for (int i = 0; i < session->buffers.len; i++)
        if (!best || session->buffers.at[i]->due < best->due)
            best = session->buffers.at[i];
    return best;
}

PassStage session_due(const Session *session)
{
    const Buffer *buffer = most_urgent(session);
    return buffer ? buffer->due : STAGE_DONE;
}

bool session_owes(const Session *session)
{
    return session->queries.len > 0 || session_due(session) == STAGE_VERDICTS;
}

Pass *session_begin_pass(Session *session)
{
    Buffer *buffer = session->running_for = most_urgent(session);
    session->running = buffer_pass(buffer);
    return session->running;
}

void session_end_pass(Session *session)
{
    Pass *pass = session->running;
    Buffer *buffer = session->running_for;
    session->running = NULL;
    session->running_for = NULL;
    /* A pass that ran out of memory does not take the place of an earlier one. */
    if (buffer)
        buffer->due = pass_next_stage(pass, &buffer->options);
    if (buffer && (pass->result || !buffer->latest))
        buffer_keep(buffer, pass);
    else
        arena_free(pass->arena);
    if (buffer) {
        present_diagnostics(&session->out, buffer);
        settle_queries(session, answer, NULL);
    }
}

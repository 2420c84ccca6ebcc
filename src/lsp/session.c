#include "lsp/session.h"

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

static bool is_valid_grammar(const Buffer *buffer)
{
    return buffer->latest->result && !buffer->latest->result->errors.len;
}

/* Both a hover and the code actions tell of fixes, so they wait for those. */
static bool waits_for_diagnosis(const Query *query)
{
    const Buffer *buffer = query->buffer;
    bool tells_of_fixes = query->kind == QUERY_HOVER || query->asked.fixes;
    return !buffer->latest || (tells_of_fixes && buffer->due == STAGE_FIXES &&
                               fixes_are_near(buffer->latest->result, query->asked.range));
}

/* The usual budget for fixes is small.  A user who asks where it found none gets that of --fix. */
static bool waits_for_all_fixes(const Query *query)
{
    const Buffer *buffer = query->buffer;
    return !waits_for_diagnosis(query) && query->asked.fixes && query->asked.by_user &&
           !buffer->sought_all_fixes &&
           fix_is_missing_near(buffer->latest->result, query->asked.range);
}

static bool waits_for_refactoring(const Session *session, const Query *query)
{
    return !waits_for_diagnosis(query) && !waits_for_all_fixes(query) &&
           query->asked.refactorings && is_valid_grammar(query->buffer) &&
           (query->kind == QUERY_RESOLVE || !session->client.resolves_edits);
}

/* A pass that has made refactorings, and the buffer that they are for. */
typedef struct {
    const Buffer *buffer;
    const Refactorings *made;
} RefactoringPass;

static bool serves(const RefactoringPass *pass, const Query *query)
{
    return pass && pass->buffer == query->buffer &&
           pass->made->kinds == query->asked.refactorings &&
           pass->made->range.begin == query->asked.range.begin &&
           pass->made->range.end == query->asked.range.end;
}

/* `context` is a RefactoringPass, or NULL. */
static bool answer(Session *session, const Query *query, const void *context)
{
    const RefactoringPass *pass = context;
    if (waits_for_diagnosis(query) || waits_for_all_fixes(query) ||
        (waits_for_refactoring(session, query) && !serves(pass, query)))
        return false;
    ActionReply reply = {query->buffer, session->client, query->asked,
                         serves(pass, query) ? pass->made : NULL};
    if (!is_valid_grammar(query->buffer))
        reply.asked.refactorings = 0;
    if (query->kind == QUERY_HOVER)
        present_hover(&session->out, query->id, query->buffer, query->asked.range.begin,
                      session->client);
    else if (query->kind == QUERY_ACTIONS)
        present_actions(&session->out, query->id, &reply);
    else
        present_resolved(&session->out, query->id, &reply);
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

void session_ask(Session *session, Query query)
{
    if (answer(session, &query, NULL))
        return;
    query.arena = arena_child(session->arena);
    query.id = arena_strdup(query.arena, query.id);
    VEC_PUSH(session->arena, session->queries, query);
    /* A search makes way for what the user is waiting for, and begins again afterwards. */
    if (session->running && session->running->stage > STAGE_FIXES &&
        !session->running->options.all_fixes)
        session_cancel_pass(session);
}

void session_withdraw(Session *session, const char *id)
{
    settle_queries(session, withdraw, id);
    if (session->running && session->running->refactorings.kinds && session->queries.len == 0)
        session_cancel_pass(session);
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
    buffer->sought_all_fixes = false;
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

/* The first that needs a pass of its own. */
static const Query *next_query(const Session *session)
{
    for (int i = 0; i < session->queries.len; i++)
        if (waits_for_all_fixes(&session->queries.at[i]) ||
            waits_for_refactoring(session, &session->queries.at[i]))
            return &session->queries.at[i];
    return NULL;
}

PassStage session_due(const Session *session)
{
    const Buffer *buffer = most_urgent(session);
    PassStage due = buffer ? buffer->due : STAGE_DONE;
    return next_query(session) ? MIN(due, STAGE_FIXES) : due;
}

bool session_owes(const Session *session)
{
    return session->queries.len > 0 || session_due(session) == STAGE_VERDICTS;
}

static Pass *pass_for(const Query *query)
{
    const Buffer *buffer = query->buffer;
    bool fixes = waits_for_all_fixes(query),
         quick = buffer->options.settings.effort == EFFORT_QUICK;
    Pass *pass = buffer_pass(buffer, fixes && !quick ? STAGE_NORMAL : STAGE_FIXES);
    if (fixes)
        pass->options.all_fixes = true;
    else
        pass->refactorings =
            (Refactorings){.kinds = query->asked.refactorings, .range = query->asked.range};
    return pass;
}

Pass *session_begin_pass(Session *session)
{
    const Query *query = session_due(session) > STAGE_VERDICTS ? next_query(session) : NULL;
    Buffer *buffer = session->running_for = query ? query->buffer : most_urgent(session);
    session->running = query ? pass_for(query) : buffer_pass(buffer, buffer->due);
    return session->running;
}

/* A pass that ran out of memory does not take the place of an earlier one. */
static void take_result(Session *session, Buffer *buffer, Pass *pass)
{
    buffer->due = pass_next_stage(pass, &buffer->options);
    buffer->sought_all_fixes |= pass->options.all_fixes || pass->stage == STAGE_DEEP;
    if (pass->result || !buffer->latest)
        buffer_keep(buffer, pass);
    else
        arena_free(pass->arena);
    present_diagnostics(&session->out, buffer);
    settle_queries(session, answer, NULL);
}

void session_end_pass(Session *session)
{
    Pass *pass = session->running;
    Buffer *buffer = session->running_for;
    session->running_for = NULL;
    if (buffer && pass->refactorings.kinds)
        settle_queries(session, answer, &(RefactoringPass){buffer, &pass->refactorings});
    session->running = NULL;
    if (buffer && !pass->refactorings.kinds)
        take_result(session, buffer, pass);
    else
        arena_free(pass->arena);
}

#include "lsp/server.h"

#include "base/file.h"
#include "base/parallel.h"
#include "lsp/frame.h"
#include "lsp/methods.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum {
    READ_SIZE = 1 << 16,
    PAUSE_MS = 200, /* Of quiet before a slow pass, which the next key would only cancel. */
    WATCH_MS = 500, /* Between two looks at whether the client's process is still there. */
};

typedef struct {
    int in, out;
    Session session;
    VEC(char) input;
    bool input_ended;
    int written; /* How much of the session's output has gone. */
    int done[2]; /* A pipe, by which the worker says that its pass has returned. */
    pthread_t worker;
    bool working;
    bool watches_client;
    const char *fault;
    int fault_errno;
} Server;

static void fail(Server *server, const char *fault, int error)
{
    if (error == EINTR || error == EAGAIN)
        return;
    server->fault = fault;
    server->fault_errno = error;
}

static void *work(void *context)
{
    const Server *server = context;
    pass_run(server->session.running);
    while (write(server->done[1], "", 1) < 0 && errno == EINTR)
        continue;
    return NULL;
}

static void begin_pass(Server *server)
{
    Pass *pass = session_begin_pass(&server->session);
    server->working = thread_start(&server->worker, work, server);
    if (!server->working) {
        pass_run(pass);
        session_end_pass(&server->session);
    }
}

static void join_worker(Server *server)
{
    char byte;
    pthread_join(server->worker, NULL);
    server->working = false;
    if (read(server->done[0], &byte, 1) < 0)
        fail(server, "cannot hear from the worker", errno);
}

/* Messages after a shutdown request wait for its answer. */
static void take_messages(Server *server)
{
    Session *session = &server->session;
    char *bytes = server->input.at;
    size_t taken = 0, size = server->input.len;
    methods_finish_shutdown(session);
    while (!session->exited && !session->shutdown_id && taken < size) {
        MessageFrame frame = frame_parse(bytes + taken, size - taken);
        if (frame.fault)
            fail(server, arena_printf(session->arena, "malformed message: %s", frame.fault), 0);
        if (!frame.body)
            break;
        methods_dispatch(session, frame.body, frame.size);
        taken = frame.body + frame.size - bytes;
    }
    if (taken)
        memmove(bytes, bytes + taken, size - taken);
    server->input.len -= (int)taken;
}

static void read_input(Server *server)
{
    VEC_RESERVE(server->session.arena, server->input, READ_SIZE);
    ssize_t count = read(server->in, server->input.at + server->input.len, READ_SIZE);
    if (count < 0)
        fail(server, "cannot read from the client", errno);
    else
        server->input.len += (int)count;
    server->input_ended = count == 0;
}

static bool has_output(const Server *server)
{
    return server->written < server->session.out.chars.len;
}

/* No more than a ready pipe is sure to take, so that a client that is itself writing is heard. */
static void write_output(Server *server)
{
    Text *out = &server->session.out;
    size_t size = MIN(out->chars.len - server->written, PIPE_BUF);
    ssize_t count = write(server->out, out->chars.at + server->written, size);
    if (count < 0)
        fail(server, "cannot write to the client", errno);
    else
        server->written += (int)count;
    if (!has_output(server))
        server->written = out->chars.len = 0;
}

static bool is_winding_up(const Server *server)
{
    const Session *session = &server->session;
    return session->exited || server->input_ended || session->phase == PHASE_SHUT_DOWN;
}

/* How long it must be quiet before the next pass begins, or -1 if none may. */
static int pause_before_pass(const Server *server)
{
    const Session *session = &server->session;
    PassStage due = session_due(session);
    if (server->working || has_output(server) || due == STAGE_DONE || session->exited)
        return -1;
    if (session_owes(session))
        return 0;
    return is_winding_up(server) ? -1 : due == STAGE_FIXES ? 0 : PAUSE_MS;
}

static bool is_running(int process)
{
    return kill(process, 0) == 0 || errno != ESRCH;
}

/* The client has died, and something else keeps its ends of the pipes open. */
static void abandon(Server *server)
{
    server->session.exited = true;
    server->written = server->session.out.chars.len = 0;
}

static void step(Server *server)
{
    const Session *session = &server->session;
    bool listening = !server->input_ended && !session->exited && !session->shutdown_id;
    struct pollfd events[] = {
        {.fd = listening ? server->in : -1, .events = POLLIN},
        {.fd = has_output(server) ? server->out : -1, .events = POLLOUT},
        {.fd = server->working ? server->done[0] : -1, .events = POLLIN},
    };
    int pause = pause_before_pass(server);
    int ready =
        poll(events, COUNT_OF(events), pause < 0 && server->watches_client ? WATCH_MS : pause);
    if (ready < 0) {
        fail(server, "cannot wait for the client", errno);
    } else if (ready == 0 && pause < 0) {
        if (!is_running(session->options->client_process))
            abandon(server);
    } else if (ready == 0) {
        begin_pass(server);
    } else if (events[1].revents) {
        write_output(server);
    } else if (events[0].revents) {
        read_input(server);
    } else {
        join_worker(server);
        session_end_pass(&server->session);
    }
    take_messages(server);
}

static bool is_finished(const Server *server)
{
    const Session *session = &server->session;
    return !has_output(server) &&
           (session->exited || (server->input_ended && !session_owes(session)));
}

/* Replies to the messages before a malformed one still go out. */
static void flush(const Server *server)
{
    const Text *out = &server->session.out;
    file_write(server->out, text_string(out) + server->written, out->chars.len - server->written);
}

static void serve(Arena *arena, void *context)
{
    (void)arena;
    Server *server = context;
    Stop *stop = server->session.options->check.settings.stop;
    while (!server->fault && !is_finished(server)) {
        step(server);
        if (stop && atomic_load(&stop->reason) == STOP_INTERRUPT) {
            fail(server, "the server was stopped", 0);
            return;
        }
    }
    flush(server);
    if (server->fault || server->session.exited)
        return;
    for (int i = 0; i < server->input.len; i++)
        if (server->input.at[i] != '\r' && server->input.at[i] != '\n')
            fail(server, "malformed message: the input ends within it", 0);
}

static int report(const Server *server)
{
    if (!server->fault)
        return server->session.phase == PHASE_SHUT_DOWN ? 0 : 1;
    fprintf(stderr, "yacc-ambcheck: error: %s%s%s\n", server->fault,
            server->fault_errno ? ": " : "",
            server->fault_errno ? strerror(server->fault_errno) : "");
    return 2;
}

int lsp_serve(int in, int out, const ServerOptions *options)
{
    Arena *arena = arena_root(NULL, 0);
    Server server = {.in = in, .out = out, .session = session_new(arena, options)};
    /* From within a container the client's process cannot be seen at all. */
    server.watches_client = options->client_process && is_running(options->client_process);
    if (pipe(server.done) < 0) {
        fail(&server, "cannot start the server", errno);
    } else {
        if (!arena || arena_try(arena, serve, &server) != MEMORY_OK)
            fail(&server, "out of memory", 0);
        session_cancel_pass(&server.session);
        if (server.working)
            join_worker(&server);
        session_free(&server.session);
        close(server.done[0]);
        close(server.done[1]);
    }
    int status = report(&server);
    arena_free(arena);
    return status;
}

/* Whatever a client sends, the server answers with well-formed messages, and leaves no request
 * waiting.  Few mutations keep a Content-Length right, so after the last good frame each line is
 * taken as a message. */
#include "lsp/frame.h"
#include "lsp/methods.h"
#include "tests/fuzz/fuzz.h"

static const double PASS_SECONDS = 0.02;

static void run_owed_passes(Session *session)
{
    while (session_owes(session)) {
        Pass *pass = session_begin_pass(session);
        pass->stop.deadline = clock_seconds() + PASS_SECONDS;
        pass_run(pass);
        session_end_pass(session);
    }
    methods_finish_shutdown(session);
}

static void take(Session *session, const char *body, size_t size)
{
    methods_dispatch(session, body, size);
    /* Let some messages arrive while a pass is still due. */
    if (size % 2 || session->shutdown_id)
        run_owed_passes(session);
}

static void require_messages(const char *bytes, size_t size)
{
    while (size > 0) {
        MessageFrame frame = frame_parse(bytes, size);
        REQUIRE(frame.body != NULL);
        json_t *message = json_loadb(frame.body, frame.size, JSON_ALLOW_NUL, NULL);
        REQUIRE(json_object_size(message) ==
                3U + (json_object_get(message, "id") && json_object_get(message, "method")));
        json_decref(message);
        size -= frame.body + frame.size - bytes;
        bytes = frame.body + frame.size;
    }
}

void fuzz_input(Arena *arena, const char *bytes, size_t size)
{
    const ServerOptions options = {0};
    Session session = session_new(arena, &options);
    const char *at = bytes, *end = bytes + size;
    for (MessageFrame frame; (frame = frame_parse(at, end - at)).body;
         at = frame.body + frame.size) {
        REQUIRE(!frame.fault && frame.body > at && frame.size <= (size_t)(end - frame.body));
        take(&session, frame.body, frame.size);
    }
    for (const char *next; (next = memchr(at, '\n', end - at)); at = next + 1)
        take(&session, at, next - at);
    run_owed_passes(&session);
    require_messages(session.out.chars.at, session.out.chars.len);
    session_free(&session);
}

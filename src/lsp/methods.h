/* The messages that the server takes.  No message, however malformed, ends a session but "exit":
 * a faulty request gets an error, and a faulty notification a line in the client's log. */
#ifndef LSP_METHODS_H
#define LSP_METHODS_H

#include "lsp/session.h"

/* Act on the JSON text of one message. */
void methods_dispatch(Session *session, const char *body, size_t size);

/* Answer a shutdown request, if one is waiting and nothing else is owed. */
void methods_finish_shutdown(Session *session);

#endif

/* The language server.  One thread talks with the editor and owns the session; a second runs one
 * pass at a time and shares nothing with the first but that pass's request to stop. */
#ifndef LSP_SERVER_H
#define LSP_SERVER_H

#include "lsp/buffer.h"

/* Serve until the client exits or its input ends, and return the exit status: 0 after a shutdown
 * request, 1 without one, and 2 after a fault, which is reported on standard error.  SIGPIPE must
 * not end the process. */
int lsp_serve(int in, int out, const ServerOptions *options);

#endif

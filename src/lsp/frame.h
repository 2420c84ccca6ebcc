/* The base protocol of LSP: each message is header lines, an empty line, and as many bytes of JSON
 * as its Content-Length says.  After a faulty header there is no telling where the next begins. */
#ifndef LSP_FRAME_H
#define LSP_FRAME_H

#include "base/limits.h"
#include "base/text.h"

enum { FRAME_HEADER_MAX = 4096, FRAME_BODY_MAX = 2 * LIMIT_FILE_SIZE };

typedef struct {
    const char *fault; /* Why the bytes cannot begin a message, or NULL. */
    const char *body;  /* NULL if they are faulty, or too few so far. */
    size_t size;
} MessageFrame;

/* The message that `bytes` begin with. */
MessageFrame frame_parse(const char *bytes, size_t size);

void frame_write(Text *out, const char *body, size_t size);

#endif

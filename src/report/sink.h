/* Where a report goes while it is being made, so that it need not fit in memory.
 *
 * A writer adds to a Text, and between items lets the sink take what has gathered there. */
#ifndef REPORT_SINK_H
#define REPORT_SINK_H

#include "base/text.h"

enum { SINK_BATCH = 1 << 16 };

typedef struct {
    void (*write)(void *context, const Text *text);
    void *context;
    int64_t taken; /* In bytes, so far. */
} Sink;

/* Pass `text` on and empty it, if it is long enough to be worth a write.  With a NULL sink the
 * text just grows. */
static inline void sink_drain(Sink *sink, Text *text)
{
    if (!sink || text->chars.len < SINK_BATCH)
        return;
    sink->write(sink->context, text);
    sink->taken += text->chars.len;
    text->chars.len = 0;
}

#endif

/* A result's diagnostics in the protocol's terms.  Like a report, this decides nothing. */
#ifndef LSP_PRESENT_H
#define LSP_PRESENT_H

#include "lsp/buffer.h"
#include "report/document.h"

/* Of the buffer's latest pass.  Without one, the diagnostics are cleared. */
void present_diagnostics(Text *out, const Buffer *buffer);
/* Add one of that pass's findings or remarks to an array. */
void put_diagnostic(JsonNode list, const Buffer *buffer, const Diagnostic *diagnostic);

/* Its first line. */
const char *diagnostic_headline(Arena *arena, const FileResult *result,
                                const Diagnostic *diagnostic);

static inline bool ranges_touch(Range a, Range b)
{
    return a.begin <= b.end && b.begin <= a.end;
}

/* Whether it is at `range` of the grammar.  A finding is at both of its rules. */
bool diagnostic_touches(const Diagnostic *diagnostic, Range range);

#endif

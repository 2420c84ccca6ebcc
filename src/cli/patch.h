/* Unified diffs, as patch(1) and git apply take them.
 *
 * The shortest edit script comes from Myers, "An O(ND) Difference Algorithm and Its Variations",
 * section 3.  Lines are compared as bytes, so any encoding and any line ends pass through. */
#ifndef CLI_PATCH_H
#define CLI_PATCH_H

#include "base/text.h"

#include <string.h>

typedef struct {
    const char *at;
    size_t size;
} Bytes;

static inline bool bytes_equal(Bytes a, Bytes b)
{
    return a.size == b.size && memcmp(a.at, b.at, a.size) == 0;
}

/* Adds nothing if the two are the same.  For a `terminal`, control characters are spelled out,
 * which is to be read and not applied. */
void patch_print(Text *out, const char *name, Bytes before, Bytes after, bool terminal);

#endif

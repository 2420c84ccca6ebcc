/* Reading a message whose strings are not all Unicode.
 *
 * An editor sends what its buffer holds, and that may be half of a surrogate pair or a byte that is
 * no UTF-8.  A JSON parser refuses these, and a change that is dropped would put every later
 * position out of step.  So each becomes U+FFFD, which the editor also counts as one column. */
#ifndef LSP_DECODE_H
#define LSP_DECODE_H

#include "base/text.h"

#include <jansson.h>

/* NULL, with `error` set, if the body is no JSON even so.  The caller frees the result. */
json_t *decode_message(Arena *arena, const char *body, size_t size, json_error_t *error);

#endif

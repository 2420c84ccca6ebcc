/* Building JSON with Jansson, where a lack of memory fails as an arena's does.
 *
 * A document grows from the top, and each value belongs to its parent from the start, so freeing
 * the root frees all.  Strings need not be valid UTF-8; the output always is. */
#ifndef REPORT_DOCUMENT_H
#define REPORT_DOCUMENT_H

#include "base/text.h"

/* An object or array that is being filled. */
typedef struct {
    Arena *arena;
    struct json_t *value;
} JsonNode;

/* Add to `out` an object that `fill` fills. */
void document_write(Text *out, void (*fill)(JsonNode root, const void *context),
                    const void *context);
/* Likewise, but without the braces: its members, to go into an object that is already open. */
void document_write_members(Text *out, void (*fill)(JsonNode root, const void *context),
                            const void *context);

/* Each adds a member to an object or, with a NULL key, an element to an array. */
JsonNode put_object(JsonNode parent, const char *key);
JsonNode put_array(JsonNode parent, const char *key);
void put_int(JsonNode parent, const char *key, int64_t value);
void put_bool(JsonNode parent, const char *key, bool value);
/* Adds nothing if `value` is NULL. */
void put_string(JsonNode parent, const char *key, const char *value);

#endif

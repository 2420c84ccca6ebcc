/* Writing JSON as it is made, so that a document of any size takes little memory.
 *
 * A document is filled in the order in which it is read.  Adding to an object or array finishes
 * all that was put inside it before, so nothing is closed by hand:
 *
 *     JsonNode list = put_array(root, "list");
 *     put_int(list, NULL, 1);
 *     put_bool(root, "done", true);        {"list": [1], "done": true}
 *
 * After the third line nothing more may be added to `list`.  Strings need not be valid UTF-8; the
 * output is always ASCII. */
#ifndef REPORT_DOCUMENT_H
#define REPORT_DOCUMENT_H

#include "report/sink.h"

/* An object or array that is being filled. */
typedef struct {
    Arena *arena; /* For the caller's working memory. */
    struct JsonWriter *writer;
    int depth;
    int64_t serial; /* Tells it from the other nodes that have been at this depth. */
} JsonNode;

typedef void JsonFill(JsonNode root, const void *context);

/* Add to `out` an object that `fill` fills, and let `sink` take the text as it grows. */
void document_stream(Text *out, Sink *sink, JsonFill *fill, const void *context);
/* Only the members, to go into an object that is already open. */
void document_stream_members(Text *out, Sink *sink, JsonFill *fill, const void *context);
/* Only the elements, one a line, to go into an array that is already open and may have some. */
void document_stream_elements(Text *out, Sink *sink, bool has_some, JsonFill *fill,
                              const void *context);

/* Each adds a member to an object or, with a NULL key, an element to an array. */
JsonNode put_object(JsonNode parent, const char *key);
JsonNode put_array(JsonNode parent, const char *key);
void put_int(JsonNode parent, const char *key, int64_t value);
void put_bool(JsonNode parent, const char *key, bool value);
/* Adds nothing if `value` is NULL. */
void put_string(JsonNode parent, const char *key, const char *value);

#endif

/* LSP's places.  A document is a URI, and a position has lines from 0, and columns from 0 in UTF-16
 * code units. */
#ifndef LSP_PLACE_H
#define LSP_PLACE_H

#include "base/source.h"
#include "report/document.h"

#include <jansson.h>

/* False if it is malformed.  A position past the end of a line or of the text stands for that end,
 * and one within a surrogate pair for the end of the pair. */
bool get_position(const Source *source, const json_t *position, int *offset);
bool get_range(const Source *source, const json_t *json, Range *range);

/* Whether a well-formed position lies between the halves of a surrogate pair. */
bool splits_pair(const Source *source, const json_t *position);

/* Add a member "range", or one of another name. */
void put_range(JsonNode parent, const Source *source, Range range);
void put_range_as(JsonNode parent, const char *key, const Source *source, Range range);
/* Fill a Location. */
void put_location(JsonNode location, const char *uri, const Source *source, Range range);

/* The file that a URI names, or NULL if it is no file of this machine. */
const char *path_of_uri(Arena *arena, const char *uri);
const char *uri_of_path(Arena *arena, const char *path);

#endif

/* LSP's positions: lines from 0, and columns from 0 in UTF-16 code units. */
#ifndef LSP_PLACE_H
#define LSP_PLACE_H

#include "base/source.h"
#include "report/document.h"

#include <jansson.h>

/* False if it is malformed.  A position past the end of a line or of the text stands for that end,
 * and one within a surrogate pair for the end of the pair. */
bool get_position(const Source *source, const json_t *position, int *offset);
bool get_range(const Source *source, const json_t *json, Range *range);

/* Add a member "range". */
void put_range(JsonNode parent, const Source *source, Range range);

#endif

/* What the server tells an editor that it can do. */
#ifndef LSP_CAPABILITIES_H
#define LSP_CAPABILITIES_H

#include "report/document.h"

/* The result of "initialize".  `context` is the Client that asks. */
void put_capabilities(JsonNode message, const void *context);

#endif

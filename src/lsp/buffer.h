/* A text that is open in the editor.  It is held with "\n" for each of the protocol's three line
 * ends, which leaves every position as it is. */
#ifndef LSP_BUFFER_H
#define LSP_BUFFER_H

#include "lsp/pass.h"

#include <jansson.h>

typedef struct {
    Arena *arena;
    const char *uri;
    int64_t version;
    Arena *text_arena; /* Replaced at each change. */
    const Source *source;
    bool lost;    /* A change could not be applied, and the whole text has not come since. */
    Pass *latest; /* The deepest finished pass over this very text, or NULL. */
    PassStage due;
} Buffer;

/* An empty one, in a child of `parent`. */
Buffer *buffer_new(Arena *parent, const char *uri);
void buffer_free(Buffer *buffer);

/* Apply an object with a "text" and maybe a "range".  False if it is malformed or too large. */
bool buffer_change(Buffer *buffer, const json_t *change);

/* A pass at the stage that is due.  For a lost text it has only an error to give. */
Pass *buffer_pass(const Buffer *buffer, const CheckOptions *options);
/* Make `pass`, which may be NULL, the latest. */
void buffer_keep(Buffer *buffer, Pass *pass);

#endif

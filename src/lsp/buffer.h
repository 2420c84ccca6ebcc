/* A text that is open in the editor.  It is held with "\n" for each of the protocol's three line
 * ends, which leaves every position as it is. */
#ifndef LSP_BUFFER_H
#define LSP_BUFFER_H

#include "lsp/pass.h"

#include <jansson.h>

typedef struct {
    Arena *arena;
    const char *uri;
    CheckOptions options; /* For this file. */
    int64_t version;
    const char *line_end; /* As the editor has them; NULL while there is none. */
    Arena *text_arena;    /* Replaced at each change. */
    const Source *source;
    const SyntaxTree *tree; /* NULL until it is asked for. */
    bool lost;    /* A change could not be applied, and the whole text has not come since. */
    Pass *latest; /* The deepest finished pass over this very text, or NULL. */
    PassStage due;
    bool sought_all_fixes; /* A pass over this very text has had the budget of --fix. */
} Buffer;

/* What the command line says to a server. */
typedef struct {
    CheckOptions check; /* Its effort is that of the deepest pass. */
    /* Adds what holds for one file, such as its entries of a baseline.  May be NULL. */
    CheckOptions (*adapt)(const void *context, Arena *arena, const char *path,
                          CheckOptions options);
    const void *context;
    int client_process; /* The server ends when that one does; 0 if none is named. */
} ServerOptions;

/* An empty one, in a child of `parent`. */
Buffer *buffer_new(Arena *parent, const char *uri, const ServerOptions *options);
void buffer_free(Buffer *buffer);

/* Apply an object with a "text" and maybe a "range".  False if it is malformed or too large. */
bool buffer_change(Buffer *buffer, const json_t *change);

const SyntaxTree *buffer_tree(Buffer *buffer);

/* A pass over the text as it is now.  For a lost text it has only an error to give. */
Pass *buffer_pass(const Buffer *buffer, PassStage stage);
/* Make `pass`, which may be NULL, the latest. */
void buffer_keep(Buffer *buffer, Pass *pass);

#endif

/* What the editor said that it understands. */
#ifndef LSP_CLIENT_H
#define LSP_CLIENT_H

#include <jansson.h>
#include <stdbool.h>

typedef struct {
    bool markdown;
    bool versioned_edits;
    bool action_literals; /* A code action may have its edit; else it must be a command. */
    bool resolves_edits;  /* It asks for the edit of a code action once that is chosen. */
    bool applies_edits;   /* The server may send it an edit unasked. */
    bool nested_outline;
    bool prepares_rename;
} Client;

Client client_of(const json_t *capabilities);

/* The member at a path such as "a.b.c", or NULL. */
const json_t *json_at(const json_t *object, const char *path);
/* The same as a string, or NULL. */
const char *json_string_at(const json_t *object, const char *path);
bool json_lists(const json_t *array, const char *string);

#endif

#include "lsp/client.h"

#include <stdio.h>
#include <string.h>

const json_t *json_at(const json_t *object, const char *path)
{
    while (object && *path) {
        char key[64];
        int length = (int)strcspn(path, ".");
        snprintf(key, sizeof key, "%.*s", length, path);
        object = json_object_get(object, key);
        path += length + (path[length] == '.');
    }
    return object;
}

const char *json_string_at(const json_t *object, const char *path)
{
    return json_string_value(json_at(object, path));
}

bool json_lists(const json_t *array, const char *string)
{
    for (size_t i = 0; i < json_array_size(array); i++) {
        const char *element = json_string_value(json_array_get(array, i));
        if (element && strcmp(element, string) == 0)
            return true;
    }
    return false;
}

static bool is_set(const json_t *object, const char *path)
{
    const json_t *value = json_at(object, path);
    return json_is_true(value);
}

Client client_of(const json_t *capabilities)
{
    const json_t *document = json_at(capabilities, "textDocument");
    const json_t *literals = json_at(document, "codeAction.codeActionLiteralSupport");
    return (Client){
        .markdown = json_lists(json_at(document, "hover.contentFormat"), "markdown"),
        .versioned_edits = is_set(capabilities, "workspace.workspaceEdit.documentChanges"),
        .action_literals = json_is_object(literals),
        .resolves_edits =
            json_is_object(literals) && is_set(document, "codeAction.dataSupport") &&
            json_lists(json_at(document, "codeAction.resolveSupport.properties"), "edit"),
        .applies_edits = is_set(capabilities, "workspace.applyEdit"),
        .nested_outline = is_set(document, "documentSymbol.hierarchicalDocumentSymbolSupport"),
        .prepares_rename = is_set(document, "rename.prepareSupport"),
    };
}

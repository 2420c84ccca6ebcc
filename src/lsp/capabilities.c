#include "config.h"

#include "lsp/capabilities.h"

#include "lsp/actions.h"

enum { SYNC_INCREMENTAL = 2 };

static void put_strings(JsonNode parent, const char *key, const char *const *strings)
{
    JsonNode list = put_array(parent, key);
    for (; *strings; strings++)
        put_string(list, NULL, *strings);
}

/* The protocol allows options in place of `true` only for a client that knows them. */
void put_capabilities(JsonNode message, const void *context)
{
    static const char *const plain[] = {"hoverProvider", "definitionProvider", "referencesProvider",
                                        "documentHighlightProvider", "documentSymbolProvider"};
    const Client *client = context;
    JsonNode result = put_object(message, "result");
    JsonNode capabilities = put_object(result, "capabilities");
    JsonNode sync = put_object(capabilities, "textDocumentSync");
    put_bool(sync, "openClose", true);
    put_int(sync, "change", SYNC_INCREMENTAL);
    put_bool(put_object(sync, "save"), "includeText", false);
    for (int i = 0; i < COUNT_OF(plain); i++)
        put_bool(capabilities, plain[i], true);
    put_strings(put_object(capabilities, "completionProvider"), "triggerCharacters",
                (const char *[]){"$", "@", "%", "<", NULL});
    if (client->prepares_rename)
        put_bool(put_object(capabilities, "renameProvider"), "prepareProvider", true);
    else
        put_bool(capabilities, "renameProvider", true);
    if (client->action_literals) {
        JsonNode actions = put_object(capabilities, "codeActionProvider");
        put_strings(actions, "codeActionKinds",
                    (const char *[]){"quickfix", refactoring_kind_name(REFACTORING_INLINE),
                                     refactoring_kind_name(REFACTORING_EXTRACT), NULL});
        put_bool(actions, "resolveProvider", client->resolves_edits);
    } else {
        put_bool(capabilities, "codeActionProvider", true);
        put_strings(put_object(capabilities, "executeCommandProvider"), "commands",
                    (const char *[]){APPLY_COMMAND, NULL});
    }
    JsonNode info = put_object(result, "serverInfo");
    put_string(info, "name", PACKAGE_NAME);
    put_string(info, "version", PACKAGE_VERSION);
}

#include "lsp/edits.h"

#include "lsp/place.h"

#include <stdlib.h>

static const char *with_line_ends(Arena *arena, const char *text, const char *line_end)
{
    Text out = {.arena = arena};
    for (const char *next; line_end && (next = strchr(text, '\n')); text = next + 1)
        text_printf(&out, "%.*s%s", (int)(next - text), text, line_end);
    text_puts(&out, text);
    return text_string(&out);
}

static JsonNode put_edit_list(JsonNode node, const Buffer *buffer, Client client)
{
    if (!client.versioned_edits)
        return put_array(put_object(node, "changes"), buffer->uri);
    JsonNode change = put_object(put_array(node, "documentChanges"), NULL);
    JsonNode document = put_object(change, "textDocument");
    put_string(document, "uri", buffer->uri);
    put_int(document, "version", buffer->version);
    return put_array(change, "edits");
}

/* As source_edit orders them. */
static int compare_places(const void *left, const void *right)
{
    const Edit *a = *(const Edit *const *)left, *b = *(const Edit *const *)right;
    int order = a->range.begin != b->range.begin ? a->range.begin - b->range.begin
                                                 : a->range.end - b->range.end;
    return order ? order : (a > b) - (a < b);
}

/* The protocol lets edits begin at one place only if all but the last are insertions, and some
 * editors apply even those in the wrong order.  So edits that touch are joined. */
void put_workspace_edit(JsonNode node, const Buffer *buffer, Client client, const Edit *edits,
                        int nedits)
{
    JsonNode list = put_edit_list(node, buffer, client);
    const Edit **order = NEW_ARRAY(node.arena, const Edit *, nedits);
    for (int i = 0; i < nedits; i++)
        order[i] = &edits[i];
    qsort(order, nedits, sizeof *order, compare_places);
    for (int i = 0; i < nedits;) {
        Range range = {order[i]->range.begin, order[i]->range.begin};
        Text text = {.arena = node.arena};
        for (; i < nedits && order[i]->range.begin <= range.end; i++) {
            range.end = MAX(range.end, order[i]->range.end);
            text_puts(&text, order[i]->text);
        }
        JsonNode edit = put_object(list, NULL);
        put_range(edit, buffer->source, range);
        put_string(edit, "newText",
                   with_line_ends(node.arena, text_string(&text), buffer->line_end));
    }
}

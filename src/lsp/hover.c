#include "lsp/hover.h"

#include "lsp/describe.h"
#include "lsp/place.h"
#include "lsp/present.h"
#include "lsp/rpc.h"
#include "report/fields.h"
#include "report/phrase.h"

typedef struct {
    Text text;
    const Source *source;
    Range range; /* Of the name, if the text is about that alone. */
    bool markdown;
} Hover;

static void begin_paragraph(Text *out)
{
    text_puts(out, out->chars.len ? "\n" : "");
}

static void print_diagnostics(Text *out, const FileResult *result, const Diagnostics *list,
                              Range range)
{
    for (const Diagnostic *diagnostic = list->at; diagnostic != VEC_END(*list); diagnostic++) {
        if (!diagnostic_touches(diagnostic, range))
            continue;
        const char *details = diagnostic_details(out->arena, result, diagnostic);
        begin_paragraph(out);
        text_printf(out, "%s\n%s%s", diagnostic_headline(out->arena, result, diagnostic),
                    details ? details : "", details ? "\n" : "");
    }
}

static void print_proofs(Text *out, const Analysis *analysis, Range range)
{
    ConflictGroups groups = group_conflicts(out->arena, analysis, VERDICT_HARMLESS);
    for (const ConflictGroup *group = groups.at; group != VEC_END(groups); group++) {
        if (!ranges_touch(group->range, range))
            continue;
        begin_paragraph(out);
        text_printf(out, "%s%s\n", may_say_harmless(analysis) ? "harmless: " : "",
                    phrase_group(out->arena, analysis->tables, group, MOST_STATES));
    }
}

/* A fence of more backquotes than the text has in a row, so that nothing in it can end the fence.
 */
static const char *fenced(Arena *arena, const char *text)
{
    Text fence = {.arena = arena};
    text_puts(&fence, "```");
    while (strstr(text, text_string(&fence)))
        text_append(&fence, "```", 3);
    return arena_printf(arena, "%stext\n%s%s", text_string(&fence), text, text_string(&fence));
}

static void put_hover(JsonNode message, const void *context)
{
    const Hover *hover = context;
    JsonNode result = put_object(message, "result"), contents = put_object(result, "contents");
    const char *text = text_string(&hover->text);
    put_string(contents, "kind", hover->markdown ? "markdown" : "plaintext");
    put_string(contents, "value", hover->markdown ? fenced(message.arena, text) : text);
    if (!range_is_empty(hover->range))
        put_range(result, hover->source, hover->range);
}

void present_hover(Text *out, const char *id, Buffer *buffer, int offset, Client client)
{
    const FileResult *result = buffer->latest->result;
    const SyntaxTree *tree = buffer_tree(buffer);
    CursorName name = name_at(tree, offset);
    Hover hover = {{.arena = arena_child(out->arena)}, buffer->source, name.range, client.markdown};
    describe_name(&hover.text, tree, result, &name);
    if (result && !result->errors.len) {
        Range cursor = {offset, offset};
        print_diagnostics(&hover.text, result, &result->findings, cursor);
        print_diagnostics(&hover.text, result, &result->remarks, cursor);
        print_proofs(&hover.text, result->analysis, cursor);
    }
    rpc_reply(out, id, hover.text.chars.len ? put_hover : NULL, &hover);
    arena_free(hover.text.arena);
}

#include "lsp/outline.h"

#include "lsp/place.h"

/* The protocol's SymbolKinds. */
typedef enum { OUTLINE_ENUM = 10, OUTLINE_FUNCTION = 12, OUTLINE_CONSTANT = 14 } OutlineKind;

typedef struct {
    const SyntaxTree *tree;
    const char *uri;
} Outline;

static JsonNode put_entry(JsonNode list, const Outline *outline, OutlineKind kind, Range name,
                          Range whole, const SyntaxSymbol *symbol)
{
    const Source *source = outline->tree->source;
    JsonNode entry = put_object(list, NULL);
    put_string(entry, "name", syntax_text(list.arena, outline->tree, name));
    put_int(entry, "kind", kind);
    /* A client may refuse the whole outline if one name lies outside its entry. */
    whole = (Range){MIN(whole.begin, name.begin), MAX(whole.end, name.end)};
    if (outline->uri) {
        put_location(put_object(entry, "location"), outline->uri, source, whole);
        return entry;
    }
    if (symbol && symbol->type)
        put_string(entry, "detail", arena_printf(list.arena, "<%s>", symbol->type));
    put_range(entry, source, whole);
    put_range_as(entry, "selectionRange", source, name);
    return entry;
}

static void put_declaration(JsonNode list, const Outline *outline,
                            const SyntaxDeclaration *declaration)
{
    if (declaration->kind != DECLARATION_TOKEN && declaration->kind != DECLARATION_LEVEL)
        return;
    if (!outline->uri)
        list = put_array(put_entry(list, outline, OUTLINE_ENUM, declaration->directive,
                                   declaration->range, NULL),
                         "children");
    for (int i = 0; i < declaration->nitems; i++) {
        const SyntaxItem *item = &declaration->items[i];
        if (item->symbol && (!outline->uri || item->symbol->definition.begin == item->range.begin))
            put_entry(list, outline, OUTLINE_CONSTANT, item->range, item->extent, item->symbol);
    }
}

void put_outline(JsonNode list, const SyntaxTree *tree, const char *uri)
{
    Outline outline = {tree, uri};
    for (int d = 0, r = 0; d < tree->ndeclarations || r < tree->nrules;) {
        if (r == tree->nrules || (d < tree->ndeclarations &&
                                  tree->declarations[d].range.begin < tree->rules[r].range.begin)) {
            put_declaration(list, &outline, &tree->declarations[d++]);
            continue;
        }
        const SyntaxRule *rule = &tree->rules[r++];
        if (!range_is_empty(rule->name))
            put_entry(list, &outline, OUTLINE_FUNCTION, rule->name, rule->range, rule->symbol);
    }
}

#include "fix/actions/local.h"

#include <ctype.h>

static bool value_has(const SyntaxTree *tree, const SyntaxDeclaration *declaration,
                      const char *part)
{
    int length = (int)strlen(part);
    for (int at = declaration ? declaration->value.begin : 0;
         declaration && at + length <= declaration->value.end; at++)
        if (starts_with(tree->source->text + at, part))
            return true;
    return false;
}

ActionLanguage action_language(const SyntaxTree *tree)
{
    const SyntaxDeclaration *language = syntax_declaration(tree, DECLARATION_LANGUAGE);
    const SyntaxDeclaration *skeleton = syntax_declaration(tree, DECLARATION_SKELETON);
    if (tree->dialect->kind == DIALECT_GOYACC)
        return LANGUAGE_GO;
    if (value_has(tree, language, "++") || value_has(tree, skeleton, ".cc") ||
        has_variant_values(tree))
        return LANGUAGE_CXX;
    if ((language && !value_has(tree, language, "\"c\"") && !value_has(tree, language, "\"C\"")) ||
        (skeleton && !value_has(tree, skeleton, ".c\"")))
        return LANGUAGE_OTHER;
    return LANGUAGE_C;
}

static bool value_type_is(const SyntaxTree *tree, const char *word)
{
    const SyntaxDeclaration *define = syntax_define(tree, "api.value.type");
    return define && !value_has(tree, define, "{") && value_has(tree, define, word) &&
           !value_has(tree, define, "-directive");
}

bool has_variant_values(const SyntaxTree *tree)
{
    return value_type_is(tree, "variant");
}

static const char *trimmed(Arena *arena, const char *begin, const char *end)
{
    while (begin < end && isspace((unsigned char)*begin))
        begin++;
    while (begin < end && isspace((unsigned char)end[-1]))
        end--;
    Text text = {.arena = arena};
    for (const char *at = begin; at < end; at++)
        if (!isspace((unsigned char)*at))
            text_append(&text, at, 1);
        else if (!isspace((unsigned char)at[1]))
            text_puts(&text, " ");
    return text_string(&text);
}

/* Only a member that is declared alone and plainly is understood: "Node *node;", or in Go
 * "node *Node". */
static const char *member_type(Arena *arena, const char *members, const char *tag, bool go)
{
    size_t length = strlen(tag);
    const char *found = NULL;
    int depth = 0;
    bool continued = false; /* A member has begun, before a comment or on an earlier line. */
    for (const char *line = members, *end; *line; line = end + (*end != '\0')) {
        end = line + strcspn(line, go ? ";\n{}" : ";\n{}/");
        const char *text = trimmed(arena, line, end), *type = NULL;
        bool whole = !continued;
        continued = !go && strchr("\n/", *end) && (continued || *text);
        size_t size = strlen(text);
        if (go && starts_with(text, tag) && text[length] == ' ' && *end != '{')
            type = trimmed(arena, text + length, text + strcspn(text, "/"));
        else if (!go && whole && *end == ';' && size > length &&
                 strcmp(text + size - length, tag) == 0 && strchr(" *", text[size - length - 1]) &&
                 !strpbrk(text, ",:#("))
            type = trimmed(arena, text, text + size - length);
        if (type && depth == 1 && found)
            return NULL;
        if (type && depth == 1 && *type && (go || *type != '*'))
            found = type;
        depth += (*end == '{') - (*end == '}');
        if (starts_with(end, "/*") && strstr(end, "*/"))
            end = strstr(end, "*/") + 1;
        else if (starts_with(end, "//"))
            end += strcspn(end, "\n");
    }
    return found;
}

static const char *whole_type(Arena *arena, const SyntaxTree *tree)
{
    const SyntaxDeclaration *define = syntax_define(tree, "api.value.type");
    const char *text = tree->source->text;
    if (define && text[define->value.begin] == '{') {
        const char *type =
            trimmed(arena, text + define->value.begin + 1, text + define->value.end - 1);
        if (!strchr(type, '{'))
            return type;
    }
    ActionLanguage language = action_language(tree);
    return language == LANGUAGE_C ? "YYSTYPE" : language == LANGUAGE_CXX ? "semantic_type" : NULL;
}

const char *value_type(Arena *arena, const SyntaxTree *tree, const char *tag)
{
    if (!tag)
        return whole_type(arena, tree);
    if (has_variant_values(tree) || value_type_is(tree, "union"))
        return strpbrk(tag, "([") ? NULL : tag;
    for (int i = 0; i < tree->ndeclarations; i++) {
        const SyntaxDeclaration *declaration = &tree->declarations[i];
        const char *type = declaration->kind != DECLARATION_UNION
                               ? NULL
                               : member_type(arena, syntax_text(arena, tree, declaration->range),
                                             tag, action_language(tree) == LANGUAGE_GO);
        if (type) /* Under #ifdef the member may have another type. */
            return strchr(syntax_text(arena, tree, declaration->range), '#') ? NULL : type;
    }
    return NULL;
}

static const char *declarator(Arena *arena, const char *type, const char *name)
{
    bool tight = strlen(type) > 1 && type[strlen(type) - 1] == '*' && strstr(type, " *");
    return arena_printf(arena, "%s%s%s", type, tight ? "" : " ", name);
}

bool declare_local(Arena *arena, const SyntaxTree *tree, const char *tag, const char *name,
                   const char *initial, LocalValue *local)
{
    ActionLanguage language = action_language(tree);
    const char *type = value_type(arena, tree, tag);
    const char *start = initial ? arena_printf(arena, " = %s", initial) : "";
    *local = (LocalValue){.place = name, .use = name};
    if (language == LANGUAGE_OTHER || (!type && (language == LANGUAGE_GO || !tag)))
        return false;
    if (language == LANGUAGE_GO) {
        local->declaration = arena_printf(arena, "var %s %s%s;", name, type, start);
    } else if (type) {
        bool variant = has_variant_values(tree);
        local->declaration = arena_printf(arena, "%s%s;", declarator(arena, type, name),
                                          variant && !initial ? "{}" : start);
        const SyntaxDeclaration *automove = syntax_define(tree, "api.value.automove");
        if (automove && !value_has(tree, automove, "false"))
            local->use = arena_printf(arena, "std::move(%s)", name);
    } else if (has_variant_values(tree) || value_type_is(tree, "union")) {
        return false;
    } else {
        local->place = local->use = arena_printf(arena, "%s.%s", name, tag);
        local->declaration =
            arena_printf(arena, "%s;%s", declarator(arena, whole_type(arena, tree), name),
                         initial ? arena_printf(arena, " %s%s;", local->place, start) : "");
    }
    return true;
}

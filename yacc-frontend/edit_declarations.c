/* The edits to declarations and their lists. */
#include "yacc-frontend/edit.h"
#include "yacc-frontend/editor.h"

enum { LIST_WIDTH = 79 };

static DeclarationPlan *plan_of(SyntaxEditor *editor, const SyntaxDeclaration *declaration)
{
    DeclarationPlan **plan = &editor->declarations[declaration - editor->tree->declarations];
    if (!*plan)
        *plan = NEW(editor->arena, DeclarationPlan);
    return *plan;
}

static bool among_rules(const SyntaxTree *tree, const SyntaxDeclaration *declaration)
{
    return declaration->range.begin > tree->rules_mark.begin;
}

static int end_of(const SyntaxDeclaration *declaration)
{
    return MAX(declaration->range.end, declaration->semicolon.end);
}

/* `text` as whole lines, indented as `model` is.  Among the rules a declaration needs a ';'. */
static const char *lines_like(SyntaxEditor *editor, const SyntaxDeclaration *model,
                              const char *text)
{
    const char *source = editor->tree->source->text;
    int begin = model->range.begin;
    int indent =
        layout_begins_line(source, begin) ? begin - layout_blanks_before(source, begin) : 0;
    Text lines = {.arena = editor->arena};
    while (*text) {
        int length = (int)strcspn(text, "\n");
        const char *comment = strstr(text, " /* ");
        int code = comment && comment < text + length ? (int)(comment - text) : length;
        text_printf(&lines, "%.*s%.*s%s%.*s\n", indent, source + begin - indent, code, text,
                    *text == '%' && among_rules(editor->tree, model) ? ";" : "", length - code,
                    text + code);
        text += length + (text[length] == '\n');
    }
    return text_string(&lines);
}

/* A token that an %ifdef section mentions may have a precedence there already, or a new one might
 * settle conflicts of another configuration.  So it gets none. */
static void check_ranked(SyntaxEditor *editor, const char *list)
{
    const SyntaxTree *tree = editor->tree;
    for (int i = 0; tree->nconditionals > 0 && i < tree->nsymbols; i++) {
        const SyntaxSymbol *symbol = &tree->symbols[i];
        size_t length = strlen(symbol->spelling);
        for (const char *at = list;
             symbol->shared && !symbol->level && (at = strstr(at, symbol->spelling)); at++)
            editor->failed |= (at == list || strchr(" \t", at[-1])) && strchr(" \t\n", at[length]);
    }
}

static void check_levels(SyntaxEditor *editor, const char *text)
{
    for (Assoc assoc = ASSOC_LEFT; assoc <= ASSOC_PRECEDENCE; assoc++)
        if (strstr(text, assoc_directive(assoc)))
            check_ranked(editor, text);
}

void edit_declare_last(SyntaxEditor *editor, const char *text)
{
    check_levels(editor, text);
    const char *source = editor->tree->source->text;
    int at = editor->tree->rules_mark.begin;
    bool own_line = layout_begins_line(source, at);
    if (own_line)
        for (at = layout_blanks_before(source, at); at > 1 && source[at - 2] == '\n';)
            at--;
    VEC_PUSH(editor->arena, editor->lines,
             (Edit){{at, at}, arena_printf(editor->arena, "%s%s\n", own_line ? "" : "\n", text)});
}

void edit_declare_after(SyntaxEditor *editor, const SyntaxDeclaration *after, const char *text)
{
    check_levels(editor, text);
    editor_insert_lines(editor, end_of(after), lines_like(editor, after, text));
}

static void declare_before(SyntaxEditor *editor, const SyntaxDeclaration *next, const char *text)
{
    const char *source = editor->tree->source->text;
    check_levels(editor, text);
    int at = next->range.begin;
    at = layout_begins_line(source, at) ? layout_blanks_before(source, at) : at;
    VEC_PUSH(editor->arena, editor->lines, (Edit){{at, at}, lines_like(editor, next, text)});
}

void edit_declare_level(SyntaxEditor *editor, int below, const char *text)
{
    const SyntaxTree *tree = editor->tree;
    const SyntaxDeclaration *lower = NULL, *higher = NULL;
    for (int i = 0, level = 0; i < tree->ndeclarations && !higher; i++) {
        if (tree->declarations[i].kind != DECLARATION_LEVEL)
            continue;
        if (++level <= below)
            lower = &tree->declarations[i];
        else
            higher = &tree->declarations[i];
    }
    if (lower && !declaration_locked(tree, lower))
        edit_declare_after(editor, lower, text);
    else if (higher && (lower || !among_rules(tree, higher)))
        declare_before(editor, higher, text);
    else if (!lower || !among_rules(tree, lower))
        edit_declare_last(editor, text);
    else
        editor->failed = true;
}

void edit_add_item(SyntaxEditor *editor, const SyntaxDeclaration *declaration, const char *text)
{
    DeclarationPlan *plan = plan_of(editor, declaration);
    if (declaration->kind == DECLARATION_LEVEL)
        check_ranked(editor, text);
    VEC_PUSH(editor->arena, plan->additions, arena_strdup(editor->arena, text));
}

void edit_delete_item(SyntaxEditor *editor, const SyntaxDeclaration *declaration,
                      const SyntaxItem *item)
{
    DeclarationPlan *plan = plan_of(editor, declaration);
    if (!plan->removed_items)
        plan->removed_items = NEW_ARRAY(editor->arena, bool, declaration->nitems);
    plan->removed_items[item - declaration->items] = true;
}

static bool declares_types(const SyntaxDeclaration *declaration)
{
    return declaration->kind == DECLARATION_TYPE || declaration->kind == DECLARATION_NTERM;
}

static bool attaches_code(const SyntaxDeclaration *declaration)
{
    return declaration->kind == DECLARATION_DESTRUCTOR || declaration->kind == DECLARATION_PRINTER;
}

static bool lists(const SyntaxDeclaration *declaration, const SyntaxSymbol *symbol)
{
    for (int i = 0; i < declaration->nitems; i++)
        if (declaration->items[i].symbol == symbol)
            return true;
    return false;
}

/* Whether a name can join a list of several that all have the type, and the line has room. */
static bool has_room(SyntaxEditor *editor, const SyntaxDeclaration *declaration, const char *tag,
                     const char *name)
{
    const SyntaxTree *tree = editor->tree;
    bool plain = declaration->nitems > 2 && syntax_is(tree, declaration->items[0].range, tag);
    for (int i = 1; i < declaration->nitems; i++)
        plain &= declaration->items[i].symbol != NULL;
    size_t width =
        source_position(tree->source, declaration->range.end).screen_column + strlen(name);
    const Strings *additions = &plan_of(editor, declaration)->additions;
    for (int i = 0; i < additions->len; i++)
        width += 1 + strlen(additions->at[i]);
    return plain && width <= LIST_WIDTH;
}

static void declare_type(SyntaxEditor *editor, const char *name, const SyntaxSymbol *model)
{
    const SyntaxTree *tree = editor->tree;
    const SyntaxDeclaration *near = NULL;
    for (int i = 0; i < tree->ndeclarations && !(near && lists(near, model)); i++)
        if (declares_types(&tree->declarations[i]) &&
            !declaration_locked(tree, &tree->declarations[i]))
            near = &tree->declarations[i];
    const char *tag = arena_printf(editor->arena, "<%s>", model->type);
    if (!near) {
        edit_declare_last(editor, arena_printf(editor->arena, "%%type %s %s", tag, name));
    } else if (has_room(editor, near, tag, name)) {
        edit_add_item(editor, near, name);
    } else {
        /* With the same tag, the spacing can be the same too. */
        const char *head = arena_printf(editor->arena, "%s %s ",
                                        syntax_text(editor->arena, tree, near->directive), tag);
        if (near->nitems > 1 && syntax_is(tree, near->items[0].range, tag)) {
            Range range = {near->range.begin, near->items[1].range.begin};
            const char *own = syntax_text(editor->arena, tree, range);
            head = strchr(own, '\n') || syntax_has_comment(tree, range) ? head : own;
        }
        edit_declare_after(editor, near, arena_printf(editor->arena, "%s%s", head, name));
    }
}

void edit_declare_like(SyntaxEditor *editor, const char *name, const SyntaxSymbol *model)
{
    if (!model)
        return;
    if (model->type)
        declare_type(editor, name, model);
    /* Code that applies by type, or by default, applies to the new name already. */
    for (int i = 0; i < editor->tree->ndeclarations; i++) {
        const SyntaxDeclaration *declaration = &editor->tree->declarations[i];
        if (attaches_code(declaration) && lists(declaration, model))
            edit_add_item(editor, declaration, name);
    }
}

void edit_undeclare(SyntaxEditor *editor, const SyntaxSymbol *symbol)
{
    for (int i = 0; symbol && i < editor->tree->ndeclarations; i++) {
        const SyntaxDeclaration *declaration = &editor->tree->declarations[i];
        for (int k = 0; k < declaration->nitems; k++)
            if (declaration->items[k].symbol == symbol &&
                (declares_types(declaration) || attaches_code(declaration)))
                edit_delete_item(editor, declaration, &declaration->items[k]);
    }
}

/* A tag that gives a type must have a symbol after it.  Returns how many items are left. */
static int drop_idle_tags(const SyntaxDeclaration *declaration, DeclarationPlan *plan)
{
    int left = plan->additions.len;
    bool followed = left > 0;
    for (int i = declaration->nitems - 1; i >= 0; i--) {
        if (!declaration->items[i].symbol && !attaches_code(declaration)) {
            plan->removed_items[i] |= !followed;
            followed = false;
        } else {
            followed |= !plan->removed_items[i];
        }
        left += !plan->removed_items[i];
    }
    return left;
}

/* With the comma that some files put after it, or else before it. */
static void erase_item(SyntaxEditor *editor, Range range)
{
    const char *text = editor->tree->source->text;
    int after = layout_blanks_after(text, range.end),
        before = layout_blanks_before(text, range.begin);
    if (text[after] == ',')
        range.end = after + 1;
    else if (text[before - 1] == ',')
        range.begin = before - 1;
    editor_erase(editor, range);
}

static void plan_declaration(SyntaxEditor *editor, const SyntaxDeclaration *declaration,
                             DeclarationPlan *plan)
{
    if (plan->removed_items && drop_idle_tags(declaration, plan) == 0) {
        editor->failed |= plan->additions.len > 0;
        editor_erase(editor, (Range){declaration->range.begin, end_of(declaration)});
        return;
    }
    int last = declaration->nitems - 1;
    const char *added = strings_join(editor->arena, &plan->additions, " ");
    bool replaces = *added && plan->removed_items && plan->removed_items[last];
    for (int i = 0; plan->removed_items && i <= last - replaces; i++)
        if (plan->removed_items[i])
            erase_item(editor, declaration->items[i].extent);
    if (replaces)
        edit_text(editor, declaration->items[last].extent, added);
    else if (*added)
        edit_text(editor, (Range){declaration->range.end, declaration->range.end},
                  arena_printf(editor->arena, " %s", added));
}

void editor_plan_declarations(SyntaxEditor *editor)
{
    for (int i = 0; i < editor->tree->ndeclarations; i++)
        if (editor->declarations[i])
            plan_declaration(editor, &editor->tree->declarations[i], editor->declarations[i]);
}

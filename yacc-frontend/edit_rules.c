/* The edits to rules and their alternatives. */
#include "yacc-frontend/edit.h"
#include "yacc-frontend/editor.h"

static AlternativePlan *plan_of(SyntaxEditor *editor, const SyntaxAlternative *alternative)
{
    AlternativePlan **plan = &editor->alternatives[alternative - editor->tree->alternatives];
    if (!*plan)
        *plan = NEW(editor->arena, AlternativePlan);
    return *plan;
}

static NewAlternative copy_of(Arena *arena, NewAlternative alternative)
{
    return (NewAlternative){arena_strdup(arena, alternative.body),
                            arena_strdup(arena, alternative.action),
                            arena_strdup(arena, alternative.comment)};
}

void edit_replace_alternative(SyntaxEditor *editor, const SyntaxAlternative *old,
                              const NewAlternative *with, int count)
{
    AlternativePlan *plan = plan_of(editor, old);
    editor->failed |= alternative_locked(editor->tree, old) || plan->annotated ||
                      (plan->removed && (count > 0 || plan->replacements.len > 0));
    plan->removed = true;
    for (int i = 0; i < count; i++)
        VEC_PUSH(editor->arena, plan->replacements, copy_of(editor->arena, with[i]));
}

void edit_insert_alternative(SyntaxEditor *editor, const SyntaxAlternative *after,
                             NewAlternative alternative)
{
    AlternativePlan *plan = plan_of(editor, after);
    VEC_PUSH(editor->arena, plan->additions, copy_of(editor->arena, alternative));
}

void edit_delete_alternative(SyntaxEditor *editor, const SyntaxAlternative *alternative)
{
    edit_replace_alternative(editor, alternative, NULL, 0);
}

void edit_delete_rule(SyntaxEditor *editor, const SyntaxRule *rule)
{
    for (int i = 0; i < rule->nalternatives; i++)
        edit_delete_alternative(editor, &rule->alternatives[i]);
}

/* The text of an alternative after any comment that only says that it is empty. */
static Range past_empty_comment(const SyntaxTree *tree, const SyntaxAlternative *alternative)
{
    Range extent = layout_extent(tree, alternative);
    if (extent.begin != alternative->whole.begin || extent.end != alternative->whole.end)
        extent.begin = syntax_lexeme_at(tree, extent.begin)->range.end;
    return extent;
}

void edit_annotate(SyntaxEditor *editor, const SyntaxAlternative *alternative, Range old,
                   const char *annotation)
{
    const char *text = editor->tree->source->text;
    AlternativePlan *plan = plan_of(editor, alternative);
    editor->failed |= alternative_locked(editor->tree, alternative) || plan->removed;
    plan->annotated = true;
    if (!*annotation) {
        editor_erase(editor, old);
    } else if (!range_is_empty(old)) {
        edit_text(editor, old, annotation);
    } else {
        /* It goes before the final action, where every generator takes it. */
        int at = alternative->body.end;
        Range extent = layout_extent(editor->tree, alternative);
        Range rest = past_empty_comment(editor->tree, alternative);
        if (rest.begin > extent.begin && starts_with(text + extent.begin, "/*"))
            at = rest.begin;
        edit_text(editor, (Range){at, at},
                  arena_printf(editor->arena, " %s%s", annotation,
                               strchr(" \t\n;", text[at]) ? "" : " "));
    }
}

void edit_insert_rule(SyntaxEditor *editor, const SyntaxRule *after, const char *comment,
                      const char *name, const NewAlternative *alternatives, int count)
{
    RuleLayout layout = layout_near(editor->arena, editor->tree, after->alternatives);
    LayoutWriter writer = layout_writer(editor->arena, editor->tree, &layout, 0);
    editor->failed |= count == 0 || after->range.begin < editor->tree->rules_mark.begin;
    if (editor->failed)
        return;
    layout_write(&writer, layout.blank_line ? "\n" : "");
    layout_write_rule(&writer, comment, name, alternatives, count);
    Range last = layout_extent(editor->tree, &after->alternatives[after->nalternatives - 1]);
    editor_insert_lines(editor, MAX(after->range.end, last.end), text_string(&writer.text));
}

/* The comments among the parts of an alternative, each after a space. */
static const char *inner_comments(const SyntaxEditor *editor, Range range)
{
    const SyntaxTree *tree = editor->tree;
    Text comments = {.arena = editor->arena};
    for (const SyntaxLexeme *lexeme = syntax_lexeme_at(tree, range.begin);
         lexeme < tree->lexemes + tree->nlexemes && lexeme->range.end <= range.end; lexeme++) {
        const char *text = tree->source->text + lexeme->range.begin;
        if (lexeme->kind == LEXEME_COMMENT)
            text_printf(&comments, " %.*s%s", range_length(lexeme->range), text,
                        text[1] == '/' ? "\n" : "");
    }
    return text_string(&comments);
}

/* Write the new text of an alternative that stays, and the alternatives that follow it. */
static void rewrite(SyntaxEditor *editor, const SyntaxAlternative *old, AlternativePlan *plan)
{
    const SyntaxTree *tree = editor->tree;
    RuleLayout layout = layout_near(editor->arena, tree, old);
    Range extent = layout_extent(tree, old);
    for (int i = 0; i < plan->additions.len; i++)
        VEC_PUSH(editor->arena, plan->replacements, plan->additions.at[i]);
    LayoutWriter writer = layout_writer(editor->arena, tree, &layout, extent.end);
    if (plan->removed) {
        writer = layout_writer(editor->arena, tree, &layout, extent.begin);
        if (range_is_empty(extent))
            layout_write_gap(&writer, old == old->rule->alternatives ? layout.after_colon
                                                                     : layout.after_bar);
        layout_write_alternative(&writer, plan->replacements.at[0],
                                 inner_comments(editor, past_empty_comment(tree, old)));
        edit_text(editor, extent, text_string(&writer.text));
        writer.text = (Text){.arena = editor->arena};
    }
    if (plan->replacements.len == plan->removed)
        return;
    /* A comment at the end of the line stays with the alternative on that line. */
    int end = layout_line_end_after(tree, extent.end), at = extent.end;
    bool commented =
        end >= 0 && (syntax_has_comment(tree, (Range){at, end}) ||
                     (!plan->removed && syntax_has_comment(tree, (Range){extent.begin, at}) &&
                      range_is_empty(old->whole)));
    if (commented) {
        at = end;
        if (*layout.before_bar.text != '\n')
            layout.before_bar = (LayoutGap){"\n", layout.bar_column};
    }
    for (int i = plan->removed; i < plan->replacements.len; i++)
        layout_write_next(&writer, plan->replacements.at[i]);
    edit_text(editor, (Range){at, at}, text_string(&writer.text));
}

static bool vanishes(const SyntaxEditor *editor, const SyntaxAlternative *alternative)
{
    const AlternativePlan *plan = editor->alternatives[alternative - editor->tree->alternatives];
    return plan && plan->removed && plan->replacements.len + plan->additions.len == 0;
}

/* Its text, and the comment that says it is empty. */
static void erase_alternative(SyntaxEditor *editor, const SyntaxAlternative *alternative)
{
    Range extent = layout_extent(editor->tree, alternative);
    extent.end = past_empty_comment(editor->tree, alternative).begin;
    if (!range_is_empty(extent))
        VEC_PUSH(editor->arena, editor->erasures, extent);
    editor_erase(editor, alternative->whole);
}

/* The first alternative has no bar of its own, so the first that stays gives up its bar. */
static void promote(SyntaxEditor *editor, const SyntaxAlternative *first,
                    const SyntaxAlternative *heir)
{
    const SyntaxTree *tree = editor->tree;
    Range old = layout_extent(tree, first), kept = layout_extent(tree, heir);
    const AlternativePlan *plan = editor->alternatives[heir - tree->alternatives];
    /* An annotation may be about to come just after the bar. */
    if (plan && plan->annotated && range_is_empty(heir->body))
        kept = heir->body;
    int from = first->separator.end;
    bool comments = false;
    for (const SyntaxAlternative *gone = first; gone < heir; gone++) {
        Range extent = layout_extent(tree, gone);
        comments |= syntax_has_comment(tree, (Range){from, extent.begin}) ||
                    syntax_has_comment(tree, past_empty_comment(tree, gone));
        from = extent.end;
    }
    if (comments || syntax_has_comment(tree, (Range){from, kept.begin})) {
        for (const SyntaxAlternative *gone = first; gone < heir; gone++) {
            editor_erase(editor, gone == first ? (Range){0} : gone->separator);
            erase_alternative(editor, gone);
            editor_erase(editor, gone->semicolon);
        }
        edit_text(editor, heir->separator, " ");
    } else if (range_is_empty(kept)) {
        edit_text(editor, (Range){first->separator.end, kept.begin}, "");
    } else if (range_is_empty(old)) {
        edit_text(editor, (Range){old.begin, kept.begin},
                  layout_near(editor->arena, tree, heir).after_colon.text);
    } else {
        edit_text(editor, (Range){old.begin, kept.begin}, "");
    }
}

static void plan_rule(SyntaxEditor *editor, const SyntaxRule *rule)
{
    const SyntaxAlternative *first = rule->alternatives, *end = first + rule->nalternatives;
    const SyntaxAlternative *heir = first;
    while (heir < end && vanishes(editor, heir))
        heir++;
    if (heir == end) {
        editor_erase(editor, rule->range);
        for (const SyntaxAlternative *gone = first; gone < end; gone++)
            erase_alternative(editor, gone);
        return;
    }
    if (heir > first)
        promote(editor, first, heir);
    for (const SyntaxAlternative *alternative = heir; alternative < end; alternative++) {
        AlternativePlan *plan = editor->alternatives[alternative - editor->tree->alternatives];
        if (vanishes(editor, alternative)) {
            editor_erase(editor, alternative->separator);
            erase_alternative(editor, alternative);
        } else if (plan && (plan->removed || plan->additions.len > 0)) {
            rewrite(editor, alternative, plan);
        }
    }
}

void editor_plan_rules(SyntaxEditor *editor)
{
    for (int i = 0; i < editor->tree->nrules; i++)
        plan_rule(editor, &editor->tree->rules[i]);
}

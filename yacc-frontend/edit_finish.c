/* From the requests to edits that do not overlap and leave no stray white space. */
#include "yacc-frontend/edit.h"
#include "yacc-frontend/editor.h"

#include <stdlib.h>

SyntaxEditor *editor_new(Arena *arena, const SyntaxTree *tree)
{
    SyntaxEditor *editor = NEW(arena, SyntaxEditor);
    *editor =
        (SyntaxEditor){arena, tree, NEW_ARRAY(arena, AlternativePlan *, tree->nalternatives),
                       .declarations = NEW_ARRAY(arena, DeclarationPlan *, tree->ndeclarations)};
    return editor;
}

void edit_text(SyntaxEditor *editor, Range range, const char *text)
{
    VEC_PUSH(editor->arena, editor->edits, (Edit){range, arena_strdup(editor->arena, text)});
}

void editor_erase(SyntaxEditor *editor, Range range)
{
    const SyntaxTree *tree = editor->tree;
    const SyntaxLexeme *end = tree->lexemes + tree->nlexemes;
    for (const SyntaxLexeme *lexeme = syntax_lexeme_at(tree, range.begin);
         lexeme && lexeme < end && lexeme->range.end <= range.end; lexeme++)
        if (lexeme->kind != LEXEME_COMMENT && lexeme->kind != LEXEME_SPACE)
            VEC_PUSH(editor->arena, editor->erasures, lexeme->range);
}

void editor_insert_lines(SyntaxEditor *editor, int offset, const char *lines)
{
    int end = layout_line_end_after(editor->tree, offset);
    bool next_line = end >= 0 && end < editor->tree->source->length;
    int at = next_line ? end + 1 : MAX(end, offset);
    VEC_PUSH(editor->arena, editor->lines,
             (Edit){{at, at}, arena_printf(editor->arena, "%s%s", next_line ? "" : "\n", lines)});
}

static int compare_ranges(const void *left, const void *right)
{
    const Range *a = left, *b = right;
    return a->begin != b->begin ? a->begin - b->begin : a->end - b->end;
}

/* An erasure with the white space that should go too: its lines if nothing else is on them, and
 * else the blanks on one side. */
static Range with_space(const char *text, Range range)
{
    int before = layout_blanks_before(text, range.begin),
        after = layout_blanks_after(text, range.end);
    bool ends_line = text[after] == '\n' || text[after] == '\0';
    if (!layout_begins_line(text, range.begin)) {
        if (ends_line)
            return (Range){before, after};
        if (text[after] == ';')
            return (Range){before, range.end};
        return (Range){range.begin, before < range.begin ? after : range.end};
    }
    if (!ends_line)
        return (Range){range.begin, after};
    after += text[after] == '\n';
    /* Of a blank line above and one below, one is enough. */
    if (before > 1 && text[before - 2] == '\n' && (text[after] == '\n' || text[after] == '\0'))
        before--;
    return (Range){before, after};
}

/* Erasures that only white space separates are one. */
static void join_erasures(SyntaxEditor *editor)
{
    const char *text = editor->tree->source->text;
    Range *all = editor->erasures.at;
    int count = 0;
    if (editor->erasures.len > 0)
        qsort(all, editor->erasures.len, sizeof *all, compare_ranges);
    for (int i = 0; i < editor->erasures.len; i++) {
        Range *last = count ? &all[count - 1] : NULL;
        if (last && last->end + (int)strspn(text + last->end, " \t\f\v\r\n") >= all[i].begin)
            last->end = MAX(last->end, all[i].end);
        else
            all[count++] = all[i];
    }
    editor->erasures.len = count;
}

static bool is_space_around(const SyntaxTree *tree, int offset)
{
    return syntax_lexeme_at(tree, offset)->kind == LEXEME_SPACE ||
           (offset > 0 && syntax_lexeme_at(tree, offset - 1)->kind == LEXEME_SPACE);
}

/* An erasure gives up white space that a replacement covers, and makes way for an insertion. */
static void add_erasure(SyntaxEditor *editor, Range erasure, int nedits)
{
    Range range = with_space(editor->tree->source->text, erasure);
    for (int i = 0; i < nedits; i++) {
        const Edit *edit = &editor->edits.at[i];
        if (range_is_empty(edit->range))
            continue;
        if (edit->range.end <= erasure.begin)
            range.begin = MAX(range.begin, edit->range.end);
        else if (edit->range.begin >= erasure.end)
            range.end = MIN(range.end, edit->range.begin);
    }
    for (int i = 0; i < nedits; i++) {
        Range *other = &editor->edits.at[i].range;
        if (range_is_empty(*other) && range.begin < other->begin && other->begin < range.end &&
            is_space_around(editor->tree, other->begin))
            *other = (Range){range.end, range.end};
    }
    edit_text(editor, range, "");
}

typedef struct {
    Edit edit;
    int order;
} OrderedEdit;

static int compare_edits(const void *left, const void *right)
{
    const OrderedEdit *a = left, *b = right;
    int order = compare_ranges(&a->edit.range, &b->edit.range);
    return order ? order : a->order - b->order;
}

bool editor_finish(SyntaxEditor *editor, const Edit **edits, int *nedits)
{
    editor_plan_rules(editor);
    editor_plan_declarations(editor);
    for (int i = 0; i < editor->lines.len; i++)
        VEC_PUSH(editor->arena, editor->edits, editor->lines.at[i]);
    join_erasures(editor);
    for (int i = 0, requested = editor->edits.len; i < editor->erasures.len; i++)
        add_erasure(editor, editor->erasures.at[i], requested);

    int count = editor->edits.len;
    OrderedEdit *ordered = NEW_ARRAY(editor->arena, OrderedEdit, count);
    for (int i = 0; i < count; i++)
        ordered[i] = (OrderedEdit){editor->edits.at[i], i};
    qsort(ordered, count, sizeof *ordered, compare_edits);
    for (int i = 0; i < count; i++) {
        Range range = ordered[i].edit.range;
        editor->edits.at[i] = ordered[i].edit;
        editor->failed |= (i > 0 && range.begin < ordered[i - 1].edit.range.end) ||
                          range_locked(editor->tree, range);
    }
    *edits = editor->edits.at;
    *nedits = count;
    return !editor->failed;
}

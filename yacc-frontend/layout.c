#include "yacc-frontend/layout.h"

#include <strings.h>

enum { TAB_WIDTH = 8, LINE_WIDTH = 80 };

static const char spaces[] = " \t\f\v\r\n";

int layout_blanks_before(const char *text, int at)
{
    while (at > 0 && (text[at - 1] == ' ' || text[at - 1] == '\t'))
        at--;
    return at;
}

int layout_blanks_after(const char *text, int at)
{
    return at + (int)strspn(text + at, " \t");
}

bool layout_begins_line(const char *text, int at)
{
    at = layout_blanks_before(text, at);
    return at == 0 || text[at - 1] == '\n';
}

int layout_line_end_after(const SyntaxTree *tree, int at)
{
    const char *text = tree->source->text;
    for (at = layout_blanks_after(text, at); text[at] != '\n' && text[at] != '\0';) {
        const SyntaxLexeme *lexeme = syntax_lexeme_at(tree, at);
        if (lexeme->kind != LEXEME_COMMENT)
            return -1;
        at = layout_blanks_after(text, lexeme->range.end);
    }
    return at;
}

static int column_of(const SyntaxTree *tree, int offset)
{
    return source_position(tree->source, offset).screen_column;
}

/* The white space that ends at `end`, with at most one line end. */
static LayoutGap gap_before(Arena *arena, const SyntaxTree *tree, int end)
{
    const char *text = tree->source->text;
    int begin = layout_blanks_before(text, end);
    bool own_line = begin > 0 && text[begin - 1] == '\n';
    bool lines_up = !own_line && (end - begin > 1 || text[begin] == '\t');
    return (LayoutGap){syntax_text(arena, tree, (Range){begin - own_line, end}),
                       lines_up ? column_of(tree, end) : 0};
}

static LayoutGap gap_after(Arena *arena, const SyntaxTree *tree, int begin)
{
    int line_end = layout_line_end_after(tree, begin);
    begin = line_end >= 0 ? line_end : begin;
    return gap_before(arena, tree, begin + (int)strspn(tree->source->text + begin, spaces));
}

static bool says_empty(const SyntaxTree *tree, const SyntaxLexeme *lexeme)
{
    static const char *const words[] = {"empty", "nothing", "epsilon", "null", "nil", "none"};
    if (!lexeme || lexeme->kind != LEXEME_COMMENT)
        return false;
    const char *text = tree->source->text + lexeme->range.begin;
    text += strspn(text, "/* \t%");
    for (int i = 0; i < COUNT_OF(words); i++) {
        size_t length = strlen(words[i]);
        if (strncasecmp(text, words[i], length) == 0 &&
            text + length + strspn(text + length, "/* \t.") >=
                tree->source->text + lexeme->range.end)
            return true;
    }
    return false;
}

/* The comment that stands for the body of an empty alternative, or an empty range. */
static Range empty_comment(const SyntaxTree *tree, const SyntaxAlternative *alternative)
{
    int at = alternative->separator.end;
    const SyntaxLexeme *lexeme =
        syntax_lexeme_at(tree, at + (int)strspn(tree->source->text + at, spaces));
    return range_is_empty(alternative->body) && says_empty(tree, lexeme) ? lexeme->range
                                                                         : (Range){0};
}

Range layout_extent(const SyntaxTree *tree, const SyntaxAlternative *alternative)
{
    Range comment = empty_comment(tree, alternative);
    return range_is_empty(comment)
               ? alternative->whole
               : (Range){comment.begin, MAX(comment.end, alternative->whole.end)};
}

typedef bool AlternativeTest(const SyntaxAlternative *alternative);

static bool is_first(const SyntaxAlternative *alternative)
{
    return alternative == alternative->rule->alternatives;
}

static bool follows_colon(const SyntaxAlternative *alternative)
{
    return is_first(alternative) && !range_is_empty(alternative->body);
}

static bool follows_bar(const SyntaxAlternative *alternative)
{
    return !is_first(alternative) && !range_is_empty(alternative->body);
}

static bool has_body_and_action(const SyntaxAlternative *alternative)
{
    return alternative->action && alternative->nparts > 1;
}

static bool is_empty(const SyntaxAlternative *alternative)
{
    return alternative->nparts == (alternative->action != NULL);
}

/* The nearest alternative that passes a test, in the same rule if there is one there; or NULL. */
static const SyntaxAlternative *nearest(const SyntaxTree *tree, const SyntaxAlternative *from,
                                        AlternativeTest *test)
{
    for (int pass = 0; pass < 2; pass++) {
        const SyntaxAlternative *all = pass ? tree->alternatives : from->rule->alternatives;
        int count = pass ? tree->nalternatives : from->rule->nalternatives, at = (int)(from - all);
        for (int distance = 0; distance < count; distance++) {
            if (at - distance >= 0 && test(&all[at - distance]))
                return &all[at - distance];
            if (at + distance < count && test(&all[at + distance]))
                return &all[at + distance];
        }
    }
    return NULL;
}

/* Once a file has one %empty, Bison warns of every empty alternative without it. */
static const char *empty_spelling(Arena *arena, const SyntaxTree *tree,
                                  const SyntaxAlternative *near)
{
    for (int i = 0; i < tree->nalternatives; i++)
        if (!range_is_empty(tree->alternatives[i].empty))
            return "%empty";
    const SyntaxAlternative *sample = nearest(tree, near, is_empty);
    if (!sample)
        return dialect_has(tree->dialect, FEATURE_EMPTY) ? "%empty" : "/* empty */";
    const char *comment = syntax_text(arena, tree, empty_comment(tree, sample));
    return starts_with(comment, "/*") ? comment : "/* empty */";
}

static bool prefers_line_comments(const SyntaxTree *tree)
{
    int lead = 0;
    for (int i = 0; i < tree->nlexemes; i++) {
        const SyntaxLexeme *lexeme = &tree->lexemes[i];
        if (lexeme->kind == LEXEME_COMMENT && !says_empty(tree, lexeme))
            lead += tree->source->text[lexeme->range.begin + 1] == '/' ? 1 : -1;
    }
    return lead > 0;
}

static void copy_rule_layout(Arena *arena, const SyntaxTree *tree, const SyntaxRule *rule,
                             RuleLayout *layout)
{
    const char *text = tree->source->text;
    int begin = rule->range.begin;
    Range semicolon = rule->alternatives[rule->nalternatives - 1].semicolon;
    layout->indent =
        layout_begins_line(text, begin)
            ? syntax_text(arena, tree, (Range){layout_blanks_before(text, begin), begin})
            : "";
    layout->before_colon = gap_before(arena, tree, rule->alternatives->separator.begin);
    layout->bar_column = column_of(tree, rule->alternatives->separator.begin);
    layout->semicolon = !range_is_empty(semicolon);
    layout->before_semicolon = gap_before(arena, tree, semicolon.begin);
    layout->before_semicolon.column = 0;
    /* The last rule is followed by no other, so the one before it shows the way. */
    const SyntaxRule *sample =
        rule == tree->rules + tree->nrules - 1 && rule > tree->rules ? rule - 1 : rule;
    int end = layout_line_end_after(tree, sample->range.end);
    layout->blank_line = end >= 0 && text[end] && text[layout_blanks_after(text, end + 1)] == '\n';
}

RuleLayout layout_near(Arena *arena, const SyntaxTree *tree, const SyntaxAlternative *alternative)
{
    const LayoutGap space = {" ", 0};
    RuleLayout layout = {.after_colon = space,
                         .before_bar = space,
                         .after_bar = space,
                         .before_action = space,
                         .empty = empty_spelling(arena, tree, alternative),
                         .line_comments = prefers_line_comments(tree)};
    copy_rule_layout(arena, tree, alternative->rule, &layout);
    const SyntaxAlternative *sample = nearest(tree, alternative, follows_colon);
    if (sample)
        layout.after_colon = gap_after(arena, tree, sample->separator.end);
    if ((sample = nearest(tree, alternative, follows_bar))) {
        layout.before_bar = gap_before(arena, tree, sample->separator.begin);
        layout.after_bar = gap_after(arena, tree, sample->separator.end);
        /* Where bars stand under their colon, each rule has them in a column of its own. */
        if (*layout.before_bar.text == '\n' && !strchr(layout.before_bar.text, '\t') &&
            column_of(tree, sample->separator.begin) ==
                column_of(tree, sample->rule->alternatives->separator.begin))
            layout.before_bar.column = layout.bar_column;
    }
    if ((sample = nearest(tree, alternative, has_body_and_action)))
        layout.before_action = gap_before(arena, tree, sample->action->extent.begin);
    return layout;
}

LayoutWriter layout_writer(Arena *arena, const SyntaxTree *tree, const RuleLayout *layout,
                           int offset)
{
    return (LayoutWriter){{.arena = arena}, column_of(tree, offset), layout};
}

void layout_write(LayoutWriter *writer, const char *text)
{
    text_puts(&writer->text, text);
    for (; *text; text++) {
        if (*text == '\n')
            writer->column = 1;
        else if (*text == '\t')
            writer->column += TAB_WIDTH - (writer->column - 1) % TAB_WIDTH;
        else
            writer->column += (*text & 0xc0) != 0x80;
    }
}

void layout_write_gap(LayoutWriter *writer, LayoutGap gap)
{
    if (gap.column == 0) {
        layout_write(writer, gap.text);
        return;
    }
    bool tabs = strchr(gap.text, '\t') != NULL;
    if (*gap.text == '\n')
        layout_write(writer, "\n");
    else if (writer->column >= gap.column)
        layout_write(writer, " ");
    while (writer->column < gap.column) {
        int stop = writer->column + TAB_WIDTH - (writer->column - 1) % TAB_WIDTH;
        layout_write(writer, tabs && stop <= gap.column ? "\t" : " ");
    }
}

static void write_comment(LayoutWriter *writer, const char *comment, bool ends_line)
{
    bool slashes = ends_line && writer->layout->line_comments;
    layout_write(writer, slashes ? "// " : "/* ");
    /* A sentence in the comment may well hold the tokens "*" and "/". */
    for (const char *at = comment; *at; at++) {
        layout_write(writer, *at == '\n' ? " " : (char[]){*at, '\0'});
        if (!slashes && ((at[0] == '*' && at[1] == '/') || (at[0] == '/' && at[1] == '*')))
            layout_write(writer, " ");
    }
    layout_write(writer, slashes ? "" : " */");
}

static bool has_no_symbol(const char *body)
{
    return !*body || starts_with(body, "%prec ") || starts_with(body, "%dprec ") ||
           starts_with(body, "%merge ");
}

void layout_write_alternative(LayoutWriter *writer, NewAlternative alternative, const char *kept)
{
    const RuleLayout *layout = writer->layout;
    int indent = writer->column;
    if (has_no_symbol(alternative.body)) {
        layout_write(writer, layout->empty);
        layout_write(writer, *alternative.body ? " " : "");
    }
    layout_write(writer, alternative.body);
    layout_write(writer, kept);
    if (alternative.comment) {
        layout_write(writer, writer->column > 1 ? " " : "");
        write_comment(writer, alternative.comment, false);
    }
    /* A comment that was kept may have ended the line. */
    LayoutGap gap = layout->before_action;
    if (writer->column == 1 && *gap.text == '\n')
        gap.text++;
    else if (writer->column == 1)
        gap = (LayoutGap){" ", MAX(gap.column, indent)};
    if (alternative.action) {
        layout_write_gap(writer, gap);
        layout_write(writer, alternative.action);
    }
}

void layout_write_next(LayoutWriter *writer, NewAlternative alternative)
{
    const RuleLayout *layout = writer->layout;
    size_t length =
        strlen(alternative.body) + (alternative.action ? strlen(alternative.action) : 0);
    bool one_line = *layout->before_bar.text != '\n' && *layout->after_bar.text != '\n';
    if (one_line && writer->column + length > LINE_WIDTH)
        layout_write_gap(writer, (LayoutGap){"\n", layout->bar_column});
    else
        layout_write_gap(writer, layout->before_bar);
    layout_write(writer, "|");
    layout_write(writer, layout->after_bar.text);
    layout_write_alternative(writer, alternative, "");
}

void layout_write_rule(LayoutWriter *writer, const char *comment, const char *name,
                       const NewAlternative *alternatives, int count)
{
    const RuleLayout *model = writer->layout;
    RuleLayout layout = *model;
    writer->layout = &layout;
    if (comment) {
        layout_write(writer, layout.indent);
        write_comment(writer, comment, true);
        layout_write(writer, "\n");
    }
    layout_write(writer, layout.indent);
    layout_write(writer, name);
    layout_write_gap(writer, layout.before_colon);
    if (*layout.before_bar.text == '\n' && layout.before_bar.column) {
        if (strcmp(layout.before_semicolon.text, layout.before_bar.text) == 0)
            layout.before_semicolon.column = writer->column;
        layout.before_bar.column = writer->column;
    }
    layout.bar_column = writer->column;
    layout_write(writer, ":");
    layout_write_gap(writer, layout.after_colon);
    layout_write_alternative(writer, alternatives[0], "");
    for (int i = 1; i < count; i++)
        layout_write_next(writer, alternatives[i]);
    if (layout.semicolon) {
        layout_write_gap(writer, layout.before_semicolon);
        layout_write(writer, ";");
    }
    layout_write(writer, "\n");
    writer->layout = model;
}

#include "report/comparison/example.h"

#include "base/escape.h"
#include "compare/wording.h"
#include "report/phrase.h"

enum {
    RULE_RANKS = 4,
    MOST_RULES_NAMED = 3,
    ENOUGH_WIDTH = 50,
    MOST_DRAWN_NODES = 3000,
    OUTLINE_INDENT = 14
};

ShownExample example_begin(Arena *arena, const FileResult *result, const char *label,
                           Sentence sentence, bool verbose)
{
    ShownExample example = {
        .arena = arena, .label = label, .verbose = verbose, .length = sentence.length};
    example.selects_start = selects_start(result->analysis->grammar, sentence_token(sentence, 0));
    add_sentence_fields(arena, result, sentence, verbose, &example.sentence);
    SourceText source = lexer_text(arena, result->lexer, sentence);
    bool as_text = source.text && strcmp(example.sentence.at[0].text, source.line) == 0;
    example.words = NEW_ARRAY(arena, const char *, sentence.length);
    for (int i = 0; i < sentence.length; i++) {
        Range word = as_text ? source.words[i] : (Range){0};
        const char *text =
            as_text ? arena_strndup(arena, source.text + word.begin, range_length(word)) : "";
        example.words[i] = *text && !strchr(text, '\n')
                               ? text
                               : symbol_name(result->analysis->grammar, sentence.tokens[i]);
    }
    return example;
}

/* A tree lacks the token that selects a start symbol, and may have $end in it. */
void example_add_tree(ShownExample *example, const char *label, const Grammar *grammar,
                      Derivation derivation)
{
    Tree *tree = NEW(example->arena, Tree);
    *tree = tree_from_derivation(example->arena, grammar, derivation);
    bool has_words = VEC_LAST(*tree).end <= example->length - example->selects_start;
    TreeView view = {.grammar = grammar,
                     .tree = tree,
                     .words = has_words ? example->words + example->selects_start : NULL};
    VEC_PUSH(example->arena, example->sides, (ExampleSide){label, view, NULL});
}

void example_add_error(ShownExample *example, const char *label, int index)
{
    const char *failure = "syntax error at the end of the input";
    int repeats = 0;
    for (int i = 0; index < example->length && i < example->length; i++)
        repeats += strcmp(example->words[i], example->words[index]) == 0;
    if (repeats)
        failure = arena_printf(example->arena, "syntax error at %s%s", example->words[index],
                               repeats > 1 ? arena_printf(example->arena, ", token %d",
                                                          index + 1 - example->selects_start)
                                           : "");
    VEC_PUSH(example->arena, example->sides, (ExampleSide){.label = label, .failure = failure});
}

void example_mark(ShownExample *example, int first, int second, const Matching *matching)
{
    TreeView *views[VERSIONS] = {&example->sides.at[first].view, &example->sides.at[second].view};
    if (!views[BEFORE]->tree || !views[AFTER]->tree)
        return;
    for (Version version = BEFORE; version < VERSIONS; version++) {
        Version rival = other_version(version);
        Tree other = *views[rival]->tree;
        other.at = COPY_ARRAY(example->arena, other.at, other.len);
        for (int n = 0; matching && n < other.len; n++)
            if (other.at[n].rule != NO_RULE)
                other.at[n].rule = matching->rules[rival][other.at[n].rule];
        views[version]->marked = tree_differences(example->arena, views[version]->tree, &other);
    }
}

static const char *side_line(const ShownExample *example, const ExampleSide *side)
{
    return side->failure ? side->failure
                         : tree_brackets(example->arena, side->view,
                                         example->verbose ? UNLIMITED : MOST_TOKENS);
}

bool example_sides_look_alike(const ShownExample *example)
{
    return strcmp(side_line(example, &example->sides.at[0]),
                  side_line(example, &example->sides.at[1])) == 0;
}

/* A rule with a token says most about a reading, and an empty one least. */
static int rule_rank(const Grammar *grammar, const Rule *rule)
{
    for (int i = 0; i < rule->length; i++)
        if (is_token(grammar, rule->rhs[i]))
            return 0;
    return rule->length > 1 ? 1 : rule->length ? 2 : 3;
}

/* The most telling rules of the marked nodes, as many as fit on a line; or NULL. */
static const char *marked_rules(Arena *arena, TreeView view)
{
    IntVec rules = {0};
    for (int rank = 0; rank < RULE_RANKS && view.marked && !(rules.len && rank > 1); rank++)
        for (int n = view.tree->len - 1; n >= 0 && rules.len < MOST_RULES_NAMED; n--)
            if (view.marked[n] &&
                rule_rank(view.grammar, &view.grammar->rules[view.tree->at[n].rule]) == rank)
                ids_add(arena, &rules, view.tree->at[n].rule);
    Strings names = {0};
    for (size_t width = 0; names.len < rules.len && width < ENOUGH_WIDTH;) {
        VEC_PUSH(arena, names, quote_rule(arena, view.grammar, rules.at[names.len]));
        width += strlen(VEC_LAST(names));
    }
    return names.len ? strings_enumerate(arena, &names, MOST_RULES_NAMED) : NULL;
}

/* Brackets do not show which rule made a phrase, so where they are alike the rules are named. */
static Fields side_fields(const ShownExample *example, int index)
{
    const ExampleSide *side = &example->sides.at[index];
    const char *line = side_line(example, side);
    Fields fields = {0};
    VEC_PUSH(example->arena, fields,
             (Field){side->failure ? FIELD_PROSE : FIELD_CODE, side->label, line});
    const char *rules = side->failure ? NULL : marked_rules(example->arena, side->view);
    bool alike = false;
    for (int i = 0; i < example->sides.len && rules; i++)
        alike |= i != index && strcmp(side_line(example, &example->sides.at[i]), line) == 0;
    if (alike)
        VEC_PUSH(example->arena, fields,
                 (Field){FIELD_PROSE, "", arena_printf(example->arena, "by %s", rules)});
    return fields;
}

static Field sentence_field(const ShownExample *example, int index)
{
    Field field = example->sentence.at[index];
    return index ? field : (Field){FIELD_CAUTION, example->label, field.text};
}

void example_text(const Printer *printer, const ShownExample *example)
{
    for (int i = 0; i < example->sentence.len; i++)
        print_field(printer, sentence_field(example, i));
    for (int i = 0; i < example->sides.len; i++) {
        Fields fields = side_fields(example, i);
        for (int f = 0; f < fields.len; f++)
            print_field(printer, fields.at[f]);
        if (example->verbose && example->sides.at[i].view.tree)
            tree_outline(printer->out, example->sides.at[i].view, OUTLINE_INDENT, UNLIMITED - 1);
    }
}

const char *example_details(const ShownExample *example)
{
    Text text = {.arena = example->arena};
    text_printf(&text, "%s: %s", example->label, example->sentence.at[0].text);
    for (int i = 0; i < example->sides.len; i++) {
        Fields fields = side_fields(example, i);
        text_printf(&text, "\n%s: %s%s%s", fields.at[0].label, fields.at[0].text,
                    fields.len > 1 ? ", " : "", fields.len > 1 ? fields.at[1].text : "");
    }
    return text_string(&text);
}

void example_html(const HtmlPage *page, const ShownExample *example)
{
    text_puts(page->out, "<dl>\n");
    for (int i = 0; i < example->sentence.len; i++) {
        html_text(page, "<dt>", sentence_field(example, i).label, "</dt>");
        html_text(page, "<dd><code>", example->sentence.at[i].text, "</code></dd>\n");
    }
    text_puts(page->out, "</dl>\n<div class=\"pair\">\n");
    for (const ExampleSide *side = example->sides.at; side != VEC_END(example->sides); side++) {
        html_text(page, "<figure><figcaption>", side->label, "");
        html_text(page, "<code>", side_line(example, side), "</code></figcaption>");
        if (side->view.tree && side->view.tree->len <= MOST_DRAWN_NODES)
            tree_html(page->out, side->view);
        text_puts(page->out, "</figure>\n");
    }
    text_puts(page->out, "</div>\n");
}

void example_dot(Text *out, const ShownExample *example, const char *id)
{
    for (int i = 0; i < example->sides.len; i++) {
        const ExampleSide *side = &example->sides.at[i];
        if (!side->view.tree)
            continue;
        const char *own = arena_printf(example->arena, "%s_%d", id, i + 1);
        text_printf(out, "  subgraph cluster_%s {\n      color=gray label=\"", own);
        escape_printf(out, ESCAPE_DOT, "%s: %s (%s)", example->label, example->sentence.at[0].text,
                      side->label);
        text_puts(out, "\"\n");
        tree_dot(out, side->view, own);
        text_puts(out, "  }\n");
    }
}

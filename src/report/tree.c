#include "report/tree.h"

#include "base/escape.h"
#include "base/intern.h"
#include "grammar/scannerless/lower.h"

#include <limits.h>

enum {
    MOST_LEVELS = 30,  /* A deeper line of an outline is indented no further. */
    MOST_LINKS = 3,    /* Of a chain of rules on one line. */
    MOST_COVERED = 8,  /* The leaves shown beside it. */
    TEXT_COLUMN = 58,  /* Where they begin. */
    LEAVES_BEFORE = 3, /* Shown before a marked phrase in a long line. */
};

static bool same_phrase(const TreeNode *one, const TreeNode *other)
{
    return one->rule == other->rule && one->begin == other->begin && one->end == other->end;
}

/* Two trees of a long input mostly begin and end alike, so only the rest is looked up. */
const bool *tree_differences(Arena *arena, const Tree *tree, const Tree *other)
{
    int before = 0, after = 0, shorter = MIN(tree->len, other->len);
    while (before < shorter && same_phrase(&tree->at[before], &other->at[before]))
        before++;
    while (before + after < shorter &&
           same_phrase(&tree->at[tree->len - 1 - after], &other->at[other->len - 1 - after]))
        after++;
    bool *marked = NEW_ARRAY(arena, bool, tree->len);
    Interner phrases = {.arena = arena_child(arena)};
    for (int n = before; n < other->len - after; n++) {
        int32_t key[] = {other->at[n].rule, other->at[n].begin, other->at[n].end};
        intern(&phrases, key, sizeof key, NULL);
    }
    for (int n = before; n < tree->len - after; n++) {
        int32_t key[] = {tree->at[n].rule, tree->at[n].begin, tree->at[n].end};
        marked[n] = key[0] != NO_RULE && intern_find(&phrases, key, sizeof key) < 0;
    }
    arena_free(phrases.arena);
    return marked;
}

static bool is_marked(TreeView view, int node)
{
    return view.marked && view.marked[node];
}

static const char *leaf_text(TreeView view, const TreeNode *leaf)
{
    return view.words ? view.words[leaf->begin] : symbol_name(view.grammar, leaf->symbol);
}

static const char **leaf_texts(Arena *arena, TreeView view)
{
    const char **texts = NEW_ARRAY(arena, const char *, VEC_LAST(*view.tree).end);
    for (const TreeNode *node = view.tree->at; node != VEC_END(*view.tree); node++)
        if (node->rule == NO_RULE)
            texts[node->begin] = leaf_text(view, node);
    return texts;
}

/* By node: how many of its children cover a leaf. */
static int *count_parts(Arena *arena, const Tree *tree)
{
    int *parts = NEW_ARRAY(arena, int, tree->len);
    for (int n = 0; n < tree->len - 1; n++)
        parts[tree->at[n].parent] += tree->at[n].end > tree->at[n].begin;
    return parts;
}

const char *tree_brackets(Arena *arena, TreeView view, int most)
{
    Arena *scratch = arena_child(arena);
    int length = VEC_LAST(*view.tree).end, first_marked = length;
    int *opens = NEW_ARRAY(scratch, int, length), *closes = NEW_ARRAY(scratch, int, length);
    const int *parts = count_parts(scratch, view.tree);
    for (int n = 0; n < view.tree->len; n++) {
        const TreeNode *node = &view.tree->at[n];
        if (is_marked(view, n) && first_marked == length)
            first_marked = node->begin;
        if (parts[n] > 1 && node->end - node->begin < length) {
            opens[node->begin]++;
            closes[node->end - 1]++;
        }
    }
    const char **texts = leaf_texts(scratch, view), *space = view.joined ? "" : " ";
    int begin = MAX(MIN(first_marked % MAX(length, 1) - LEAVES_BEFORE, length - most), 0);
    int end = begin + MIN(most, length - begin);
    Text line = {.arena = arena};
    text_puts(&line, begin ? "... " : length ? "" : "%empty");
    for (int i = begin; i < end; i++) {
        text_puts(&line, i > begin ? space : "");
        for (int k = 0; k < MIN(opens[i], most); k++)
            text_printf(&line, "[%s", space);
        text_puts(&line, texts[i]);
        for (int k = 0; k < MIN(closes[i], most); k++)
            text_printf(&line, "%s]", space);
    }
    text_puts(&line, end < length ? " ..." : "");
    arena_free(scratch);
    return text_string(&line);
}

static void print_covered(Text *out, TreeView view, const char **texts, const TreeNode *node)
{
    for (int i = node->begin; i < node->end; i++) {
        text_puts(out, i > node->begin && !view.joined ? " " : "");
        if (i == node->begin + MOST_COVERED / 2 && node->end - node->begin > MOST_COVERED) {
            text_puts(out, "... ");
            i = node->end - MOST_COVERED / 2;
        }
        escape_string(out, ESCAPE_TERMINAL, texts[i]);
    }
}

/* Its one child is a nonterminal, which goes on the same line: "expr > term > factor: NUM". */
static bool is_link(TreeView view, int n)
{
    RuleId rule = view.tree->at[n].rule;
    return rule != NO_RULE && view.grammar->rules[rule].length == 1 &&
           view.tree->at[n - 1].rule != NO_RULE;
}

static void print_outline_line(Text *out, TreeView view, const char **texts, int n, int indent,
                               bool whole)
{
    Text rules = {.arena = arena_child(out->arena)};
    int links = 0;
    while (is_link(view, n - links))
        links++;
    for (int i = 0; i < links; i++, n--) {
        if (whole || links <= MOST_LINKS || i == 0 || i == links - 1)
            text_printf(&rules, "%s > ", symbol_name(view.grammar, view.tree->at[n].symbol));
        else if (i == 1)
            text_puts(&rules, "... > ");
    }
    rule_print(&rules, view.grammar, view.tree->at[n].rule);
    text_printf(out, "%*s", indent, "");
    escape_string(out, ESCAPE_TERMINAL, text_string(&rules));
    const TreeNode *node = &view.tree->at[n];
    if (node->end > node->begin)
        text_printf(out, "%*s", MAX(TEXT_COLUMN - indent - rules.chars.len, 2), "");
    print_covered(out, view, texts, node);
    text_puts(out, "\n");
    arena_free(rules.arena);
}

void tree_outline(Text *out, TreeView view, int indent, int most)
{
    Arena *scratch = arena_child(out->arena);
    const int32_t *order = tree_preorder(scratch, view.tree);
    const char **texts = leaf_texts(scratch, view);
    int *depths = NEW_ARRAY(scratch, int, view.tree->len), lines = 0;
    for (int i = 0; i < view.tree->len; i++) {
        int n = order[i];
        const TreeNode *node = &view.tree->at[n];
        bool continues = i > 0 && is_link(view, node->parent);
        depths[n] = i > 0 ? depths[node->parent] + !continues : 0;
        if (node->rule == NO_RULE || continues ||
            (i > 0 && node->begin == node->end && most < INT_MAX))
            continue;
        if (lines++ < most)
            print_outline_line(out, view, texts, n, indent + 2 * MIN(depths[n], MOST_LEVELS),
                               most == INT_MAX);
    }
    if (lines > most)
        text_printf(out, "%*s(--verbose lists %d more)\n", indent, "", lines - most);
    arena_free(scratch);
}

/* By node: its place in `order`. */
static int *places_in_order(Arena *arena, const int32_t *order, int count)
{
    int *places = NEW_ARRAY(arena, int, count);
    for (int i = 0; i < count; i++)
        places[order[i]] = i;
    return places;
}

void tree_json(JsonNode list, TreeView view)
{
    Arena *scratch = arena_child(list.arena);
    const int32_t *order = tree_preorder(scratch, view.tree);
    const int *places = places_in_order(scratch, order, view.tree->len);
    for (int i = 0; i < view.tree->len; i++) {
        const TreeNode *node = &view.tree->at[order[i]];
        JsonNode object = put_object(list, NULL);
        put_string(object, "symbol", symbol_name(view.grammar, node->symbol));
        if (node->rule != NO_RULE && written_rule(view.grammar, node->rule) != NO_RULE)
            put_int(object, "rule", written_rule(view.grammar, node->rule));
        put_int(object, "begin", node->begin);
        put_int(object, "end", node->end);
        if (node->parent >= 0)
            put_int(object, "parent", places[node->parent]);
    }
    arena_free(scratch);
}

static void print_html_node(Text *out, TreeView view, int n)
{
    const TreeNode *node = &view.tree->at[n];
    if (node->rule == NO_RULE) {
        text_puts(out, "<li><span class=\"leaf\">");
        escape_string(out, ESCAPE_HTML, leaf_text(view, node));
        text_puts(out, "</span>");
        return;
    }
    const char *tag = is_marked(view, n) ? "mark" : "span";
    Text rule = {.arena = arena_child(out->arena)};
    rule_print(&rule, view.grammar, node->rule);
    text_printf(out, "<li><%s title=\"", tag);
    escape_string(out, ESCAPE_HTML, text_string(&rule));
    text_puts(out, "\">");
    escape_string(out, ESCAPE_HTML, symbol_name(view.grammar, node->symbol));
    text_printf(out, "</%s><ul>", tag);
    if (view.grammar->rules[node->rule].length == 0)
        text_puts(out, "<li><span class=\"leaf\">%empty</span></li>");
    arena_free(rule.arena);
}

void tree_html(Text *out, TreeView view)
{
    Arena *scratch = arena_child(out->arena);
    const TreeNode *nodes = view.tree->at;
    const int32_t *order = tree_preorder(scratch, view.tree);
    text_puts(out, "<div class=\"tree\"><ul>");
    for (int i = 0; i < view.tree->len; i++) {
        print_html_node(out, view, order[i]);
        int next_parent = i + 1 < view.tree->len ? nodes[order[i + 1]].parent : -1;
        for (int open = order[i]; open != next_parent; open = nodes[open].parent)
            text_puts(out, nodes[open].rule == NO_RULE ? "</li>" : "</ul></li>");
    }
    text_puts(out, "</ul></div>");
    arena_free(scratch);
}

void tree_dot(Text *out, TreeView view, const char *id)
{
    Arena *scratch = arena_child(out->arena);
    const int32_t *order = tree_preorder(scratch, view.tree);
    const int *places = places_in_order(scratch, order, view.tree->len);
    for (int i = 0; i < view.tree->len; i++) {
        const TreeNode *node = &view.tree->at[order[i]];
        bool leaf = node->rule == NO_RULE;
        text_printf(out, "      %s_%d [label=\"", id, i);
        escape_string(out, ESCAPE_DOT,
                      leaf ? leaf_text(view, node) : symbol_name(view.grammar, node->symbol));
        text_puts(out, leaf ? "\" shape=plaintext" : "\"");
        if (is_marked(view, order[i]))
            text_puts(out, " style=\"rounded,filled,bold\" fillcolor=\"#ffe2a8\"");
        text_puts(out, "]\n");
        if (node->parent >= 0)
            text_printf(out, "      %s_%d -> %s_%d\n", id, places[node->parent], id, i);
    }
    arena_free(scratch);
}

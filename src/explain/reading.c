#include "explain/reading.h"

#include "base/intern.h"

/* How much a line has to say before the two readings look different. */
typedef enum {
    SHOW_GROUPS, /* Bare brackets, where the other reading does not group the same leaves. */
    SHOW_NAMES,  /* Each nonterminal that the other reading does not have there. */
    SHOW_RULES,  /* Each rule, by number. */
} Detail;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const Dispute *dispute;
    const char *const *words;
} Printer;

static int32_t label_of(const TreeNode *node, Detail detail)
{
    return detail == SHOW_GROUPS ? 0 : detail == SHOW_NAMES ? node->symbol : node->rule;
}

/* By node: the other reading has none like it, in so much detail. */
static bool *unmatched(const Printer *p, int side, Detail detail)
{
    const Tree *own = &p->dispute->readings[side], *other = &p->dispute->readings[!side];
    Interner seen = {.arena = p->arena};
    for (int n = 0; n < other->len; n++) {
        int32_t key[] = {label_of(&other->at[n], detail), other->at[n].begin, other->at[n].end};
        if (other->at[n].rule != NO_RULE)
            intern(&seen, key, sizeof key, NULL);
    }
    bool *marks = NEW_ARRAY(p->arena, bool, own->len);
    for (int n = 0; n < own->len; n++) {
        int32_t key[] = {label_of(&own->at[n], detail), own->at[n].begin, own->at[n].end};
        marks[n] = own->at[n].rule != NO_RULE && intern_find(&seen, key, sizeof key) < 0;
    }
    return marks;
}

static bool same_span(const TreeNode *a, const TreeNode *b)
{
    return a->begin == b->begin && a->end == b->end;
}

/* Of a chain of nodes over the same leaves, a group shows the top, and names show both ends. */
static bool *bracketed(const Printer *p, int side, Detail detail)
{
    const Tree *tree = &p->dispute->readings[side];
    const bool *marks = unmatched(p, side, detail);
    bool *shown = COPY_ARRAY(p->arena, marks, tree->len);
    for (int n = 0; n < tree->len && detail != SHOW_RULES; n++) {
        const TreeNode *node = &tree->at[n];
        bool under =
            node->parent >= 0 && marks[node->parent] && same_span(node, &tree->at[node->parent]);
        bool over = node->first < n && marks[n - 1] && same_span(node, &tree->at[n - 1]);
        if (detail == SHOW_GROUPS ? under || node->end - node->begin < 2 : under && over)
            shown[n] = false;
        if (p->grammar->symbols[node->symbol].midrule && detail == SHOW_GROUPS)
            shown[n] = false;
    }
    return shown;
}

/* By node, its place in preorder. */
static int *preorder_of(Arena *arena, const Tree *tree)
{
    int *depth = NEW_ARRAY(arena, int, tree->len), *order = NEW_ARRAY(arena, int, tree->len);
    for (int n = tree->len - 1; n >= 0; n--) {
        depth[n] = tree->at[n].parent < 0 ? 0 : depth[tree->at[n].parent] + 1;
        order[n] = tree->at[n].first + depth[n];
    }
    return order;
}

static void put_word(Text *line, const char *word)
{
    if (*word)
        text_printf(line, "%s%s", line->chars.len ? " " : "", word);
}

static void open_bracket(const Printer *p, Text *line, const TreeNode *node, Detail detail)
{
    put_word(line, "[");
    if (detail != SHOW_GROUPS)
        text_puts(line, symbol_name(p->grammar, node->symbol));
    if (detail == SHOW_RULES)
        text_printf(line, " (rule %d)", node->rule);
    if (detail != SHOW_GROUPS)
        text_puts(line, ":");
}

static const char *line_of(const Printer *p, int side, Detail detail)
{
    const Tree *tree = &p->dispute->readings[side];
    const bool *shown = bracketed(p, side, detail);
    Text line = {.arena = p->arena};
    IntVec opening = {0};
    for (int n = 0; n < tree->len; n++) {
        const TreeNode *node = &tree->at[n];
        for (int up = n; up >= 0 && tree->at[up].first == n; up = tree->at[up].parent)
            if (shown[up])
                VEC_PUSH(p->arena, opening, up);
        while (opening.len)
            open_bracket(p, &line, &tree->at[VEC_POP(opening)], detail);
        if (node->rule == NO_RULE)
            put_word(&line,
                     p->words ? p->words[node->begin] : symbol_name(p->grammar, node->symbol));
        else if (shown[n])
            put_word(&line, "]");
    }
    return line.chars.len ? text_string(&line) : "%empty";
}

/* Bare brackets do where the readings only nest the same rules differently. */
static const char *telling_line(const Printer *p, int side)
{
    bool nested = !p->dispute->surplus[0].len && !p->dispute->surplus[1].len;
    for (Detail detail = nested ? SHOW_GROUPS : SHOW_NAMES;; detail++) {
        const char *line = line_of(p, side, detail);
        if (detail == SHOW_RULES || strcmp(line, line_of(p, !side, detail)) != 0)
            return line;
    }
}

FindingReading reading_of(Arena *arena, const Grammar *grammar, const Dispute *dispute, int side,
                          const char *const *words)
{
    Printer printer = {arena, grammar, dispute, words};
    const Tree *tree = &dispute->readings[side];
    const bool *disputed = unmatched(&printer, side, SHOW_RULES);
    const int *order = preorder_of(arena, tree);
    ReadingNode *nodes = NEW_ARRAY(arena, ReadingNode, tree->len);
    for (int n = 0; n < tree->len; n++) {
        const TreeNode *node = &tree->at[n];
        int parent = node->parent < 0 ? -1 : order[node->parent];
        nodes[order[n]] =
            (ReadingNode){node->symbol, node->rule, node->begin, node->end, parent, disputed[n]};
    }
    return (FindingReading){nodes, tree->len, telling_line(&printer, side)};
}

/* A parse tree in each format.  The work is linear in the size of the tree, however deep it is. */
#ifndef REPORT_TREE_H
#define REPORT_TREE_H

#include "parse/tree.h"
#include "report/document.h"

typedef struct {
    const Grammar *grammar;
    const Tree *tree;
    const bool *marked;       /* By node: those that another tree lacks.  May be NULL. */
    const char *const *words; /* By leaf: its source text.  NULL for the symbols' names. */
    bool joined;              /* The words are characters, with no spaces between them. */
} TreeView;

/* By node of `tree`: `other` has no node for that rule over those leaves. */
const bool *tree_differences(Arena *arena, const Tree *tree, const Tree *other);

/* The leaves, with brackets around each phrase that groups some: "1 + [ 2 * 3 ]".  Of more than
 * `most` leaves, it shows those from just before the first marked phrase. */
const char *tree_brackets(Arena *arena, TreeView view, int most);

/* A line for each rule, indented by `indent` and by its depth, with the text that it covers.  Past
 * `most` lines the rest are counted; unless that is INT_MAX, empty rules are left out too. */
void tree_outline(Text *out, TreeView view, int indent, int most);

/* Add the nodes to an array, in preorder. */
void tree_json(JsonNode list, TreeView view);
void tree_html(Text *out, TreeView view);
/* The nodes are named `id`_0, `id`_1..., and the first is the root. */
void tree_dot(Text *out, TreeView view, const char *id);

#endif

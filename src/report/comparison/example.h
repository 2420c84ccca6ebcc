/* A sentence with the two or three things that can become of it, side by side, in each format. */
#ifndef REPORT_COMPARISON_EXAMPLE_H
#define REPORT_COMPARISON_EXAMPLE_H

#include "compare/comparison.h"
#include "report/html_page.h"
#include "report/message.h"
#include "report/tree.h"

typedef struct {
    const char *label;   /* "before" */
    TreeView view;       /* Without a tree if there is a failure. */
    const char *failure; /* "syntax error at ELSE" */
} ExampleSide;

typedef struct {
    Arena *arena;
    const char *label; /* "lost" */
    bool verbose;
    Fields sentence;
    const char **words; /* By token, as the sentence is shown. */
    int length;
    bool selects_start; /* Its first token does. */
    VEC(ExampleSide) sides;
} ShownExample;

/* The sentence is in the tokens of `result`, whose lexer spells it. */
ShownExample example_begin(Arena *arena, const FileResult *result, const char *label,
                           Sentence sentence, bool verbose);
void example_add_tree(ShownExample *example, const char *label, const Grammar *grammar,
                      Derivation derivation);
/* The parser stops at the token with that index. */
void example_add_error(ShownExample *example, const char *label, int index);
/* Mark where two sides differ.  `matching` is NULL if both have one grammar; otherwise the first is
 * of the old version. */
void example_mark(ShownExample *example, int first, int second, const Matching *matching);

/* Its first two sides have the same brackets, or the same failure. */
bool example_sides_look_alike(const ShownExample *example);

void example_text(const Printer *printer, const ShownExample *example);
/* The same as lines of the form "label: text". */
const char *example_details(const ShownExample *example);
void example_html(const HtmlPage *page, const ShownExample *example);
/* Its clusters are named after `id`. */
void example_dot(Text *out, const ShownExample *example, const char *id);

#endif

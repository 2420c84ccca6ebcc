/* How a file lays out its rules, and the writing of new ones in the same way.
 *
 * Nothing is assumed of the style.  The white space around each ':', '|', ';' and action is copied
 * from the nearest place that has one, since one file may mix several styles. */
#ifndef YACC_FRONTEND_LAYOUT_H
#define YACC_FRONTEND_LAYOUT_H

#include "yacc-frontend/syntax.h"

typedef struct {
    /* Symbols, mid-rule actions, %prec and the like.  "" is written as the file writes an empty
     * alternative. */
    const char *body;
    const char *action;  /* The final one with its braces, or NULL. */
    const char *comment; /* One line without delimiters, or NULL. */
} NewAlternative;

/* The white space before something. */
typedef struct {
    const char *text;
    int column; /* If it lines things up, the screen column that it reaches; else 0. */
} LayoutGap;

typedef struct {
    const char *indent; /* Of the left side. */
    LayoutGap before_colon, after_colon, before_bar, after_bar, before_action, before_semicolon;
    bool semicolon;
    bool blank_line;    /* Between rules. */
    int bar_column;     /* Where a bar goes if a rule of one line has to be broken. */
    const char *empty;  /* What an empty alternative says. */
    bool line_comments; /* They are written with two slashes. */
} RuleLayout;

/* Text that is being written, and the column that it has reached. */
typedef struct {
    Text text;
    int column;
    const RuleLayout *layout;
} LayoutWriter;

RuleLayout layout_near(Arena *arena, const SyntaxTree *tree, const SyntaxAlternative *alternative);
/* An alternative's text, with any comment that only says that it is empty. */
Range layout_extent(const SyntaxTree *tree, const SyntaxAlternative *alternative);

/* For text that will stand at `offset`. */
LayoutWriter layout_writer(Arena *arena, const SyntaxTree *tree, const RuleLayout *layout,
                           int offset);
void layout_write(LayoutWriter *writer, const char *text);
void layout_write_gap(LayoutWriter *writer, LayoutGap gap);
/* `kept` is the comments to put between the body and the action, or "". */
void layout_write_alternative(LayoutWriter *writer, NewAlternative alternative, const char *kept);
/* The same after a bar, which follows another alternative. */
void layout_write_next(LayoutWriter *writer, NewAlternative alternative);
/* A whole rule, from the beginning of a line to the end of its last. */
void layout_write_rule(LayoutWriter *writer, const char *comment, const char *name,
                       const NewAlternative *alternatives, int count);

/* Where the blanks before or after an offset end. */
int layout_blanks_before(const char *text, int at);
int layout_blanks_after(const char *text, int at);
bool layout_begins_line(const char *text, int at);
/* The end of the line, if only comments stand before that; else -1. */
int layout_line_end_after(const SyntaxTree *tree, int at);

#endif

/* The inside of an editor: the requests so far, and the plain edits that they come down to. */
#ifndef YACC_FRONTEND_EDITOR_H
#define YACC_FRONTEND_EDITOR_H

#include "base/strings.h"
#include "yacc-frontend/layout.h"

/* What is to become of an alternative. */
typedef struct {
    bool removed, annotated;
    VEC(NewAlternative) replacements; /* In its place. */
    VEC(NewAlternative) additions;    /* After it. */
} AlternativePlan;

typedef struct {
    bool *removed_items; /* NULL until one is. */
    Strings additions;
} DeclarationPlan;

struct SyntaxEditor {
    Arena *arena;
    const SyntaxTree *tree;
    AlternativePlan **alternatives; /* By their place in the tree; NULL where nothing is asked. */
    DeclarationPlan **declarations;
    VEC(Edit) edits;
    VEC(Edit) lines;     /* New lines, which follow what else is put in the same place. */
    VEC(Range) erasures; /* To go with the white space that they would leave. */
    bool failed;
};

/* Erase all but the comments in a range. */
void editor_erase(struct SyntaxEditor *editor, Range range);
/* Put whole lines after the line on which `offset` stands, or break that line if it goes on. */
void editor_insert_lines(struct SyntaxEditor *editor, int offset, const char *lines);

/* Turn the plans into edits and erasures. */
void editor_plan_rules(struct SyntaxEditor *editor);
void editor_plan_declarations(struct SyntaxEditor *editor);

#endif

/* The names in a grammar's text: what stands at the cursor, and where else it is written.
 *
 * A name is a symbol or a label.  In
 *
 *     exp: exp[left] '+' term { $$ = $left + $term; }
 *
 * `term` is a symbol, and "$term" is one of its occurrences.  `left` is a label, which holds within
 * its alternative and hides the name of its symbol there.  All of this works on the syntax tree, so
 * the text need not be a valid grammar. */
#ifndef LSP_NAMES_H
#define LSP_NAMES_H

#include "yacc-frontend/syntax.h"

/* Whether the author may write that.  A file is taken for portable Yacc only until it has more. */
static inline bool may_write(const SyntaxTree *tree, DialectFeature feature)
{
    return tree->dialect == dialect_portable() || dialect_has(tree->dialect, feature);
}

/* What a reference such as $$, $2 or @left stands for. */
typedef struct {
    Range range;                /* Where that is written; empty if it is nowhere. */
    Range label;                /* The label that it has, if any. */
    const SyntaxSymbol *symbol; /* NULL for a mid-rule action. */
} Referent;

/* `holder` is the part of `alternative` whose code has the reference. */
Referent referent_of(const SyntaxAlternative *alternative, const SyntaxPart *holder,
                     const SyntaxReference *reference);

/* Just one of `symbol`, `label` and `template_name` is set, or none if there is no name. */
typedef struct {
    Range range; /* As it is written at the cursor. */
    const SyntaxSymbol *symbol;
    Range label;            /* Where the label is given, */
    const SyntaxRule *rule; /* and in which rule. */
    Range template_name;    /* The name in Lrama's %rule. */
    /* If the cursor is on a reference, by name or by number: that, and what it stands for. */
    const SyntaxReference *reference;
    Referent referent;
} CursorName;

CursorName name_at(const SyntaxTree *tree, int offset);

typedef enum {
    OCCURRENCE_DEFINITION, /* A left side, a token's declaration, or where a label is given. */
    OCCURRENCE_USE,
    OCCURRENCE_NAMED,    /* The name in $name, @name or $[name]. */
    OCCURRENCE_NUMBERED, /* A whole reference such as $2. */
} OccurrenceKind;

typedef struct {
    OccurrenceKind kind;
    Range range;
} NameOccurrence;

typedef VEC(NameOccurrence) NameOccurrences;

/* In the order of the text.  Those of a reference by number are all that stand for the same. */
NameOccurrences name_occurrences(Arena *arena, const SyntaxTree *tree, const CursorName *name);

#endif

/* Edits to a grammar file that follow its layout and keep its comments.
 *
 * An editor collects requests against one syntax tree and then turns them into edits of the text,
 * so that requests may touch each other: the first alternative of a rule can be deleted while the
 * second is replaced.  New text is laid out as its neighbours are: the same indentation, the same
 * place for ':', '|' and ';', and the same place for actions. */
#ifndef YACC_FRONTEND_EDIT_H
#define YACC_FRONTEND_EDIT_H

#include "yacc-frontend/layout.h"

typedef struct SyntaxEditor SyntaxEditor;

SyntaxEditor *editor_new(Arena *arena, const SyntaxTree *tree);
/* The edits, for source_edit.  False if two requests contradict each other, or one touches text
 * that may not be edited. */
bool editor_finish(SyntaxEditor *editor, const Edit **edits, int *nedits);

/* Why text may not be edited, as the end of a sentence, or NULL if it may.  It may not in a
 * template or in an %ifdef section, nor where such a section cuts through it. */
const char *range_locked(const SyntaxTree *tree, Range range);
const char *alternative_locked(const SyntaxTree *tree, const SyntaxAlternative *alternative);
const char *declaration_locked(const SyntaxTree *tree, const SyntaxDeclaration *declaration);
/* Why a nonterminal must keep its name, its language and its value: a template or an %ifdef section
 * mentions it, and so it has uses that the grammar does not show.  NULL if none does. */
const char *symbol_locked(const SyntaxTree *tree, const SyntaxSymbol *symbol);

/* Put `count` alternatives in the place of one.  Comments in and after it stay. */
void edit_replace_alternative(SyntaxEditor *editor, const SyntaxAlternative *old,
                              const NewAlternative *with, int count);
void edit_insert_alternative(SyntaxEditor *editor, const SyntaxAlternative *after,
                             NewAlternative alternative);
/* Its comments stay, unless they are in its actions.  A rule that is left with no alternative goes
 * too. */
void edit_delete_alternative(SyntaxEditor *editor, const SyntaxAlternative *alternative);
/* Write "%prec X" or "%dprec 1" into an alternative, in place of `old` unless that is empty.  With
 * "" for `annotation`, remove `old`. */
void edit_annotate(SyntaxEditor *editor, const SyntaxAlternative *alternative, Range old,
                   const char *annotation);
/* A new nonterminal.  `comment` is as in NewAlternative. */
void edit_insert_rule(SyntaxEditor *editor, const SyntaxRule *after, const char *comment,
                      const char *name, const NewAlternative *alternatives, int count);
void edit_delete_rule(SyntaxEditor *editor, const SyntaxRule *rule);

/* Each puts `text`, which may have several lines, on lines of its own: at the end of the
 * declarations, after one of them, or just above precedence level `below`, where 0 is below all. */
void edit_declare_last(SyntaxEditor *editor, const char *text);
void edit_declare_after(SyntaxEditor *editor, const SyntaxDeclaration *after, const char *text);
void edit_declare_level(SyntaxEditor *editor, int below, const char *text);
/* Add a symbol to the end of a declaration's list, or take one out.  A declaration that is left
 * with no symbol goes too. */
void edit_add_item(SyntaxEditor *editor, const SyntaxDeclaration *declaration, const char *text);
void edit_delete_item(SyntaxEditor *editor, const SyntaxDeclaration *declaration,
                      const SyntaxItem *item);
/* Give a new nonterminal the type, the %destructor and the %printer of `model`. */
void edit_declare_like(SyntaxEditor *editor, const char *name, const SyntaxSymbol *model);
/* Take a nonterminal out of every %type, %nterm, %destructor and %printer. */
void edit_undeclare(SyntaxEditor *editor, const SyntaxSymbol *symbol);

/* Any other replacement, such as that of one symbol or one action. */
void edit_text(SyntaxEditor *editor, Range range, const char *text);

/* The text to put for a reference, or NULL to leave it. */
typedef const char *ReferenceRewriter(void *context, const SyntaxReference *reference);
/* The code, braces included, with its references rewritten. */
const char *code_rewrite(Arena *arena, const SyntaxTree *tree, const SyntaxCode *code,
                         ReferenceRewriter *rewriter, void *context);
/* The code with each reference to part n, by number or by name, made one to numbers[n - 1].  Tags
 * stay.  With `keep_names`, references by name stay too. */
const char *code_renumber(Arena *arena, const SyntaxTree *tree, const SyntaxCode *code,
                          const int *numbers, bool keep_names);

/* A symbol as the file writes it.  For a grammar that was not read from a file, its identifier. */
const char *symbol_spelling(const Grammar *grammar, SymbolId symbol);
/* `wanted` as a name that the dialect allows, with a number added if the file has it already. */
const char *fresh_name(Arena *arena, const SyntaxTree *tree, const char *wanted);

#endif

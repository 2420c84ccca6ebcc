/* A grammar on its way through a sequence of edits: its text, its tables, and the edits so far. */
#ifndef FIX_STAGE_H
#define FIX_STAGE_H

#include "lr/tables.h"
#include "yacc-frontend/edit.h"
#include "yacc-frontend/reader.h"

typedef VEC(Edit) Edits;

typedef struct {
    Arena *arena;
    const ReadOptions *read;
    const Source *source;
    const Grammar *grammar;
    const Tables *tables;
    Edits edits; /* From the text of the first stage to this one, in the order of the text. */
    const struct CodeFacts *facts; /* NULL until fix/actions/facts.h is asked. */
} EditStage;

/* `tables` may be NULL for a scannerless grammar. */
EditStage *stage_first(Arena *arena, const Grammar *grammar, const Tables *tables,
                       const ReadOptions *read);
/* Apply edits and read the result in the same dialect.  NULL if it is no grammar, or the budget
 * ends.  The stage has no tables yet. */
EditStage *stage_read(Arena *arena, const EditStage *from, Edits edits, Budget *budget);
/* The same, with tables. */
EditStage *stage_after(Arena *arena, const EditStage *from, Edits edits, Budget *budget);

/* The edits from the first stage's text, with `more` of this stage's text after them. */
Edits stage_edits_with(Arena *arena, const EditStage *stage, Edits more);

/* What was asked of an editor.  False if it refuses. */
bool edits_take(Arena *arena, SyntaxEditor *editor, Edits *edits);
Edits edits_copy(Arena *arena, Edits edits);
bool edits_overlap(const Edits *edits);
/* How many bytes longer they make the text. */
int edits_growth(Edits edits);
/* How much a reader of the patch has to take in, in bytes. */
int edits_weight(const Source *source, Edits edits);

/* The deterministic parser has no cell in which it reduces by the rule. */
bool is_never_reduced(const Tables *tables, RuleId rule);
/* Precedence weighs the rule against some token. */
bool precedence_decides(const Tables *tables, RuleId rule);

/* By symbol of `from`: the one of the same name in `to`, or NO_SYMBOL. */
SymbolId *symbols_by_name(Arena *arena, const Grammar *from, const Grammar *to);

#endif

/* One file, analysed, with its witnesses grouped: what fixes and remarks start from. */
#ifndef DIAGNOSE_CONTEXT_H
#define DIAGNOSE_CONTEXT_H

#include "diagnose/ambiguity/group.h"
#include "grammar/scannerless/lower.h"
#include "sentence/probe.h"
#include "sentence/shortest.h"

typedef struct {
    Arena *arena;
    const Source *source;
    const CheckOptions *options;
    const Grammar *written; /* As read.  The analysis has another if it is scannerless. */
    const Lexer *lexer;     /* NULL if the grammar is scannerless. */
    const Acceptance *acceptance;
    const Analysis *analysis;
    Groups groups;
    bool thorough; /* The user waits for fixes, or asked for deep effort. */
    Budget budget; /* For fixes and remarks. */
    Prober *prober;
    bool prober_cut_short;
    const ShortSentences *shortest;
} FileContext;

/* The ticks that diagnostics and fixes may take, once the file is analysed. */
int64_t file_allowance(const FileContext *file);

/* Cut the budget to one of `parts` equal parts of what is left, until file_restore_budget is given
 * the result. */
Budget file_lend_budget(FileContext *file, int parts);
void file_restore_budget(FileContext *file, Budget whole);

/* For the analysed tables.  It is made when first needed. */
Prober *file_prober(FileContext *file);
/* Likewise. */
const ShortSentences *file_shortest_sentences(FileContext *file);

static inline bool out_of_budget(FileContext *file)
{
    return !budget_spend(&file->budget, 0) || budget_left(&file->budget) == 0;
}

#endif

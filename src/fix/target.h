/* What one fix is to remove: the conflicts of a finding, or conflicts that are no ambiguity. */
#ifndef FIX_TARGET_H
#define FIX_TARGET_H

#include "diagnose/warnings/losses.h"
#include "fix/stage.h"

typedef struct {
    VEC(const Group *)
    groups; /* None if no conflict is known to be ambiguous; several in a batch. */
    const LostSentence *rejected; /* Without conflicts: what precedence shuts out, or NULL. */
    IntVec conflicts;             /* In rising order. */
} FixTarget;

typedef VEC(FixTarget) FixTargets;

/* Part of the comment that a fix leaves where it loses sentences. */
#define LOSS_COMMENT "shut out input that the parser never accepted, such as"

enum { SHORT_FILE = 4800 };

/* What the search for one file's fixes shares. */
typedef struct {
    FileContext *file;
    EditStage *stage; /* The file as it is. */
    /* NULL until fixer_rejected_uses is asked. */
    const Losses *rejected_uses;
    int searches_left;     /* About how many searches among rewrites must share the budget. */
    int64_t hard_ticks;    /* What one search may take that precedence cannot stand in for. */
    int room;              /* How many bytes longer the file may get in all. */
    bool short_file;       /* It began with fewer than SHORT_FILE bytes, and has no such limit. */
    bool cramped;          /* As in RewriteResult, of any search. */
    bool search_cut_short; /* A search among rewrites has run out of budget. */
} Fixer;

Fixer fixer_new(FileContext *file);

FixTarget target_of_group(Arena *arena, const Group *group);
FixTarget target_union(Arena *arena, const FixTarget *one, const FixTarget *other);
/* The conflicts that have no witness, gathered by the rules that lose in them.  A parser that
 * backtracks has none worth removing, nor has a GLR parser whose %expect says that they are meant.
 */
FixTargets targets_without_witness(const FileContext *file);

/* The plain uses of rules that a %prec or a %nonassoc shuts out, one for each such rule. */
FixTargets targets_of_precedence(Fixer *fixer);
/* The sentence needs a shift that %nonassoc has made an error. */
bool stops_at_nonassoc(const Tables *tables, const LostSentence *loss);
/* The plain uses of rules that the parser rejects.  Some may be missing if the budget has ended. */
Losses fixer_rejected_uses(Fixer *fixer);

/* About how long Bison takes on the grammar. */
int64_t bison_ticks(const FileContext *file);

/* Precedence cannot settle one of its conflicts. */
bool target_is_hard(const Tables *tables, const FixTarget *target);
/* The first group's, or CAUSE_OTHER. */
CauseId target_cause(const FixTarget *target);
/* A name that outlives edits elsewhere in the file. */
uint64_t target_key(const FileContext *file, const FixTarget *target);

#endif

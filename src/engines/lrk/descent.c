#include "engines/lrk/descent.h"

#include "engines/lrk/overlap.h"

/* A node of the tree, with the branches that have turned up so far. */
typedef struct {
    Arena *arena;
    CommonTokens *overlap;
    bool exact; /* No group leads here. */
    IntVec branches;
    int done;  /* So many of them end in time. */
    int group; /* So many are tried next. */
} DescentLevel;

typedef struct {
    Arena *arena;
    const Tables *tables;
    const Conflict *conflict;
    Budget *budget;
    DescentLevel *levels;
    const Word **places; /* By level: the group being tried. */
    int nlevels;
    int k, max_k;
} Descent;

typedef enum { LEVEL_BRANCHES, LEVEL_ENDS, LEVEL_TOO_DEEP } LevelOutcome;

static void open_level(Descent *descent, bool exact)
{
    Arena *arena = arena_child(descent->arena);
    Prefix prefix = {descent->places, descent->nlevels};
    CommonTokens *overlap =
        overlap_new(arena, descent->tables, descent->conflict, prefix, descent->budget);
    int group = exact ? 1 : descent->tables->grammar->ntokens;
    descent->levels[descent->nlevels++] = (DescentLevel){arena, overlap, exact, .group = group};
    descent->k = MAX(descent->k, descent->nlevels);
}

/* Find the branches of the last level's next group. */
static LevelOutcome fill_group(Descent *descent, DescentLevel *level)
{
    bool may_branch = descent->nlevels < (level->exact ? descent->max_k : descent->k);
    while (level->branches.len < level->done + level->group) {
        SymbolId token = overlap_next(level->overlap);
        if (token == OVERLAP_NONE)
            break;
        if (token <= SYMBOL_END || !may_branch)
            return LEVEL_TOO_DEEP;
        VEC_PUSH(level->arena, level->branches, token);
    }
    level->group = MIN(level->group, level->branches.len - level->done);
    return level->group > 0 ? LEVEL_BRANCHES : LEVEL_ENDS;
}

static void try_group(Descent *descent, const DescentLevel *level)
{
    Word *tokens = bits_new(level->arena, descent->tables->grammar->token_words);
    for (int i = 0; i < level->group; i++)
        bits_add(tokens, level->branches.at[level->done + i]);
    descent->places[descent->nlevels - 1] = tokens;
    open_level(descent, level->exact && level->group == 1);
}

/* Go back to a level that has more to try, if there is one. */
static void retreat(Descent *descent, LevelOutcome outcome)
{
    for (;;) {
        arena_free(descent->levels[--descent->nlevels].arena);
        if (descent->nlevels == 0)
            return;
        DescentLevel *level = &descent->levels[descent->nlevels - 1];
        if (outcome == LEVEL_ENDS) {
            bool first = level->done == 0;
            level->done += level->group;
            level->group = first ? descent->tables->grammar->ntokens : 2 * level->group;
            return;
        }
        level->group = level->exact ? level->group / 2 : 0;
        if (level->group > 0)
            return;
    }
}

int least_k(Arena *scratch, const Tables *tables, ConflictId conflict, int max_k, Budget *budget)
{
    Arena *arena = arena_child(scratch);
    Descent descent = {
        .arena = arena,
        .tables = tables,
        .conflict = &tables->conflicts[conflict],
        .budget = budget,
        .levels = NEW_ARRAY(arena, DescentLevel, max_k),
        .places = NEW_ARRAY(arena, const Word *, max_k),
        .max_k = max_k,
    };
    open_level(&descent, true);
    LevelOutcome outcome = LEVEL_BRANCHES;
    while (descent.nlevels > 0 && budget_spend(budget, 1)) {
        DescentLevel *level = &descent.levels[descent.nlevels - 1];
        outcome = fill_group(&descent, level);
        if (outcome == LEVEL_BRANCHES)
            try_group(&descent, level);
        else
            retreat(&descent, outcome);
    }
    arena_free(arena);
    if (descent.nlevels == 0 && outcome == LEVEL_ENDS)
        return descent.k;
    return budget_spend(budget, 0) ? K_TOO_GREAT : K_UNKNOWN;
}

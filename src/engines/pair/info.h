/* What the pair search needs to know of the tables, beyond the tables themselves.  It is worth
 * keeping between searches, and belongs to one thread. */
#ifndef ENGINES_PAIR_INFO_H
#define ENGINES_PAIR_INFO_H

#include "base/sets.h"
#include "engines/pair/brackets.h"
#include "engines/pair/suffix.h"
#include "engines/settings.h"

enum { NO_DISTANCE = INT32_MAX };

typedef struct {
    const SetId *lookaheads; /* By reduction. */
    SetId acts;              /* The tokens with any action. */
    SetId opens;             /* Those that are shifted, or allow an empty reduction. */
    SetId reduces;           /* Those with a reduction. */
    SetId empties;           /* Those with an empty reduction. */
    int remaining;           /* The fewest symbols, not counting nullable ones, that end a rule. */
    int remaining_after_shift; /* The same, if at least one more must be read. */
    bool starts_rules;         /* The symbol that led here is the first of each kernel item. */
    int32_t
        shape; /* A hash of what is left of its kernel items: "e '+' . e" is like "e '*' . e". */
} StateInfo;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const Tables *tables;
    const Settings *tracing; /* Whose `trace` gets each step, or NULL. */
    Brackets *brackets;
    Endings *endings;    /* Made for the first greedy search. */
    Sets *sets;          /* Of tokens. */
    StateInfo *states;   /* Filled in on demand: see state_info. */
    int32_t *root_hints; /* By state: the number that its root frame had when last looked up. */
    int *to_conflict;    /* By state: the fewest transitions to a conflict, or NO_DISTANCE. */
    /* By symbol.  If A derives B alone, A's rank is higher, unless B derives A too. */
    const int32_t *rank;
    bool cyclic;       /* Some nonterminal derives itself alone. */
    bool *needs_error; /* By symbol: each of its strings has a token that no one can type. */
    SetId *follow;     /* By transition on a nonterminal; filled in on demand. */
    SetId *first;      /* By symbol. */
    SetId *leftmost;   /* By symbol: its first tokens that need no empty reduction before them. */
    bool met_early_accept; /* Some search gave up because only one of its parsers accepted. */
} TableInfo;

/* `settings` may be NULL. */
TableInfo *table_info_new(Arena *arena, const Tables *tables, const Settings *settings);
void state_info_fill(TableInfo *info, StateId id);

static inline const StateInfo *state_info(TableInfo *info, StateId state)
{
    if (!info->states[state].lookaheads)
        state_info_fill(info, state);
    return &info->states[state];
}

static inline SetId goto_follow_set(TableInfo *info, int goto_number)
{
    if (info->follow[goto_number] == SET_EMPTY)
        info->follow[goto_number] = sets_id(info->sets, tables_follow(info->tables, goto_number));
    return info->follow[goto_number];
}

#endif

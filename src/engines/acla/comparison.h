/* The tables behind unfold.h, and the steps that fill them. */
#ifndef ENGINES_ACLA_COMPARISON_H
#define ENGINES_ACLA_COMPARISON_H

#include "engines/acla/forms.h"
#include "engines/acla/site.h"
#include "engines/acla/view.h"

typedef struct Unfolding Unfolding;

typedef struct {
    int goals;      /* Steps for each pair of symbols. */
    int remainders; /* That a pair passes on as they are... */
    int length;     /* ...if they are no longer than this. */
    int rests;      /* New symbols in all. */
    int depth;      /* Of new symbols that are remainders of new symbols, and so on. */
    bool narrow;    /* Drop what does not fit, rather than widen it. */
} Allowance;

/* A string that two different trees of `root` derive. */
typedef struct {
    SymbolId root;
    IntVec tokens;
} Example;

enum { NO_GOAL = -1, IN_REST = -2 };

/* What is left of one side's string when the other's has ended.  Its head is not optional. */
typedef struct {
    int side;
    FormId form;
    int32_t goal; /* That found it; IN_REST if the form is the comparison's rest. */
} Remainder;

/* Two forms to compare, as a step of the comparison `owner`.  No head is optional. */
typedef struct {
    int32_t owner;
    FormId forms[2];
} FormGoal;

/* How a goal first came about.  Sides are those of `parent`, or of the owner if there is none. */
typedef struct {
    int32_t parent; /* The goal whose heads were compared, or NO_GOAL for a first step. */
    int32_t inner;  /* The comparison of those heads, or -1. */
    int32_t result; /* Its goal that ended it, IN_REST, or NO_GOAL for two tokens. */
    int32_t
        unfolded[2]; /* In a first step: the goal that gave a rest the rule taken, or NO_GOAL. */
    bool swapped;    /* The inner comparison has its sides the other way round. */
    bool side;       /* That had a remainder. */
    bool flipped;    /* The goal itself has its sides the other way round. */
} GoalOrigin;

/* What `owner` goes on with after two symbols, whose sides may be the other way round. */
typedef struct {
    FormGoal tails;
    int32_t parent; /* The goal that waits, or NO_GOAL. */
    bool swapped;
    bool unequal; /* Only remainders count. */
} Waiter;

/* The comparison of two symbols, or of the two sides of a site. */
typedef struct {
    int32_t id;
    SymbolId symbols[2];   /* NO_SYMBOL for a site. */
    const Word *follow[2]; /* The tokens that can come after each side, or NULL for any. */
    bool symmetric;        /* Then both sides' remainders are kept as those of side 0. */
    bool equal;
    int32_t equal_goal; /* That found it so, or NO_GOAL. */
    bool anything[2];   /* No remainder on this side can add to those that are known. */
    SymbolId rest[2];   /* The symbol for the remainders that were not passed on, or NO_SYMBOL. */
    int ngoals;
    VEC(Remainder) remainders;
    VEC(Waiter) waiters;
} FormComparison;

/* A symbol made here. */
typedef struct {
    VEC(Remainder) rules;
    IntVec comparisons; /* That unfold it. */
    SymbolId base;      /* The symbol of the grammar whose strings its own are the ends of. */
    int depth; /* One more than that of the symbols that left it; the grammar's own have 0. */
} Rest;

struct Unfolding {
    Arena *arena;
    const View *view;
    const Grammar *grammar;
    Budget *budget;
    Allowance allowance;
    /* After the grammar's symbols comes a wildcard for each, which derives every string of its
     * tokens.  After those come the rests. */
    SymbolId first_wildcard, first_rest;
    Forms forms;
    FormId *bodies; /* By rule. */
    VEC(Rest) rests;
    VEC(FormComparison *) comparisons;
    Map by_symbols;
    Interner goals;
    int next_goal;
    bool widened;

    /* Only if it is narrow. */
    GoalOrigin cause;        /* Of the goals that are being added. */
    VEC(GoalOrigin) origins; /* By goal. */
    VEC(Site) sought;        /* The first comparisons are those of these sites. */
    int nbegun;
    IntVec met; /* Those of them that were found equal, and not yet reported. */
};

static inline bool saturated(const FormComparison *comparison)
{
    return comparison->equal && comparison->anything[0] &&
           (comparison->symmetric || comparison->anything[1]);
}

static inline GoalOrigin first_step(void)
{
    return (GoalOrigin){NO_GOAL, -1, NO_GOAL, .unfolded = {NO_GOAL, NO_GOAL}};
}

static inline bool goals_remain(const Unfolding *un)
{
    return un->next_goal < intern_count(&un->goals);
}

/* A comparison with no goals yet; returns its number. */
int32_t add_comparison(Unfolding *un, SymbolId low, SymbolId high);
/* Add a goal for each choice of the symbols that two forms begin with.  If `nonempty`, neither may
 * be empty. */
void compare_forms(Unfolding *un, int32_t owner, FormId first, FormId second, bool nonempty);
/* Have `waiter` told all that is, or will be, found of two symbols. */
void compare_symbols(Unfolding *un, SymbolId one, SymbolId other, Waiter waiter);
/* Take the oldest goal a step further. */
void pursue_next(Unfolding *un);
/* The string by which a sought site was found equal.  False if it is too long for a witness. */
bool retrace(const Unfolding *un, Arena *arena, int32_t owner, Example *example);

#endif

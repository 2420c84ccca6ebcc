/* What the two halves of the recursion engine share: paths among the corners of rules, and the
 * steps of the derivations along them.  Private to this folder. */
#ifndef ENGINES_RECURSION_NESTING_H
#define ENGINES_RECURSION_NESTING_H

#include "engines/engine.h"
#include "sentence/example.h"

enum { NO_ITEM = -1, MAX_TRIES = 4 };

/* A derivation of the pivot, the nonterminal that recurs, from itself.  The pivot's own steps go
 * between `before` and `after`. */
typedef struct {
    IntVec before, after;
    StateId state; /* Of a right recursion: where the outer pivot begins. */
} Recursion;

/* A symbol pushed on a state, and the item whose rule made it of the symbol at `from`. */
typedef struct {
    StateId state;
    SymbolId symbol;
    ItemId item;
    int from;
} ClimbStep;

typedef VEC(ClimbStep) ClimbSteps;

/* The ways to search among the corners of rules. */
typedef enum {
    BEGINS_WITH, /* Up to the symbols that can begin with a given one, after nullable ones. */
    ENDS_WITH,   /* Up to those that can end with it, before nullable ones. */
    LEADS_TO,    /* Down to the symbols that it can begin with, as the first of each rule. */
    REACHES,     /* Down likewise, but after nullable symbols too. */
    DIRECTIONS,
} CornerDirection;

typedef struct {
    Job *job;
    const Grammar *grammar;
    Completer *completer;
    const int *rests; /* By item: the fewest tokens after the dot. */
    /* By the symbol searched from, on demand, and then by each symbol reached: the item, with the
     * dot before the lower symbol, on its path that adds the fewest tokens; or NO_ITEM. */
    ItemId **corners[DIRECTIONS];
    IntVec hidden; /* The items with only nullable symbols, and at least one, before the dot. */
} RecursionFinder;

static inline bool is_nullable_between(const Grammar *grammar, ItemId from, ItemId to)
{
    while (from < to && grammar->nullable[grammar->items[from].next])
        from++;
    return from == to;
}

static inline ItemId first_item(const Grammar *grammar, ItemId item)
{
    return grammar->rules[grammar->items[item].rule].item;
}

static inline ItemId last_item(const Grammar *grammar, ItemId item)
{
    return first_item(grammar, item) + grammar->rules[grammar->items[item].rule].length;
}

/* Are there only nullable symbols before the dot?  And after it? */
static inline bool begins_rule(const Grammar *grammar, ItemId item)
{
    return is_nullable_between(grammar, first_item(grammar, item), item);
}

static inline bool ends_rule(const Grammar *grammar, ItemId item)
{
    return is_nullable_between(grammar, item, last_item(grammar, item));
}

static inline bool can_begin_with(const Grammar *grammar, SymbolId symbol, SymbolId token)
{
    return is_token(grammar, symbol) ? symbol == token
                                     : bits_has(grammar_first(grammar, symbol), token);
}

/* The shortest derivation of `symbol`, which for a nullable one derives nothing.  False if it has a
 * token that no one can type. */
bool derive_shortest(Arena *arena, const Grammar *grammar, IntVec *steps, SymbolId symbol);
/* The symbols of a rule between two items: as leaves, or as deriving nothing. */
void derive_leaves(Arena *arena, const Grammar *grammar, IntVec *steps, ItemId from, ItemId to);
void derive_empty(Arena *arena, const Grammar *grammar, IntVec *steps, ItemId from, ItemId to);
/* The rest of a rule from `item` on as leaves, and its reduction. */
void derive_rest(Arena *arena, const Grammar *grammar, IntVec *steps, ItemId item);
const ItemId *corner_paths(RecursionFinder *finder, SymbolId symbol, CornerDirection direction);
bool leads_to(RecursionFinder *finder, SymbolId top, SymbolId symbol);
bool can_reach(RecursionFinder *finder, SymbolId top, SymbolId symbol);
/* The steps that make `top` of a `symbol` that it leads to. */
void derive_upwards(RecursionFinder *finder, Arena *arena, IntVec *steps, SymbolId symbol,
                    SymbolId top);
/* A derivation of `symbol` whose first leaf is `token`. */
void derive_beginning(RecursionFinder *finder, Arena *arena, IntVec *steps, SymbolId symbol,
                      SymbolId token);
/* The steps of the rules with which `last` was reached, which all end in nullable symbols. */
void derive_climb(Arena *arena, const Grammar *grammar, const ClimbStep *climb, int last,
                  Recursion *recursion);
/* Offer the two ways to nest the recursions, beginning in the state of `right`. */
void offer_nestings(RecursionFinder *finder, Arena *arena, ConflictId conflict, SymbolId pivot,
                    const Recursion *right, const Recursion *left);

#endif

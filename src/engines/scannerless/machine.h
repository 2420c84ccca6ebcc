/* A grammar as a pushdown automaton over characters, for the engines that honour pragmas.
 *
 * A lexeme is a symbol that was unfolded and has at most one parse of any string.  The rules that
 * are left, with lexemes as their tokens, are the skeleton.  The machine is the skeleton's LR(0)
 * automaton: it shifts a lexeme by running that lexeme's finite automaton, and between lexemes it
 * acts.  Every parse that survives the pragmas is one run of it, and no two are the same run.
 *
 * "Character" here means a token of the grammar analysed: an atom, if that is scannerless. */
#ifndef ENGINES_SCANNERLESS_MACHINE_H
#define ENGINES_SCANNERLESS_MACHINE_H

#include "engines/scannerless/unfold.h"
#include "engines/settings.h"

/* A move that reads nothing: a reduction, or the shift of a lexeme that is empty. */
typedef struct {
    RuleId rule; /* NO_RULE for a lexeme. */
    int pop;
    SymbolId push;
    Ban ban; /* That it lays. */
} Act;

typedef struct {
    const Act *at;
    int len;
} Acts;

/* A state of some lexeme's automaton. */
typedef struct {
    const Transition *moves; /* By rising character, to other spots. */
    int nmoves;
    Ban exit;
    int shortest; /* The fewest characters to an exit. */
} Spot;

typedef struct {
    const Restrictions *restrictions; /* With the grammar analysed. */
    const Grammar *skeleton;
    const Tables *tables;
    const SymbolId *symbol_origin; /* From the skeleton to the grammar analysed. */
    const RuleId *rule_origin;
    const Acts *acts; /* By state. */
    const Spot *spots;
    const int32_t *first_spot; /* By lexeme. */
    Precision precision;
    bool exact; /* Each run is a parse that survives. */
} CharMachine;

/* With nothing unfolded the machine has the states of `tables`, and obeys their precedence; else it
 * ignores that, and at PRECISION_LR1 its states are split as in canonical LR(1) tables.  That
 * changes no run, but a state then tells more of the stack under it.  NULL if the budget ends. */
CharMachine *char_machine_new(Arena *arena, const Tables *tables, UnfoldLevel unfolding,
                              Precision precision, Budget *budget);

/* May precedence, rather than a pragma, have taken an action from the tables? */
bool precedence_matters(const Tables *tables);

/* A number for each act that makes an empty subtree, and NOT_EMPTY for the others. */
enum { NOT_EMPTY = -1 };

static inline int32_t act_emptiness(const Act *act)
{
    if (act->pop > 0)
        return NOT_EMPTY;
    return act->rule == NO_RULE ? 2 * act->push + 1 : 2 * act->rule;
}

static inline bool acts_equal(const Act *one, const Act *other)
{
    return one->rule == other->rule && one->push == other->push;
}

/* A lower bound on the characters in a symbol of the skeleton. */
static inline int char_machine_shortest(const CharMachine *machine, SymbolId symbol)
{
    return machine->restrictions->grammar->shortest[machine->symbol_origin[symbol]];
}

/* In a set of the skeleton's rules, NULL stands for all. */
static inline bool rule_is_kept(const Word *kept, RuleId rule)
{
    return !kept || rule == NO_RULE || bits_has(kept, rule);
}

#endif

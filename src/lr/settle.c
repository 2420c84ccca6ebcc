#include "lr/settle.h"

#include "lr/goyacc.h"

enum { CELL_ERROR = -2 };

/* A reduction in a cell, and what precedence made of it. */
typedef struct {
    int place; /* Among the reductions of the automaton. */
    RuleId rule;
    bool resolved;
    Resolved as;
} Contender;

typedef struct {
    SymbolId token;
    bool shifts;
    Contender *contenders; /* In the order in which the generator takes them. */
    int count;
    Action winner; /* Or CELL_ERROR. */
    int counted;   /* The conflicts that the generator reports for it. */
} ContestedCell;

typedef struct {
    Automaton *automaton;
    Arena *scratch;
    ConflictCounts *counts;
    StateId state;
    BuildState *node;
    bool only_count; /* The automaton is left as it is. */
} Settler;

static Word *lookahead_at(const Settler *settler, int place)
{
    return token_row(settler->automaton, settler->automaton->lookaheads, place);
}

static void order_as_goyacc(const Settler *settler, int *places)
{
    const Automaton *automaton = settler->automaton;
    const BuildState *node = settler->node;
    IntVec items = goyacc_closure(settler->scratch, automaton->grammar, node);
    for (int i = 0; i < items.len; i++) {
        Item item = automaton->grammar->items[items.at[i]];
        for (int k = 0; item.next == NO_SYMBOL && k < node->nreductions; k++)
            if (automaton->reductions.at[node->first_reduction + k] == item.rule)
                *places++ = node->first_reduction + k;
    }
}

static ContestedCell cell_of(const Settler *settler, const int *places, SymbolId token)
{
    ContestedCell cell = {token, node_transition(settler->node, token) >= 0,
                          .contenders =
                              NEW_ARRAY(settler->scratch, Contender, settler->node->nreductions)};
    for (int i = 0; i < settler->node->nreductions; i++)
        if (bits_has(lookahead_at(settler, places[i]), token))
            cell.contenders[cell.count++] =
                (Contender){places[i], .rule = settler->automaton->reductions.at[places[i]]};
    return cell;
}

/* A reduction that meets a shift, or the error that took its place, is judged by precedence.  One
 * that meets another reduction is a conflict, which the earlier rule wins. */
static void challenge_in_turn(const Settler *settler, ContestedCell *cell)
{
    cell->winner = cell->shifts ? ACTION_SHIFT : cell->contenders[0].rule;
    for (int i = !cell->shifts; i < cell->count; i++) {
        Contender *next = &cell->contenders[i];
        if (cell->winner >= 0) {
            settler->counts->reduce_reduce++;
            cell->winner = MIN(cell->winner, next->rule);
        } else if (precedence_resolves(settler->automaton->grammar, next->rule, cell->token,
                                       &next->as)) {
            next->resolved = true;
            if (next->as != RESOLVED_SHIFT)
                cell->winner = next->as == RESOLVED_REDUCE ? next->rule : CELL_ERROR;
        } else {
            settler->counts->shift_reduce++;
        }
        cell->counted += !next->resolved;
    }
}

/* Lrama judges every reduction against the shift.  If one beats it, the earliest rule is taken,
 * even if that one lost. */
static void judge_each(const Settler *settler, ContestedCell *cell)
{
    bool beaten = !cell->shifts, error = false;
    for (Contender *next = cell->contenders; cell->shifts && next < cell->contenders + cell->count;
         next++) {
        next->resolved =
            precedence_resolves(settler->automaton->grammar, next->rule, cell->token, &next->as);
        settler->counts->shift_reduce += !next->resolved;
        beaten |= next->resolved && next->as == RESOLVED_REDUCE;
        error |= next->resolved && next->as == RESOLVED_ERROR;
    }
    cell->winner = error ? CELL_ERROR : beaten ? cell->contenders[0].rule : ACTION_SHIFT;
    cell->counted = cell->count - 1 + (cell->count == 1 && !cell->contenders[0].resolved);
    for (int i = 0; cell->winner >= 0 && i < cell->count; i++)
        cell->contenders[i].resolved &= cell->contenders[i].as == RESOLVED_REDUCE;
}

/* Lrama counts pairs of rules, whatever the number of tokens and whatever precedence says. */
static void count_pairs(const Settler *settler)
{
    int words = settler->automaton->grammar->token_words;
    int first = settler->node->first_reduction, end = first + settler->node->nreductions;
    Word *both = token_rows(settler->scratch, settler->automaton, 1);
    for (int i = first; i < end; i++) {
        for (int k = i + 1; k < end; k++) {
            bits_and(both, lookahead_at(settler, i), lookahead_at(settler, k), words);
            settler->counts->reduce_reduce += bits_any(both, words);
        }
    }
}

static bool takes_part(const ContestedCell *cell, RuleId rule)
{
    for (int i = 0; i < cell->count; i++)
        if (cell->contenders[i].rule == rule)
            return true;
    return false;
}

/* Berkeley Yacc has no entry for an error.  A state that is left with no shift and one reduction
 * makes that reduction on any token, so there %nonassoc acts as %left: with nothing but
 * "e: e '<' e", its parser accepts a < b < c. */
static void reduce_by_default(const Settler *settler, ContestedCell *cells, int ncells,
                              const Word *contested)
{
    const BuildState *node = settler->node;
    int words = settler->automaton->grammar->token_words;
    for (int i = 0; i < node->nshifts; i++)
        if (!bits_has(contested, node->transitions[i].symbol))
            return;
    IntVec winners = {0};
    bool on_a_token = false; /* Other than `error`. */
    Word *own = token_rows(settler->scratch, settler->automaton, 1);
    for (int i = node->first_reduction; i < node->first_reduction + node->nreductions; i++) {
        bits_minus(own, lookahead_at(settler, i), contested, words);
        if (bits_any(own, words))
            VEC_PUSH(settler->scratch, winners, settler->automaton->reductions.at[i]);
        bits_remove(own, SYMBOL_ERROR);
        on_a_token |= bits_any(own, words);
    }
    for (int i = 0; i < ncells; i++) {
        if (cells[i].winner != CELL_ERROR)
            VEC_PUSH(settler->scratch, winners, cells[i].winner);
        on_a_token |= cells[i].winner != CELL_ERROR && cells[i].token != SYMBOL_ERROR;
    }
    for (int i = 0; i < winners.len; i++)
        if (winners.at[i] == ACTION_SHIFT || winners.at[i] != winners.at[0])
            return;
    for (ContestedCell *cell = cells; on_a_token && cell < cells + ncells; cell++) {
        if (cell->winner != CELL_ERROR || !takes_part(cell, winners.at[0]))
            continue;
        cell->winner = winners.at[0];
        for (Contender *next = cell->contenders; next < cell->contenders + cell->count; next++)
            if (next->resolved && next->as == RESOLVED_ERROR)
                next->as = next->rule == cell->winner ? RESOLVED_REDUCE : RESOLVED_SHIFT;
    }
}

/* Leave in the cell the winner, and after it the reductions that lost with a conflict reported.
 * The parser of these tables takes the lowest rule, so one that lost to a higher rule has to go,
 * unless the parser backtracks to it.  Says whether the shift stays. */
static bool enter_cell(const Settler *settler, const ContestedCell *cell)
{
    Automaton *automaton = settler->automaton;
    int left = cell->winner == ACTION_SHIFT, before = automaton->resolutions.len;
    for (const Contender *next = cell->contenders; next < cell->contenders + cell->count; next++) {
        bool stays =
            next->rule == cell->winner ||
            (cell->winner != CELL_ERROR && (!next->resolved || next->as == RESOLVED_REDUCE) &&
             (next->rule > cell->winner || automaton->grammar->declared.backtracking));
        left += stays;
        if (!stays)
            bits_remove(lookahead_at(settler, next->place), cell->token);
        if (!next->resolved || (stays && next->as != RESOLVED_REDUCE))
            continue;
        Resolved as =
            next->as == RESOLVED_ERROR && cell->winner != CELL_ERROR ? RESOLVED_SHIFT : next->as;
        VEC_PUSH(automaton->arena, automaton->resolutions,
                 (Resolution){settler->state, cell->token, next->rule, as, .overruled = 0});
    }
    if (left < 2 && automaton->resolutions.len > before)
        VEC_LAST(automaton->resolutions).overruled = cell->counted;
    return cell->winner == ACTION_SHIFT;
}

static void drop_shift(BuildState *node, SymbolId token)
{
    int place = node_transition(node, token);
    memmove(node->transitions + place, node->transitions + place + 1,
            (size_t)(--node->ntransitions - place) * sizeof *node->transitions);
    node->nshifts--;
}

static void settle_state(const Settler *settler, const Word *contested)
{
    const Grammar *grammar = settler->automaton->grammar;
    Settlement settlement = grammar->declared.settlement;
    int *places = NEW_ARRAY(settler->scratch, int, settler->node->nreductions);
    for (int i = 0; i < settler->node->nreductions; i++)
        places[i] = settler->node->first_reduction + i;
    if (settlement == SETTLE_GOYACC && settler->node->nreductions > 1)
        order_as_goyacc(settler, places);
    if (settlement == SETTLE_LRAMA)
        count_pairs(settler);
    VEC(ContestedCell) cells = {0};
    BITS_EACH (token, contested, grammar->token_words) {
        VEC_PUSH(settler->scratch, cells, cell_of(settler, places, token));
        (settlement == SETTLE_LRAMA ? judge_each : challenge_in_turn)(settler, &VEC_LAST(cells));
    }
    if (settler->only_count)
        return;
    if (settlement == SETTLE_BYACC)
        reduce_by_default(settler, cells.at, cells.len, contested);
    for (int i = 0; i < cells.len; i++)
        if (!enter_cell(settler, &cells.at[i]) && cells.at[i].shifts)
            drop_shift(settler->node, cells.at[i].token);
}

static bool settle_all(Automaton *automaton, ConflictCounts *counts, bool only_count)
{
    *counts = (ConflictCounts){0};
    Word *contested = token_rows(automaton->arena, automaton, 2);
    for (StateId state = 0; state < automaton->nodes.len; state++) {
        BuildState *node = &automaton->nodes.at[state];
        if (!find_contested(automaton, node, contested))
            continue;
        if (!budget_spend(automaton->options.budget,
                          5 + (int64_t)(node->nshifts + node->nreductions) * node->nreductions))
            return false;
        Settler settler = {automaton, arena_child(automaton->arena), counts, state, node,
                           only_count};
        settle_state(&settler, contested);
        arena_free(settler.scratch);
    }
    return true;
}

/* Where goyacc overlooks a lookahead, it reports fewer conflicts than the grammar has.  The count
 * is goyacc's; the tables keep every conflict, so that no ambiguity is missed. */
static bool count_as_goyacc(const Automaton *automaton, ConflictCounts *counts)
{
    Automaton view = *automaton;
    view.arena = arena_child(automaton->arena);
    bool done = settle_all(&view, counts, true);
    if (done && counts->shift_reduce + counts->reduce_reduce > 0) {
        view.lookaheads = goyacc_lookaheads(view.arena, automaton);
        done = view.lookaheads && settle_all(&view, counts, true);
    }
    arena_free(view.arena);
    return done;
}

bool settle_conflicts(Automaton *automaton, ConflictCounts *counts)
{
    if (automaton->grammar->declared.settlement != SETTLE_GOYACC || automaton->options.rough_counts)
        return settle_all(automaton, counts, false);
    return count_as_goyacc(automaton, counts) && settle_all(automaton, &(ConflictCounts){0}, false);
}

#include "diagnose/warnings/choice.h"

#include "diagnose/names.h"
#include "parse/general.h"
#include "yacc-frontend/syntax.h"

/* So many reductions of a parser that does not stop are looked at. */
enum { LONGEST_ROUND = 32 };

bool parser_is_general(const Grammar *grammar)
{
    return grammar->declared.glr || grammar->declared.backtracking;
}

bool generator_is_bison(const Grammar *grammar)
{
    return !grammar->tree || grammar->tree->dialect->kind == DIALECT_BISON ||
           grammar->tree->dialect == dialect_portable();
}

bool parser_takes(const Tables *tables, Move move)
{
    const State *state = &tables->states[move.state];
    bool beaten = bits_has(state->shifts, move.token);
    if (move.action == ACTION_SHIFT)
        return beaten;
    for (int i = 0; i < state->nreductions; i++) {
        bool applies = bits_has(state->reductions[i].lookahead, move.token);
        if (state->reductions[i].rule == move.action)
            return applies && (!beaten || parser_is_general(tables->grammar));
        beaten |= applies;
    }
    return false;
}

const Resolution *resolution_against(const Tables *tables, Move move)
{
    int low = 0;
    for (int high = tables->nresolutions; low < high;) {
        int middle = (low + high) / 2;
        if (tables->resolutions[middle].state < move.state)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < tables->nresolutions && tables->resolutions[low].state == move.state; low++) {
        const Resolution *cell = &tables->resolutions[low];
        bool removes = cell->as == RESOLVED_ERROR ||
                       move.action == (cell->as == RESOLVED_SHIFT ? cell->rule : ACTION_SHIFT);
        if (cell->token == move.token && removes)
            return cell;
    }
    return NULL;
}

/* The parser is in the same state at move `last` as at an earlier one, with the same lookahead, and
 * has not looked below that state since, except to put it back.  So it will do the same again. */
static bool repeats_itself(const Grammar *grammar, const Moves *moves, int last)
{
    int height = 0, lowest = INT32_MAX;
    for (int i = last - 1; i >= 0 && moves->at[i].action != ACTION_SHIFT; i--) {
        lowest = MIN(lowest, height - 1);
        height += grammar->rules[moves->at[i].action].length - 1;
        if (moves->at[i].state == moves->at[last].state && lowest >= height - (height == 0))
            return true;
    }
    return false;
}

ParserFate parser_fate(Arena *scratch, const Tables *tables, Sentence sentence)
{
    RunResult result = run_deterministic(scratch, tables, sentence, NULL);
    if (result != RUN_UNKNOWN)
        return result == RUN_ACCEPTED ? PARSER_ACCEPTS : PARSER_REJECTS;
    Moves moves = {0};
    run_deterministic(scratch, tables, sentence, &moves);
    for (int last = MAX(moves.len - LONGEST_ROUND, 0); last < moves.len; last++)
        if (repeats_itself(tables->grammar, &moves, last))
            return PARSER_LOOPS;
    return PARSER_UNKNOWN;
}

static RunResult go_on_from(Arena *scratch, const Tables *tables, Sentence sentence, Moves moves,
                            int count, Budget *budget)
{
    GeneralOptions options = {.made = {moves.at, count, count}};
    Arena *own = arena_child(scratch);
    RunResult result = parse_general(own, tables, sentence, options, budget).result;
    arena_free(own);
    return result;
}

/* If some moves of the parser can be continued to a parse then so can fewer, so the last conflict
 * from which that is possible is found by bisection.  Some other action there leads to a parse,
 * unless the parser loops and was cut off, and then an earlier conflict is the way out. */
RunResult find_lost_move(Arena *scratch, const Tables *tables, Sentence sentence, Budget *budget,
                         Move *lost)
{
    Moves moves = {0};
    IntVec forks = {0};
    if (run_deterministic(scratch, tables, sentence, &moves) == RUN_UNKNOWN) {
        int looping = 0;
        while (looping < moves.len && moves.at[moves.len - 1 - looping].action != ACTION_SHIFT)
            looping++;
        moves.len -= MAX(looping - LONGEST_ROUND, 0);
    }
    for (int i = 0; i < moves.len; i++)
        if (tables_conflict(tables, moves.at[i].state, moves.at[i].token) != NO_CONFLICT)
            VEC_PUSH(scratch, forks, i);
    int last = -1;
    for (int high = forks.len - 1; last < high;) {
        int middle = (last + 1 + high) / 2;
        RunResult result = go_on_from(scratch, tables, sentence, moves, forks.at[middle], budget);
        if (result == RUN_UNKNOWN)
            return result;
        if (result == RUN_ACCEPTED)
            last = middle;
        else
            high = middle - 1;
    }
    if (last < 0)
        return RUN_REJECTED;
    for (; last >= 0 && budget_left(budget); last--) {
        Move *move = &moves.at[forks.at[last]];
        const Conflict *cell =
            &tables->conflicts[tables_conflict(tables, move->state, move->token)];
        for (int i = 1; i < cell->nactions; i++) {
            move->action = cell->actions[i];
            *lost = *move;
            if (go_on_from(scratch, tables, sentence, moves, forks.at[last] + 1, budget) ==
                RUN_ACCEPTED)
                return RUN_ACCEPTED;
        }
    }
    return RUN_UNKNOWN;
}

const char *phrase_action(Arena *arena, const Grammar *grammar, Action action)
{
    if (action == ACTION_SHIFT)
        return "shifts";
    return arena_printf(arena, midrule_item(grammar, action) < 0 ? "reduces by %s" : "runs %s",
                        rule_quoted(arena, grammar, action));
}

static const char *phrase_resolution(Arena *arena, const Source *source, const Grammar *grammar,
                                     const Resolution *cell)
{
    const Symbol *token = &grammar->symbols[cell->token];
    const Symbol *lender = &grammar->symbols[grammar->rules[cell->rule].prec];
    const char *rule = rule_quoted(arena, grammar, cell->rule);
    const PrecedenceLevel *levels = grammar->declared.levels - 1;
    int line = source_line_of(source, levels[token->precedence].range.begin);
    if (token->precedence != lender->precedence)
        return arena_printf(arena,
                            "%s (line %d) ranks %s %s, which has the level of %s (line %d), so the "
                            "parser %s",
                            token->name, line, cell->as == RESOLVED_SHIFT ? "above" : "below", rule,
                            lender->name,
                            source_line_of(source, levels[lender->precedence].range.begin),
                            cell->as == RESOLVED_SHIFT ? "shifts" : "reduces");
    const char *directive = assoc_directive(token->assoc);
    if (cell->as == RESOLVED_ERROR)
        return arena_printf(arena, "%s at line %d makes %s an error after %s", directive, line,
                            token->name, rule);
    return arena_printf(arena, "%s and %s share the %s at line %d, so the parser %s", token->name,
                        rule, directive, line, cell->as == RESOLVED_SHIFT ? "shifts" : "reduces");
}

const char *phrase_lost_move(Arena *arena, const Source *source, const Tables *tables, Move move)
{
    const Grammar *grammar = tables->grammar;
    const Resolution *resolution = resolution_against(tables, move);
    if (resolution)
        return phrase_resolution(arena, source, grammar, resolution);
    ConflictId conflict = tables_conflict(tables, move.state, move.token);
    if (conflict == NO_CONFLICT || move.action == ACTION_SHIFT)
        return NULL;
    return arena_printf(arena, "on %s in state %d the parser %s where %s is needed",
                        symbol_name(grammar, move.token), move.state,
                        phrase_action(arena, grammar, tables->conflicts[conflict].actions[0]),
                        rule_quoted(arena, grammar, move.action));
}

#include "compare/replay.h"

#include "parse/general.h"

enum { GLR_TICKS = 2000 };

static bool glr_outcome(Arena *arena, const Tables *tables, Budget *budget, ParserOutcome *outcome)
{
    GeneralParse parse = parse_general(arena, tables, outcome->sentence,
                                       (GeneralOptions){.want_forest = true}, budget);
    if (parse.result != RUN_ACCEPTED) {
        outcome->error_index = parse.error.position;
        return parse.result != RUN_UNKNOWN;
    }
    GlrReading reading = forest_glr(arena, parse.forest, budget);
    outcome->ambiguous = reading.ambiguous;
    outcome->accepted = !reading.ambiguous && reading.taken.length > 0;
    outcome->derivation = reading.taken;
    outcome->rival = reading.rival;
    outcome->error_index = outcome->sentence.length;
    for (int i = 0; i < reading.choices.len; i++)
        outcome->merges |= reading.choices.at[i].merged;
    return reading.taken.length > 0;
}

bool parser_outcome(Arena *arena, const Tables *tables, Sentence sentence, Budget *budget,
                    ParserOutcome *outcome)
{
    *outcome = (ParserOutcome){.sentence = sentence};
    if (parser_splits(tables)) {
        /* %dprec can prefer a cycle, and then only the budget ends the parse. */
        int64_t length = sentence.length + 1;
        Budget share = budget_share(budget, GLR_TICKS * (10 + length * length));
        bool known = glr_outcome(arena, tables, &share, outcome);
        budget_spend(budget, share.spent);
        return known;
    }
    Moves moves = {0};
    RunResult result = run_deterministic(arena, tables, sentence, &moves);
    budget_spend(budget, 20 + 4 * (int64_t)moves.len);
    outcome->accepted = result == RUN_ACCEPTED;
    if (outcome->accepted)
        outcome->derivation = derivation_of_moves(arena, tables->grammar, &moves);
    for (int i = 0; i < moves.len && outcome->error_index < sentence.length; i++)
        outcome->error_index += moves.at[i].action == ACTION_SHIFT;
    return result != RUN_UNKNOWN;
}

/* The moves of an accepting run, and then the reduction by the rule of $accept. */
static Moves accepting_moves(Arena *arena, Cells *cells, Version version,
                             const ParserOutcome *outcome)
{
    const Tables *tables = cells->tables[version];
    Moves moves = moves_of_derivation(arena, tables, outcome->sentence, outcome->derivation);
    StateId last = tables_goto(tables, VEC_LAST(moves).state, SYMBOL_END);
    VEC_PUSH(arena, moves, (Move){last, SYMBOL_END, cells_row(cells, version, last)->at[0].action});
    return moves;
}

/* Put two runs through compare/segment.h.  Returns the position at which their readings are seen
 * to differ, or -1. */
static int readings_part(Arena *arena, Cells *cells, const Moves *moves, bool regroup)
{
    VEC(const Segment *) stack = {0};
    const Segment *empty = segment_of_token(arena, cells->matching, NO_SYMBOL, NO_SYMBOL);
    for (int next[VERSIONS] = {0, 0}, position = 0;;) {
        Move old = moves[BEFORE].at[next[BEFORE]], new = moves[AFTER].at[next[AFTER]];
        SegmentReduction step = {.kind = REDUCTION_JOINT};
        if (old.action == ACTION_SHIFT && new.action == ACTION_SHIFT) {
            step.result = segment_of_token(arena, cells->matching, old.token, new.token);
            position++;
        } else {
            JointAction pair = cells_order(cells, (StateId[]){old.state, new.state},
                                           (Action[]){old.action, new.action},
                                           cells->matching->joint[AFTER][new.token]);
            const Segment *top = empty;
            while ((step = segment_reduce(arena, cells->matching, top, pair, regroup)).kind ==
                   REDUCTION_INCOMPLETE)
                top = segment_join(arena, VEC_POP(stack), top);
            budget_spend(cells->budget, 10 + (int64_t)segment_size(top) / 4);
        }
        if (!step.result)
            return step.kind == REDUCTION_ACCEPTS ? -1 : position;
        VEC_PUSH(arena, stack, step.result);
        for (Version version = BEFORE; version < VERSIONS; version++)
            next[version] += step.kind == REDUCTION_JOINT || step.version == version;
    }
}

bool replay_sentence(Arena *arena, Cells *cells, IdList tokens, bool regroup, ParserChange *change)
{
    *change = (ParserChange){0};
    bool known = true;
    for (Version version = BEFORE; version < VERSIONS; version++) {
        SymbolId *own = NEW_ARRAY(arena, SymbolId, tokens.len);
        for (int i = 0; i < tokens.len; i++) {
            SymbolId token = cells->matching->tokens[version][tokens.at[i]];
            own[i] = token == NO_SYMBOL ? SYMBOL_UNDEFINED : token;
        }
        known &= parser_outcome(arena, cells->tables[version], (Sentence){own, tokens.len},
                                cells->budget, &change->outcomes[version]);
    }
    const ParserOutcome *old = &change->outcomes[BEFORE], *new = &change->outcomes[AFTER];
    if (!known || !(old->accepted || new->accepted))
        return false;
    if (old->accepted != new->accepted) {
        change->kind = old->accepted ? CHANGE_LOST : CHANGE_GAINED;
        change->position = (old->accepted ? new : old)->error_index;
        return true;
    }
    Moves moves[VERSIONS] = {accepting_moves(arena, cells, BEFORE, old),
                             accepting_moves(arena, cells, AFTER, new)};
    int position = readings_part(arena, cells, moves, regroup);
    change->kind = CHANGE_REPARSED;
    change->position = position < 0 ? tokens.len : MIN(position, tokens.len);
    /* Which of the readings that %merge joins is kept as the derivation is a matter of chance. */
    return old->merges || new->merges ? old->merges != new->merges : position >= 0;
}

static Derivation derivation_copy(Arena *arena, Derivation derivation)
{
    if (derivation.length)
        derivation.steps = COPY_ARRAY(arena, derivation.steps, derivation.length);
    return derivation;
}

ParserChange change_copy(Arena *arena, ParserChange change)
{
    for (Version version = BEFORE; version < VERSIONS; version++) {
        ParserOutcome *outcome = &change.outcomes[version];
        outcome->sentence = sentence_copy(arena, outcome->sentence);
        outcome->derivation = derivation_copy(arena, outcome->derivation);
        outcome->rival = derivation_copy(arena, outcome->rival);
    }
    return change;
}

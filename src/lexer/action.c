#include "lexer/action.h"

#include "lexer/interpreter.h"

enum { MOST_WAYS = 600, ACTION_STEPS = 50000 };

ScannerState initial_state(const LexerProgram *program)
{
    ScannerState state = {.unknown_variables = program->initially_unknown};
    memcpy(state.variables, program->initial, sizeof state.variables);
    return state;
}

ScannerState unknown_state(void)
{
    return (ScannerState){.condition = CONDITION_SAME, .unknown_variables = ~0U, .deeper = true};
}

static void take_returned(Interpreter *in)
{
    ActionOutcome *outcome = &in->outcome;
    const LexerProgram *program = in->program;
    CodeValue value = in->returned;
    outcome->token = value.number;
    outcome->written = value.written;
    outcome->computed = value.kind == VALUE_UNKNOWN;
    if (value.kind == VALUE_TOKEN) {
        outcome->kind = value.number == SYMBOL_END     ? OUTCOME_END
                        : value.number == SYMBOL_ERROR ? OUTCOME_FATAL
                                                       : OUTCOME_TOKEN;
    } else if (value.kind != VALUE_NUMBER) {
        outcome->kind = OUTCOME_UNKNOWN;
    } else if (value.number <= 0) {
        outcome->kind = OUTCOME_END;
    } else {
        SymbolId token = vocabulary_code(program->vocabulary, value.number);
        /* The numbers that Bison gives to named tokens are not kept. */
        outcome->kind = token != NO_SYMBOL           ? OUTCOME_TOKEN
                        : value.number < BYTE_VALUES ? OUTCOME_STRAY
                                                     : OUTCOME_UNKNOWN;
        outcome->token = token != NO_SYMBOL ? token : value.number;
    }
    for (int i = 0; i < program->nvariables; i++) {
        if (program->per_call[i]) {
            outcome->state.variables[i] = program->initial[i];
            outcome->state.unknown_variables &= ~(1U << i);
            outcome->state.unknown_variables |= program->initially_unknown & 1U << i;
        }
    }
}

static bool same_outcome(const ActionOutcome *a, const ActionOutcome *b)
{
    const ConditionStack *one = a->state.stack, *other = b->state.stack;
    for (; one != other; one = one->below, other = other->below)
        if (!one || !other || one->condition != other->condition)
            return false;
    return a->kind == b->kind && a->token == b->token && a->length == b->length &&
           a->state.condition == b->state.condition && a->keeps_text == b->keeps_text &&
           a->complains == b->complains && a->moves_input == b->moves_input;
}

void outcomes_add(Arena *arena, ActionOutcomes *outcomes, const ActionOutcome *outcome)
{
    for (int i = 0; i < outcomes->list.len; i++) {
        ActionOutcome merged = outcomes->list.at[i];
        if (!same_outcome(&merged, outcome))
            continue;
        merged.state.unknown_variables |= outcome->state.unknown_variables;
        for (int k = 0; k < MOST_VARIABLES; k++)
            if (merged.state.variables[k] != outcome->state.variables[k])
                merged.state.unknown_variables |= 1U << k;
        outcomes->list.at[i] = merged;
        return;
    }
    VEC_PUSH(arena, outcomes->list, *outcome);
}

ActionOutcomes run_action(Arena *arena, const LexerProgram *program, int rule, MatchedText text,
                          const ScannerState *state)
{
    const FlexFile *file = program->file;
    ActionOutcomes outcomes = {0};
    const ActionOutcome start = {OUTCOME_SKIP, NO_SYMBOL, *state, text.length,
                                 .offset = file->rules.at[rule].range.begin};
    Interpreter in = {arena, program, .steps = ACTION_STEPS};
    for (int ways = 1;; ways++) {
        in = (Interpreter){arena,
                           program,
                           &program->actions[rule],
                           text,
                           start,
                           .locals = {in.locals.at, 0, in.locals.cap},
                           .steps = in.steps,
                           .choices = in.choices};
        run_statements(&in, (Range){0, in.code->len});
        if (in.flow == FLOW_RETURN)
            take_returned(&in);
        else if (rule == file->rules.len - 1 && file->no_default)
            in.outcome.kind = OUTCOME_FATAL;
        outcomes_add(arena, &outcomes, &in.outcome);
        outcomes.work = MAX(ACTION_STEPS - in.steps, ways);
        outcomes.reads_text |= in.reads_text;
        outcomes.reads_state |= in.reads_state;
        outcomes.changes_state |= in.changes_state;

        /* The next way differs from this one at its last choice that is still open. */
        while (in.choices.len && !VEC_LAST(in.choices))
            in.choices.len--;
        if (!in.choices.len)
            return outcomes;
        VEC_LAST(in.choices) = false;
        if (ways == MOST_WAYS || in.steps <= 0) {
            in.outcome = start;
            in.outcome.kind = OUTCOME_UNKNOWN;
            outcomes_add(arena, &outcomes, &in.outcome);
            return outcomes;
        }
    }
}

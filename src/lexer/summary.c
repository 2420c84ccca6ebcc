#include "lexer/summary.h"

#include "base/digraph.h"

enum { MOST_LITERALS = 300, WORK_BY_BYTE = 300000, WORK_IN_ALL = 3000000 };

bool rule_runs_in(const FlexModel *model, int32_t state, int rule)
{
    IdList rules = model->dfa->matches[state];
    int k = 0;
    while (k < rules.len && rules.at[k] != rule && model->rules[rules.at[k]].may_reject)
        k++;
    return k < rules.len && rules.at[k] == rule;
}

static Digraph reversed_transitions(Arena *arena, const LexerDfa *dfa)
{
    Edges edges = {0};
    int32_t *last_source = NEW_ARRAY(arena, int32_t, dfa->nstates);
    for (int32_t state = 1; state < dfa->nstates; state++) {
        for (int c = 0; c < dfa->nclasses; c++) {
            int32_t target = dfa_by_class(dfa, state, c);
            if (target != DFA_DEAD && last_source[target] != state)
                VEC_PUSH(arena, edges, (Edge){target, state});
            last_source[target] = state;
        }
    }
    return digraph_from(arena, dfa->nstates, &edges);
}

/* The states that some text leads to from the start of a match. */
static bool *states_after_text(Arena *arena, const FlexModel *model)
{
    const LexerDfa *dfa = model->dfa;
    bool *seen = NEW_ARRAY(arena, bool, dfa->nstates);
    IntVec pending = {0};
    ids_append(arena, &pending, (IdList){dfa->starts, 2 * model->file->conditions.len});
    while (pending.len) {
        int32_t state = VEC_POP(pending);
        for (int c = 0; c < dfa->nclasses; c++) {
            int32_t target = dfa_by_class(dfa, state, c);
            if (!seen[target])
                VEC_PUSH(arena, pending, target);
            seen[target] = true;
        }
    }
    return seen;
}

/* The bytes that can begin a text on which a rule's action runs. */
static ByteSet first_bytes(Arena *arena, const FlexModel *model, const Digraph *reversed, int rule)
{
    const LexerDfa *dfa = model->dfa;
    int *distances = NEW_ARRAY(arena, int, dfa->nstates);
    for (int32_t state = 0; state < dfa->nstates; state++)
        distances[state] = rule_runs_in(model, state, rule) ? 0 : LENGTH_HUGE;
    digraph_distances(arena, reversed, distances, LENGTH_HUGE);
    ByteSet bytes = {{0}};
    for (int i = 0; i < 2 * model->file->conditions.len; i++)
        for (int byte = 0; byte < BYTE_VALUES; byte++)
            if (distances[dfa_by_byte(dfa, dfa->starts[i], (char)byte)] < LENGTH_HUGE)
                bits_add(bytes.bits, byte);
    return bytes;
}

static bool has_outcome(const ActionOutcomes *outcomes, OutcomeKind kind)
{
    for (int i = 0; i < outcomes->list.len; i++)
        if (outcomes->list.at[i].kind == kind)
            return true;
    return false;
}

/* For actions such as "return yytext[0]", run once for each first byte. */
static ActionOutcomes outcomes_by_byte(Arena *arena, const FlexModel *model, int rule,
                                       ByteSet bytes)
{
    ActionOutcomes all = {.reads_text = true};
    ScannerState state = unknown_state();
    BITS_EACH (byte, bytes.bits, BYTE_SET_WORDS) {
        MatchedText text = {&(char){(char)byte}, 1, LENGTH_UNKNOWN};
        ActionOutcomes some = run_action(arena, model->program, rule, text, &state);
        all.work += some.work;
        all.reads_state |= some.reads_state;
        all.changes_state |= some.changes_state;
        for (int i = 0; i < some.list.len; i++)
            outcomes_add(arena, &all, &some.list.at[i]);
        if (all.work > WORK_BY_BYTE) {
            ActionOutcomes coarse = model->rules[rule].outcomes;
            coarse.work = all.work;
            return coarse;
        }
        if (has_outcome(&some, OUTCOME_UNKNOWN))
            break;
    }
    return all;
}

static void note_tokens(FlexModel *model, int rule)
{
    const ActionOutcomes *outcomes = &model->rules[rule].outcomes;
    for (int i = 0; i < outcomes->list.len; i++) {
        const ActionOutcome *outcome = &outcomes->list.at[i];
        if (outcome->kind == OUTCOME_TOKEN)
            bits_add(model->returned, outcome->token);
        else if (outcome->kind == OUTCOME_UNKNOWN && model->unknown_at < 0)
            model->unknown_at = outcome->offset;
    }
    const Code *code = &model->program->actions[rule];
    for (int at = 0; at < code->len; at++)
        if (meaning_at(model->program, code, at)->token != NO_SYMBOL)
            bits_add(model->doubtful, meaning_at(model->program, code, at)->token);
}

FlexModel *model_of_flex(Arena *arena, const LexerDfa *dfa, const LexerProgram *program)
{
    const FlexFile *file = program->file;
    const Grammar *grammar = program->vocabulary->grammar;
    FlexModel *model = NEW(arena, FlexModel);
    *model = (FlexModel){file,
                         dfa,
                         program,
                         NEW_ARRAY(arena, RuleSummary, file->rules.len),
                         bits_new(arena, grammar->token_words),
                         bits_new(arena, grammar->token_words),
                         program->preempted_at};
    ScannerState state = unknown_state();
    bool uses_more = false;
    int64_t work = 0;
    for (int r = 0; r < file->rules.len; r++) {
        RuleSummary *rule = &model->rules[r];
        if (work < WORK_IN_ALL)
            rule->outcomes =
                run_action(arena, program, r, (MatchedText){.length = LENGTH_UNKNOWN}, &state);
        else
            outcomes_add(
                arena, &rule->outcomes,
                &(ActionOutcome){OUTCOME_UNKNOWN, .offset = file->rules.at[r].range.begin});
        work += rule->outcomes.work;
        const Code *code = &program->actions[r];
        for (int at = 0; at < code->len; at++) {
            rule->may_reject |= meaning_at(program, code, at)->builtin == BUILTIN_REJECT;
            uses_more |= meaning_at(program, code, at)->builtin == BUILTIN_MORE;
        }
        if (file->rules.at[r].pattern)
            rule->literals = pattern_strings(arena, file->rules.at[r].pattern, MOST_LITERALS);
    }

    Arena *scratch = arena_child(arena);
    const bool *live = states_after_text(scratch, model);
    for (int32_t s = 0; s < dfa->nstates; s++) {
        IdList rules = dfa->matches[s];
        for (int k = 0;
             live[s] && k < rules.len && (k == 0 || model->rules[rules.at[k - 1]].may_reject); k++)
            model->rules[rules.at[k]].reachable = true;
    }
    for (int c = 0; c < file->conditions.len; c++)
        if (file->conditions.at[c].eof_rule >= 0)
            model->rules[file->conditions.at[c].eof_rule].reachable = true;

    Digraph reversed = {0};
    for (int r = 0; r < file->rules.len; r++) {
        RuleSummary *rule = &model->rules[r];
        if (!rule->reachable)
            continue;
        /* After yymore, yytext begins with an earlier match; that is done within a string or the
         * like, which has a start condition of its own. */
        bool own_text = file->rules.at[r].pattern && (!uses_more || rule_is_active(model, r, 0));
        if (own_text && rule->outcomes.reads_text && work < WORK_IN_ALL &&
            (rule->outcomes.list.len > 3 || has_outcome(&rule->outcomes, OUTCOME_UNKNOWN))) {
            if (!reversed.nnodes)
                reversed = reversed_transitions(scratch, dfa);
            rule->outcomes =
                outcomes_by_byte(arena, model, r, first_bytes(scratch, model, &reversed, r));
            work += rule->outcomes.work + dfa->nstates;
        }
        note_tokens(model, r);
    }
    arena_free(scratch);
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        if (program->mentions[token])
            bits_add(model->doubtful, token);
    bits_minus(model->doubtful, model->doubtful, model->returned, grammar->token_words);
    return model;
}

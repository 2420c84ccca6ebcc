#include "lexer/reach.h"

enum { MOST_NODES = 100000, MOST_ENDED = 6 };

typedef struct {
    int32_t position; /* How many tokens have been returned. */
    int32_t condition;
    int32_t state;             /* Of the match under way, or DFA_DEAD between matches. */
    int32_t ended[MOST_ENDED]; /* In falling order.  To forget one only allows more. */
} ReachNode;

typedef struct {
    const FlexModel *model;
    Sentence sentence;
    Interner nodes;
    int furthest;
} Reach;

static void add_ended(ReachNode *node, int32_t state)
{
    for (int i = 0; i < MOST_ENDED && state != node->ended[i]; i++) {
        if (state > node->ended[i]) {
            int32_t displaced = node->ended[i];
            node->ended[i] = state;
            state = displaced;
        }
    }
}

static void read_class(Reach *reach, const ReachNode *node, int32_t state, int byte_class)
{
    const LexerDfa *dfa = reach->model->dfa;
    ReachNode next = {node->position, node->condition, dfa_by_class(dfa, state, byte_class), {0}};
    if (next.state == DFA_DEAD)
        return;
    for (int i = 0; i < MOST_ENDED && node->ended[i] != DFA_DEAD; i++) {
        int32_t longer = dfa_by_class(dfa, node->ended[i], byte_class);
        IdList rules = dfa->matches[longer];
        if (rules.len && !reach->model->rules[rules.at[0]].may_reject)
            return;
        add_ended(&next, longer);
    }
    intern(&reach->nodes, &next, sizeof next, NULL);
}

static void run_rule(Reach *reach, const ReachNode *node, int rule)
{
    const FlexModel *model = reach->model;
    const ActionOutcomes *outcomes = &model->rules[rule].outcomes;
    for (int i = 0; i < outcomes->list.len; i++) {
        const ActionOutcome *outcome = &outcomes->list.at[i];
        ReachNode next = *node;
        if (outcome->kind == OUTCOME_TOKEN &&
            outcome->token == sentence_token(reach->sentence, node->position))
            next.position++;
        else if (outcome->kind != OUTCOME_SKIP)
            continue;
        reach->furthest = MAX(reach->furthest, next.position);
        add_ended(&next, node->state);
        next.state = DFA_DEAD;
        /* Where text is given back or taken, nothing is known of what comes next. */
        if (outcome->moves_input || model->file->rules.at[rule].trail ||
            !model->file->rules.at[rule].pattern)
            memset(next.ended, 0, sizeof next.ended);
        int target = model->program->steered_at >= 0 ? CONDITION_ANY : outcome->state.condition;
        for (int c = 0; c < model->file->conditions.len; c++) {
            next.condition = c;
            if (target == CONDITION_ANY ||
                c == (target == CONDITION_SAME ? node->condition : target))
                intern(&reach->nodes, &next, sizeof next, NULL);
        }
    }
}

static void expand_node(Reach *reach, const ReachNode *node)
{
    const FlexModel *model = reach->model;
    const LexerDfa *dfa = model->dfa;
    if (node->state == DFA_DEAD) {
        if (model->file->conditions.at[node->condition].eof_rule >= 0)
            run_rule(reach, node, model->file->conditions.at[node->condition].eof_rule);
        for (int c = 0; c < 2 * dfa->nclasses; c++)
            read_class(reach, node, dfa_start(dfa, node->condition, c % 2), c / 2);
        return;
    }
    IdList rules = dfa->matches[node->state];
    for (int k = 0; k < rules.len && rule_runs_in(model, node->state, rules.at[k]); k++)
        run_rule(reach, node, rules.at[k]);
    for (int c = 0; c < dfa->nclasses; c++)
        read_class(reach, node, node->state, c);
}

int first_unreachable(Arena *arena, const FlexModel *model, Sentence sentence)
{
    if (model->unknown_at >= 0)
        return -1;
    Arena *scratch = arena_child(arena);
    Reach reach = {model, sentence, {.arena = scratch}, 0};
    for (int c = 0; c < (model->program->steered_at >= 0 ? model->file->conditions.len : 1); c++)
        intern(&reach.nodes, &(ReachNode){.condition = c}, sizeof(ReachNode), NULL);
    int n = 0;
    for (; n < intern_count(&reach.nodes) && intern_count(&reach.nodes) < MOST_NODES &&
           reach.furthest < sentence.length;
         n++)
        expand_node(&reach, intern_key(&reach.nodes, n));
    bool exhausted = n == intern_count(&reach.nodes) && reach.furthest < sentence.length;
    arena_free(scratch);
    return exhausted ? reach.furthest : -1;
}

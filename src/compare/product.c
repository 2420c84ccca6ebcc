#include "compare/product.h"

/* Among inputs of one length, those with more identifiers come first, since they are easier to
 * read. One with the error token is shown only if there is no other. */
enum { KEYWORD_COST = 64, IDENTIFIER_COST = 63, ERROR_TOKEN_COST = 1000 * KEYWORD_COST };

struct ParserProduct {
    Arena *arena;
    Cells *cells;
    Sets *sets;
    ProductGraph *graph;
    ProductOptions options;
    SegmentId *token_segments;
    VEC(Divergence) divergences;
    Version followed; /* VERSIONS while both are. */
    bool stopped;
};

static SetId report(ParserProduct *product, Divergence divergence)
{
    divergence.graph = product->graph;
    int cost = product->graph->nodes.at[divergence.place.node].cost;
    const Segment *top = joint_steps_segment(product->graph->steps, product->graph->steps->empty);
    if (divergence.place.pop >= 0) {
        const ProductPop *pop = &product->graph->pops.at[divergence.place.pop];
        top = joint_steps_segment(product->graph->steps,
                                  product->graph->steps->steps.at[pop->step].popped);
        cost = length_add(cost, pop->cost);
    }
    divergence.length = (cost + KEYWORD_COST - 1) / KEYWORD_COST;
    for (Version version = BEFORE; version < VERSIONS; version++)
        divergence.states[version] = divergence.actions[version] == ACTION_NONE
                                         ? NO_STATE
                                         : graph_state_after(product->graph, divergence.place.node,
                                                             top, version, top->counts[version]);
    budget_spend(product->cells->budget, 15);
    SetId open = product->options.handler(product->options.context, &divergence);
    if (divergence.kind == DIVERGENCE_POSSIBLE)
        divergence.tokens = sets_minus(product->sets, divergence.tokens, open);
    if (divergence.kind != DIVERGENCE_SPLIT && divergence.tokens != SET_EMPTY &&
        product->followed == VERSIONS)
        VEC_PUSH(product->arena, product->divergences, divergence);
    return open;
}

static SetId report_pop(ParserProduct *product, DivergenceKind kind, int32_t id, SetId tokens)
{
    const ProductPop *pop = &product->graph->pops.at[id];
    const Action *actions = product->graph->steps->steps.at[pop->step].pair.actions;
    return report(product, (Divergence){.kind = kind,
                                        .actions = {actions[BEFORE], actions[AFTER]},
                                        .tokens = tokens,
                                        .place = {pop->node, id}});
}

/* One parser reduces while the other waits.  Were it to reduce for ever, the other's run would go
 * unseen, so that counts as a divergence. */
static SetId check_single(ParserProduct *product, int32_t id, const JointStep *step)
{
    ProductPop pop = product->graph->pops.at[id];
    const Segment *result = joint_steps_segment(product->graph->steps, step->result);
    int count = result->counts[step->version];
    SetId looping =
        cells_looping(product->cells, step->version,
                      graph_state_after(product->graph, pop.node, result, step->version, count - 1),
                      graph_state_after(product->graph, pop.node, result, step->version, count));
    looping = sets_and(product->sets, looping, pop.tokens);
    /* With splitting parsers a node with %dprec or %merge must be matched, to be ranked alike. */
    const Tables *tables = product->cells->tables[step->version];
    const Rule *rule = &tables->grammar->rules[step->pair.actions[step->version]];
    if (parser_splits(tables) && (rule->dprec || rule->merge))
        looping = pop.tokens;
    if (looping != SET_EMPTY)
        report_pop(product, DIVERGENCE_READING, id, looping);
    SetId tokens = sets_minus(product->sets, pop.tokens, looping);
    if (!step->unexplained || tokens == SET_EMPTY)
        return tokens;
    return report_pop(product, DIVERGENCE_POSSIBLE, id, tokens);
}

static void run_pop(ParserProduct *product, ProductPop pop)
{
    int32_t id = graph_add_pop(product->graph, pop);
    if (id < 0)
        return;
    JointStep step = product->graph->steps->steps.at[pop.step];
    const Action *actions = step.pair.actions;
    bool alone = actions[BEFORE] == ACTION_NONE || actions[AFTER] == ACTION_NONE;
    switch (step.kind) {
    case REDUCTION_INCOMPLETE:
        break;
    case REDUCTION_JOINT:
        graph_push(product->graph, id, step.result, actions, pop.tokens);
        break;
    case REDUCTION_SINGLE:
        graph_push(product->graph, id, step.result, actions,
                   alone ? pop.tokens : check_single(product, id, &step));
        break;
    case REDUCTION_ACCEPTS:
        if (alone)
            report_pop(product, DIVERGENCE_ACCEPTS, id, pop.tokens);
        product->stopped |= product->followed != VERSIONS;
        break;
    case REDUCTION_DIVERGES:
        report_pop(product, DIVERGENCE_READING, id, pop.tokens);
        break;
    }
}

static int token_cost(const ParserProduct *product, JointToken token)
{
    if (token == SYMBOL_ERROR)
        return ERROR_TOKEN_COST;
    return token && token == product->cells->matching->identifier ? IDENTIFIER_COST : KEYWORD_COST;
}

static SegmentId token_segment(ParserProduct *product, JointToken token, const SymbolId *symbols)
{
    int whose = product->followed;
    SegmentId *known = &product->token_segments[(VERSIONS + 1) * token + whose];
    if (*known == product->graph->steps->empty)
        *known = joint_steps_intern(product->graph->steps,
                                    segment_of_token(product->arena, product->cells->matching,
                                                     symbols[BEFORE], symbols[AFTER]));
    return *known;
}

/* Once $end is shifted, the lexer returns nothing else. */
static void run_shifts(ParserProduct *product, int32_t node, SetId tokens)
{
    const Matching *matching = product->cells->matching;
    BITS_EACH (token, sets_bits(product->sets, tokens), product->sets->words) {
        SymbolId symbols[VERSIONS] = {NO_SYMBOL, NO_SYMBOL};
        StateId states[VERSIONS] = {NO_STATE, NO_STATE};
        for (Version version = BEFORE; version < VERSIONS; version++)
            if (product->followed != other_version(version)) {
                symbols[version] = matching->tokens[version][token];
                states[version] =
                    tables_goto(product->cells->tables[version],
                                graph_states(product->graph, node)[version], symbols[version]);
            }
        ProductEdge edge = {node, -1, token_segment(product, token, symbols),
                            token_cost(product, token), ~token};
        graph_add_edge(product->graph, edge, states,
                       token == SYMBOL_END ? sets_single(product->sets, SYMBOL_END) : SET_ALL);
    }
}

static void schedule_shifts(ParserProduct *product, int32_t node, SetId tokens)
{
    int cost = product->graph->nodes.at[node].cost;
    const JointToken special[] = {SYMBOL_ERROR, product->cells->matching->identifier};
    for (int i = 0; i < COUNT_OF(special); i++)
        if (special[i] && bits_has(sets_bits(product->sets, tokens), special[i])) {
            SetId single = sets_single(product->sets, special[i]);
            graph_schedule(product->graph, length_add(cost, token_cost(product, special[i])),
                           (ProductTask){TASK_SHIFT, {.node = node, .tokens = single}});
            tokens = sets_minus(product->sets, tokens, single);
        }
    graph_schedule(product->graph, length_add(cost, KEYWORD_COST),
                   (ProductTask){TASK_SHIFT, {.node = node, .tokens = tokens}});
}

static void run_expand(ParserProduct *product, int32_t node, SetId lookaheads)
{
    PairRow row = product->cells->pairs.at[product->graph->nodes.at[node].pair];
    for (int i = 0; i < row.ncells; i++) {
        JointAction pair = row.cells[i].pair;
        Action old = pair.actions[BEFORE], new = pair.actions[AFTER];
        SetId tokens = sets_and(product->sets, lookaheads, row.cells[i].tokens);
        if (tokens == SET_EMPTY || (old == ACTION_NONE && product->options.ignore_new))
            continue;
        Divergence here = {.actions = {old, new}, .tokens = tokens, .place = {node, -1}};
        if (pair.contested && product->options.report_splits) {
            here.kind = DIVERGENCE_SPLIT;
            report(product, here);
        }
        if (old >= 0 || new >= 0) {
            ProductPop pop = {node, -1, joint_step_begin(product->graph->steps, pair), tokens, 0,
                              -1,   -1};
            graph_schedule(product->graph, product->graph->nodes.at[node].cost,
                           (ProductTask){TASK_POP, pop});
        } else if (old == new || product->followed != VERSIONS) {
            schedule_shifts(product, node, tokens);
        } else {
            here.kind = DIVERGENCE_ALONE;
            report(product, here);
        }
    }
}

bool product_run(ParserProduct *product)
{
    while (!product->stopped && budget_spend(product->cells->budget, 2)) {
        ProductTask task;
        if (!graph_next_task(product->graph, &task))
            return true;
        if (task.kind == TASK_POP)
            run_pop(product, task.pop);
        else if (task.kind == TASK_EXPAND)
            run_expand(product, task.pop.node, task.pop.tokens);
        else
            run_shifts(product, task.pop.node, task.pop.tokens);
    }
    return false;
}

void product_stop(ParserProduct *product)
{
    product->stopped = true;
}

ParserProduct *product_new(Arena *arena, Cells *cells, ProductOptions options)
{
    ParserProduct *product = NEW(arena, ParserProduct);
    *product =
        (ParserProduct){.arena = arena, .cells = cells, .sets = cells->sets, .options = options};
    product->followed = VERSIONS;
    product->graph = graph_new(arena, cells, options.regroup);
    product->token_segments =
        NEW_ARRAY(arena, SegmentId, (size_t)(VERSIONS + 1) * cells->matching->ntokens);

    return product;
}

bool product_follow(ParserProduct *product, Version version)
{
    product->followed = version;
    product->stopped = false;
    graph_drop_tasks(product->graph);
    for (int i = 0; i < product->divergences.len; i++) {
        Divergence from = product->divergences.at[i];
        if (from.actions[version] == ACTION_NONE)
            continue;
        if (from.kind == DIVERGENCE_ACCEPTS)
            return false;
        if (from.kind == DIVERGENCE_ALONE) {
            schedule_shifts(product, from.place.node, from.tokens);
            continue;
        }
        JointSteps *steps = product->graph->steps;
        SegmentId popped = steps->steps.at[product->graph->pops.at[from.place.pop].step].popped;
        const Segment *half =
            segment_half(product->arena, joint_steps_segment(steps, popped), version);
        from.actions[other_version(version)] = ACTION_NONE;
        graph_push(product->graph, from.place.pop, joint_steps_intern(steps, half), from.actions,
                   from.tokens);
    }
    return product_run(product);
}

#include "fix/rewrite/search.h"

#include "fix/rewrite/rewrites.h"
#include "fix/rewrite/step.h"
#include "fix/rewrite/tally.h"
#include "fix/rewrite/tidy.h"

/* Costs are in bytes of patch. */
enum { HARD_COST = 260, SOFT_COST = 140, LOSS_COST = 600, CAUTION_COST = 400, CELL_COST = 2 };
enum { DEPTH_LIMIT = 10, TRIAL_LIMIT = 128, TRIALS_PAST_RESULT = 30, TRIALS_PAST_LOSS = 8 };

/* A grammar that was reached.  Only its edits are kept; its tables are built again if need be. */
typedef struct {
    RewriteResult patch;
    const RuleId *origins;
    const RuleWork *work; /* NULL in a grammar without `error` rules. */
    int depth, penalty, cost;
    int open;    /* Conflicts. */
    bool defers; /* It leaves all of them to precedence. */
    bool expanded;
} SearchNode;

typedef struct {
    Arena *arena;
    const RewriteGoal *goal;
    Budget *budget;
    ConflictAllowance allowance;
    bool began_hard, cramped;
    const RuleWork *first_work;
    VEC(SearchNode) nodes;
    Interner texts; /* The hashes of those that were seen. */
    int trials, trial_limit;
    SearchNode best;
} RewriteSearch;

/* From the least grave to the gravest. */
typedef enum { FAULT_NONE, FAULT_INCOMPLETE, FAULT_RECOVERY, FAULT_NO_CURE } PatchFault;

static PatchFault fault_of(const RewriteResult *patch)
{
    return !patch->found                                 ? FAULT_NO_CURE
           : patch->recovery.verdict == RECOVERY_DIFFERS ? FAULT_RECOVERY
           : is_whole_cure(patch)                        ? FAULT_NONE
                                                         : FAULT_INCOMPLETE;
}

/* What is left to precedence is likely to lose what the rival loses.  If that is nothing, it is
 * worth a patch of twice the size to do without precedence. */
static int cost_against(const SearchNode *node, const SearchNode *rival)
{
    if (node->patch.lossy || !node->patch.partial)
        return node->cost;
    return is_whole_cure(&rival->patch)
               ? 2 * node->cost
               : node->cost + (node->defers && rival->patch.lossy) * LOSS_COST;
}

static bool is_better(const SearchNode *node, const SearchNode *best)
{
    PatchFault own = fault_of(&node->patch), other = fault_of(&best->patch);
    if (own != other &&
        (MAX(own, other) > FAULT_INCOMPLETE || node->patch.lossy || best->patch.lossy))
        return own < other;
    return cost_against(node, best) < cost_against(best, node);
}

/* Where precedence could do it, a rewrite is worth its size only if it cures all and loses nothing.
 */
static void consider_result(RewriteSearch *search, SearchNode node, const EditStage *stage,
                            const ConflictTally *tally)
{
    RewriteResult *patch = &node.patch;
    patch->partial = tally->open.len > 0;
    if (tally->hard_rules || (patch->partial && !search->began_hard))
        return;
    patch->found = true;
    PatchLoss loss = search->goal->loses(search->goal->context, stage);
    patch->lossy = loss != LOSES_NOTHING;
    node.cost += (patch->lossy + (loss == LOSES_PLAIN_USE)) * LOSS_COST;
    node.defers = tally->open.len >= search->goal->conflicts.len;
    /* The conflict is then likely to stand for a choice that no rewrite can avoid. */
    if ((loss == LOSES_SENTENCE || (loss == LOSES_PLAIN_USE && !search->goal->persistent)) &&
        !search->began_hard)
        search->trial_limit = MIN(search->trial_limit, search->trials + TRIALS_PAST_LOSS);
    if (loss > LOSES_LESS && !search->began_hard)
        return;
    if (!search->best.patch.found)
        search->trial_limit = MIN(search->trial_limit, search->trials + TRIALS_PAST_RESULT +
                                                           patch->lossy * TRIALS_PAST_LOSS);
    if (node.work && is_better(&node, &search->best))
        patch->recovery =
            compare_recovery(search->arena, search->goal->original, search->first_work,
                             stage->tables, node.work, search->budget);
    if (is_better(&node, &search->best))
        search->best = node;
}

static Strings strings_with(Arena *arena, Strings first, const char *const *more, int count)
{
    Strings all = {0};
    for (int i = 0; i < first.len; i++)
        VEC_PUSH(arena, all, first.at[i]);
    for (int i = 0; i < count; i++)
        VEC_PUSH(arena, all, arena_strdup(arena, more[i]));
    return all;
}

static bool is_new_text(RewriteSearch *search, const Source *source)
{
    bool added;
    uint64_t hash = hash_bytes(source->text, (size_t)source->length);
    intern(&search->texts, &hash, sizeof hash, &added);
    return added;
}

/* The stage that a plan leads to, or NULL if the plan is no good. */
static EditStage *try_plan(RewriteSearch *search, const SearchNode *parent, RewritePlan *plan,
                           const RewriteRow *row, SearchNode *reached)
{
    Arena *arena = search->arena;
    const Source *first = search->goal->start->source;
    RewriteStep step = step_take(plan, search->goal->despite_actions, search->budget);
    search->trials++;
    int growth = step.stage ? edits_growth(step.stage->edits) : 0;
    bool fits = growth <= search->goal->room * (row->then ? 2 : 1);
    search->cramped |= !fits && growth < first->length / 5;
    if (!step.stage || !fits || !is_new_text(search, step.stage->source))
        return NULL;
    const RuleId *origins = step_origins(arena, &step, parent->origins);
    ConflictTally tally =
        tally_conflicts(plan->arena, &search->allowance, step.stage->tables, origins);
    /* The proof costs more than all the rest, so it is not made for a step that spreads the
     * conflicts. */
    if (tally.open.len > (row->must_help ? parent->open - 1 : 3 * parent->open + 24) ||
        !step_keeps_parser(plan, &step, search->budget) ||
        (step.obstacle && !search->goal->despite_actions))
        return NULL;
    SearchNode node = {.patch = parent->patch,
                       .origins = origins,
                       .open = tally.open.len,
                       .depth = parent->depth + 1,
                       .penalty = parent->penalty + row->penalty +
                                  (step.cautions.texts.len ? CAUTION_COST : 0)};
    if (parent->work)
        node.work = work_after_plan(arena, parent->work, plan, &step.match, step.stage->grammar);
    node.patch.edits = edits_copy(arena, step.stage->edits);
    node.patch.titles = strings_with(arena, parent->patch.titles, &plan->title, 1);
    node.patch.cautions = strings_with(arena, parent->patch.cautions, step.cautions.texts.at,
                                       step.cautions.texts.len);
    for (int i = 0; i < plan->variants.len; i++)
        node.patch.adds_marker |= plan->grammar->symbols[plan->variants.at[i].base].midrule;
    node.patch.regroups |= row->regroups;
    node.patch.unseen_call |= step.cautions.unseen_call;
    node.patch.risky |= step.cautions.risky;
    node.patch.subtracts |= plan->removes_trees;
    if (!node.patch.obstacle)
        node.patch.obstacle = arena_strdup(arena, step.obstacle);

    node.cost = edits_weight(first, node.patch.edits) + node.penalty +
                HARD_COST * tally.hard_rules + SOFT_COST * tally.soft_rules +
                CELL_COST * MIN(tally.open.len, SOFT_COST);
    *reached = node;
    if (row->then)
        return step.stage;
    consider_result(search, node, step.stage, &tally);
    if (tally.open.len && node.depth < DEPTH_LIMIT)
        VEC_PUSH(arena, search->nodes, node);
    return step.stage;
}

static RewriteSite site_of(Arena *arena, EditStage *stage, const IntVec *open, RuleId rule,
                           Budget *budget)
{
    enum { LOOKBACK_LIMIT = 64 };
    const Tables *tables = stage->tables;
    RewriteSite site = {arena, stage, budget, &tables->conflicts[open->at[0]], .rule = rule};
    for (int c = 0; c < open->len; c++) {
        const Conflict *cell = &tables->conflicts[open->at[c]];
        for (int i = 0; i < cell->nactions; i++)
            if (cell->actions[i] == rule && (i == 0) == (site.cell->actions[0] == rule))
                VEC_PUSH(arena, site.moves, (Move){cell->state, cell->token, rule});
    }
    for (int i = 0; i < MIN(site.moves.len, LOOKBACK_LIMIT) && budget_spend(budget, 200); i++)
        lookback_add(arena, tables, site.moves.at[i], &site.behind);
    return site;
}

static bool may_go_on(RewriteSearch *search)
{
    return search->trials < search->trial_limit && budget_spend(search->budget, 0) &&
           budget_left(search->budget) > 0 &&
           (fault_of(&search->best.patch) > FAULT_INCOMPLETE ||
            search->budget->spent < search->goal->patience);
}

/* The conflicts that are still to go, from the one to work on. */
static IntVec open_conflicts(const RewriteSearch *search, const SearchNode *node,
                             const EditStage *stage, Arena *scratch)
{
    IntVec open = tally_conflicts(scratch, &search->allowance, stage->tables, node->origins).open;
    while (open.len && search->began_hard &&
           conflict_is_dangling(stage->tables, &stage->tables->conflicts[open.at[0]]))
        open = (IntVec){open.at + 1, open.len - 1, 0};
    return open;
}

/* Go on at once from a step that only prepares, at the reduction that stems from `origin`. */
static void follow_up(RewriteSearch *search, const SearchNode *node, EditStage *stage,
                      RuleId origin, Rewrite *propose)
{
    IntVec open = open_conflicts(search, node, stage, stage->arena);
    const Conflict *cell = open.len ? &stage->tables->conflicts[open.at[0]] : NULL;
    RewritePlans plans = {0};
    for (int i = 1; cell && i < cell->nactions; i++)
        if (node->origins[cell->actions[i]] == origin) {
            RewriteSite site =
                site_of(stage->arena, stage, &open, cell->actions[i], search->budget);
            propose(&site, &plans);
        }
    SearchNode reached;
    for (int p = 0; p < plans.len && may_go_on(search); p++)
        try_plan(search, node, plans.at[p], &(RewriteRow){.propose = propose}, &reached);
}

/* True if it had plans, and all were no good. */
static bool try_row(RewriteSearch *search, const SearchNode *node, RewriteSite site,
                    const RewriteRow *row)
{
    RewritePlans plans = {0};
    site.arena = arena_child(site.arena);
    row->propose(&site, &plans);
    bool failed = plans.len > 0;
    for (int p = 0; p < plans.len && may_go_on(search); p++) {
        SearchNode reached;
        EditStage *stage = try_plan(search, node, plans.at[p], row, &reached);
        failed &= !stage;
        if (stage && row->then)
            follow_up(search, &reached, stage, node->origins[site.rule], row->then);
    }
    arena_free(site.arena);
    return failed;
}

static void expand(RewriteSearch *search, SearchNode node, Arena *scratch)
{
    enum { REDUCTION_LIMIT = 3 };
    EditStage *stage =
        node.depth ? stage_after(scratch, search->goal->start, node.patch.edits, search->budget)
                   : search->goal->start;
    IntVec open = stage ? open_conflicts(search, &node, stage, scratch) : (IntVec){0};
    if (!open.len)
        return;
    const Conflict *cell = &stage->tables->conflicts[open.at[0]];
    bool glr = stage->grammar->declared.glr, hard = !glr && conflict_is_hard(stage->tables, cell);
    int first = cell->actions[0] == ACTION_SHIFT, end = MIN(cell->nactions, REDUCTION_LIMIT);
    RewriteSite sites[REDUCTION_LIMIT];
    for (int i = first; i < end; i++)
        sites[i] = site_of(scratch, stage, &open, cell->actions[i], search->budget);
    /* What is likeliest to cure a hard conflict goes first, in case there is no time for the rest.
     */
    bool failed = false;
    for (int urgent = hard; urgent >= 0; urgent--)
        for (int i = first; i < end; i++)
            for (const RewriteRow *row = rewrite_table; row < rewrite_table + rewrite_count; row++)
                if ((hard ? row->urgent == urgent : !row->last_resort) && may_go_on(search) &&
                    (failed || !row->second_try) && !(row->then && search->best.patch.found) &&
                    !(glr && row->propose == rewrite_subtract))
                    failed = try_row(search, &node, sites[i], row);
}

static SearchNode *cheapest_unexpanded(const RewriteSearch *search)
{
    SearchNode *cheapest = NULL;
    for (SearchNode *node = search->nodes.at; node != VEC_END(search->nodes); node++)
        if (!node->expanded && (!cheapest || node->cost < cheapest->cost))
            cheapest = node;
    return cheapest;
}

/* A patch without fault ends the search, unless a much smaller one is in sight. */
static bool is_promising(const RewriteSearch *search, const SearchNode *node)
{
    return fault_of(&search->best.patch) != FAULT_NONE || search->best.patch.cautions.len ||
           2 * node->cost < search->best.cost;
}

RewriteResult search_rewrites(Arena *arena, const RewriteGoal *goal, Budget *budget)
{
    const Tables *tables = goal->start->tables;
    Arena *own = arena_child(arena);
    RewriteSearch search = {own,
                            goal,
                            budget,
                            allowance_new(own, tables, goal->conflicts),
                            .texts.arena = own,
                            .trial_limit = TRIAL_LIMIT};
    RuleId *origins = NEW_ARRAY(own, RuleId, tables->grammar->nrules);
    for (RuleId id = 0; id < tables->grammar->nrules; id++)
        origins[id] = id;
    search.began_hard = !tables->grammar->declared.glr &&
                        tally_conflicts(own, &search.allowance, tables, origins).hard_rules > 0;
    is_new_text(&search, goal->start->source);
    if (has_error_rules(tables->grammar) && !goal->despite_actions)
        search.first_work = work_of_first(own, goal->original);
    VEC_PUSH(
        own, search.nodes,
        (SearchNode){.origins = origins, .work = search.first_work, .open = goal->conflicts.len});
    for (SearchNode *node; may_go_on(&search) && (node = cheapest_unexpanded(&search)) &&
                           is_promising(&search, node);) {
        Arena *scratch = arena_child(own);
        node->expanded = true;
        expand(&search, *node, scratch);
        arena_free(scratch);
    }
    RewriteResult result = search.best.patch;
    if (result.found && result.subtracts && !result.obstacle && tables->nresolutions)
        result.edits =
            drop_dead_copies(own, goal->start, result.edits, search.best.origins, budget);
    if (result.found && result.subtracts && !result.obstacle)
        result.edits = inline_aliases(own, goal->start, result.edits, budget);
    if (result.adds_marker && !result.obstacle)
        result.edits = fill_empty_markers(own, goal->start, result.edits, budget);
    if (result.found && (result.titles.len > 1 || result.subtracts))
        result.edits = drop_stray_comments(own, goal->start, result.edits, budget);
    result.cramped = search.cramped && search.began_hard && !result.found;
    result.edits = edits_copy(arena, result.edits);
    result.titles = strings_with(arena, (Strings){0}, result.titles.at, result.titles.len);
    result.cautions = strings_with(arena, (Strings){0}, result.cautions.at, result.cautions.len);
    result.obstacle = arena_strdup(arena, result.obstacle);
    result.recovery.caution = arena_strdup(arena, result.recovery.caution);
    arena_free(own);
    return result;
}

#include "explain/finding/shrink.h"

#include "find/sketch/sketch.h"
#include "pragmas/replay.h"

/* A phrase with more nodes keeps its loops; the search for them is cubic. */
enum { NODE_LIMIT = 1000 };

typedef struct {
    Study *study;
    Completer *completer;
    Instance best;
} Shrinker;

/* Of a reading: the nodes from `outer` that are not in `inner`, a descendant of the same symbol. */
typedef struct {
    int outer, inner;
} Loop;

static const Loop no_loop = {-1, -1};

static bool in_loop(const Tree *tree, Loop loop, int n)
{
    return loop.outer >= 0 && n >= tree->at[loop.outer].first && n <= loop.outer &&
           (n < tree->at[loop.inner].first || n > loop.inner);
}

/* False if the two readings would no longer have the same leaves. */
static bool sketch_without(Arena *arena, const Dispute *dispute, const Loop loops[2],
                           Sketch *sketch)
{
    IntVec leaves[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        const Tree *tree = &dispute->readings[side];
        IntVec steps = {0};
        for (int n = 0; n < tree->len; n++) {
            if (in_loop(tree, loops[side], n))
                continue;
            bool leaf = tree->at[n].rule == NO_RULE;
            VEC_PUSH(arena, steps, leaf ? SKETCH_LEAF : tree->at[n].rule);
            if (leaf)
                VEC_PUSH(arena, leaves[side], tree->at[n].symbol);
        }
        sketch->readings[side] = (Reading){steps.at, steps.len};
    }
    sketch->root = dispute->root;
    sketch->leaves = leaves[0].at;
    sketch->nleaves = leaves[0].len;
    sketch->state = NO_STATE;
    sketch->conflict = dispute->witness->conflict;
    return ids_equal(ids_of(&leaves[0]), ids_of(&leaves[1]));
}

static bool try_without(Shrinker *shrinker, const Loop loops[2])
{
    Study *study = shrinker->study;
    const Tables *tables = study->analysis->tables;
    const Instance *best = &shrinker->best;
    Arena *scratch = arena_child(study->arena);
    Sketch sketch;
    Witness *witness = NULL;
    budget_spend(&study->budget, 20 + 2 * (int64_t)best->dispute->readings[0].len);
    if (sketch_without(scratch, best->dispute, loops, &sketch))
        witness = sketch_complete(shrinker->completer, scratch, &sketch, &study->budget);
    bool better = false;
    if (witness && witness_replay(scratch, tables, witness) &&
        witness->conflict == best->conflict &&
        pragmas_allow(scratch, tables->grammar, witness, NULL)) {
        Instance found = instance_of(scratch, tables, study->acceptance, witness);
        better = found.status == best->status && instance_is_better(&found, best) &&
                 (found.cause == best->cause || best->cause == CAUSE_OTHER);
    }
    if (better)
        shrinker->best = instance_of(study->arena, tables, study->acceptance,
                                     witness_copy(study->arena, witness));
    arena_free(scratch);
    return better;
}

typedef VEC(Loop) Loops;

/* Each node with the nearest ancestor of its symbol. */
static Loops loops_of(Arena *arena, const Tree *tree)
{
    Loops loops = {0};
    for (int n = 0; n < tree->len; n++) {
        int up = tree->at[n].parent;
        while (up >= 0 && tree->at[up].symbol != tree->at[n].symbol)
            up = tree->at[up].parent;
        if (up >= 0)
            VEC_PUSH(arena, loops, (Loop){up, n});
    }
    return loops;
}

static int leaves_in(const Tree *tree, Loop loop)
{
    const TreeNode *outer = &tree->at[loop.outer], *inner = &tree->at[loop.inner];
    return outer->end - outer->begin - (inner->end - inner->begin);
}

static bool cut_one_loop(Shrinker *shrinker)
{
    Study *study = shrinker->study;
    const Tree *trees = shrinker->best.dispute->readings;
    if (trees[0].len + trees[1].len > NODE_LIMIT)
        return false;
    Loops ones = loops_of(study->arena, &trees[0]), others = loops_of(study->arena, &trees[1]);
    for (int i = 0; i < ones.len && budget_spend(&study->budget, others.len); i++)
        for (int j = 0; j < others.len && !out_of_budget(study); j++)
            if (leaves_in(&trees[0], ones.at[i]) == leaves_in(&trees[1], others.at[j]) &&
                try_without(shrinker, (Loop[]){ones.at[i], others.at[j]}))
                return true;
    return false;
}

void shrink_examples(Study *study)
{
    if (!study->groups.len)
        return;
    Shrinker shrinker = {study, .completer = completer_new(study->arena, study->analysis->tables)};
    for (int g = 0; g < study->groups.len && !out_of_budget(study); g++) {
        Group *group = &study->groups.at[g];

        shrinker.best = *group->shown;
        try_without(&shrinker, (Loop[]){no_loop, no_loop});
        while (cut_one_loop(&shrinker))
            ;
        *group->shown = shrinker.best;
    }
}

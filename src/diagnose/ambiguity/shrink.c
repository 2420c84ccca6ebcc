#include "diagnose/ambiguity/shrink.h"

#include "sentence/example.h"
#include "verify/replay.h"
#include "verify/restrictions.h"

/* A phrase with more nodes keeps its loops; the search for them is cubic. */
enum { NODE_LIMIT = 1000 };

typedef struct {
    FileContext *file;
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
static bool example_without(Arena *arena, const TreeDiff *diff, const Loop loops[2],
                            UnifyingExample *unifying)
{
    IntVec leaves[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        const Tree *tree = &diff->readings[side];
        IntVec steps = {0};
        for (int n = 0; n < tree->len; n++) {
            if (in_loop(tree, loops[side], n))
                continue;
            bool leaf = tree->at[n].rule == NO_RULE;
            VEC_PUSH(arena, steps, leaf ? shift_step(tree->at[n].symbol) : tree->at[n].rule);
            if (leaf)
                VEC_PUSH(arena, leaves[side], tree->at[n].symbol);
        }
        unifying->readings[side] = (Derivation){steps.at, steps.len};
    }
    unifying->root = diff->root;
    unifying->leaves = leaves[0].at;
    unifying->nleaves = leaves[0].len;
    unifying->state = NO_STATE;
    unifying->conflict = diff->witness->conflict;
    return ids_equal(ids_of(&leaves[0]), ids_of(&leaves[1]));
}

static bool try_without(Shrinker *shrinker, const Loop loops[2])
{
    FileContext *file = shrinker->file;
    const Tables *tables = file->analysis->tables;
    const Instance *best = &shrinker->best;
    Arena *scratch = arena_child(file->arena);
    UnifyingExample unifying;
    Witness *witness = NULL;
    budget_spend(&file->budget, 20 + 2 * (int64_t)best->diff->readings[0].len);
    if (example_without(scratch, best->diff, loops, &unifying))
        witness = example_complete(shrinker->completer, scratch, &unifying, &file->budget);
    bool better = false;
    if (witness && witness_replay(scratch, tables, witness) &&
        witness->conflict == best->conflict &&
        pragmas_allow(scratch, tables->grammar, witness, NULL)) {
        Instance found = instance_of(scratch, tables, file->acceptance, witness);
        better = found.status == best->status && instance_is_better(&found, best) &&
                 (found.cause == best->cause || best->cause == CAUSE_OTHER);
    }
    if (better)
        shrinker->best =
            instance_of(file->arena, tables, file->acceptance, witness_copy(file->arena, witness));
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
    FileContext *file = shrinker->file;
    const Tree *trees = shrinker->best.diff->readings;
    if (trees[0].len + trees[1].len > NODE_LIMIT)
        return false;
    Loops ones = loops_of(file->arena, &trees[0]), others = loops_of(file->arena, &trees[1]);
    for (int i = 0; i < ones.len && budget_spend(&file->budget, others.len); i++)
        for (int j = 0; j < others.len && !out_of_budget(file); j++)
            if (leaves_in(&trees[0], ones.at[i]) == leaves_in(&trees[1], others.at[j]) &&
                try_without(shrinker, (Loop[]){ones.at[i], others.at[j]}))
                return true;
    return false;
}

void shrink_examples(FileContext *file)
{
    if (!file->groups.len)
        return;
    Shrinker shrinker = {file, .completer = completer_new(file->arena, file->analysis->tables)};
    for (int g = 0; g < file->groups.len && !out_of_budget(file); g++) {
        Group *group = &file->groups.at[g];

        shrinker.best = *group->shown;
        try_without(&shrinker, (Loop[]){no_loop, no_loop});
        while (cut_one_loop(&shrinker))
            ;
        *group->shown = shrinker.best;
    }
}

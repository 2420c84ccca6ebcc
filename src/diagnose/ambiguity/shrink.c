#include "diagnose/ambiguity/shrink.h"

#include "diagnose/lexer/typable.h"
#include "sentence/costs.h"
#include "sentence/example.h"
#include "verify/replay.h"
#include "verify/restrictions.h"

/* A phrase with more nodes keeps its loops; the search for them is cubic. */
enum { NODE_LIMIT = 1000 };
/* How many of a group's other witnesses are tried in place of the one shown. */
enum { MOST_RIVALS = 3 };
/* To find its text; far more if there is none. */
enum { TICKS_PER_TOKEN = 200 };

typedef struct {
    FileContext *file;
    Completer *completer;
    const int *extras; /* By token: how much less plain it is than a name.  May be NULL. */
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

static int64_t cost_of(const Shrinker *shrinker, const SymbolId *symbols, int count)
{
    int64_t cost = (int64_t)TOKEN_COST * count;
    for (int i = 0; shrinker->extras && i < count; i++)
        if (is_token(shrinker->file->analysis->grammar, symbols[i]))
            cost += shrinker->extras[symbols[i]];
    return cost;
}

/* A flex file is known, and no text was found that it turns into the witness. */
static bool lacks_text(const Shrinker *shrinker, const Instance *instance)
{
    FileContext *file = shrinker->file;
    if (!lexer_files(file->lexer).len || instance->diff->witness->uses_error)
        return false;
    Arena *scratch = arena_child(file->arena);
    bool lacks = !lexer_has_text(scratch, file->lexer, instance_sentence(instance));
    budget_spend(&file->budget,
                 (lacks ? 20 : 1) * (int64_t)TICKS_PER_TOKEN * instance->diff->witness->length);
    arena_free(scratch);
    return lacks;
}

/* They show the same, so that only their tokens and their length can speak for one. */
static bool show_alike(const Instance *one, const Instance *other)
{
    return one->cause == other->cause && one->diff->nleaves == other->diff->nleaves &&
           (one->taken < 0) == (other->taken < 0) &&
           one->diff->witness->uses_error == other->diff->witness->uses_error;
}

static bool is_plainer(const Shrinker *shrinker, const Instance *one, const Instance *other)
{
    int lacking = lacks_text(shrinker, one) - lacks_text(shrinker, other);
    if (lacking && !one->diff->witness->uses_error && !other->diff->witness->uses_error)
        return lacking < 0;
    const Witness *a = one->diff->witness, *b = other->diff->witness;
    int64_t dearer =
        cost_of(shrinker, a->sentence, a->length) - cost_of(shrinker, b->sentence, b->length);
    return dearer && show_alike(one, other) ? dearer < 0 : instance_is_better(one, other);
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
        better = found.status == best->status &&
                 (found.cause == best->cause || best->cause == CAUSE_OTHER) &&
                 is_plainer(shrinker, &found, best);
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

static void shrink(Shrinker *shrinker, Instance *instance)
{
    shrinker->best = *instance;
    try_without(shrinker, (Loop[]){no_loop, no_loop});
    while (cut_one_loop(shrinker))
        ;
    *instance = shrinker->best;
}

/* What no new context or strings can change: the tokens in the phrase, and the conflict's. */
static int64_t fixed_cost(const Shrinker *shrinker, const Instance *instance)
{
    const Conflict *conflict = &shrinker->file->analysis->tables->conflicts[instance->conflict];
    return cost_of(shrinker, instance->diff->leaves, instance->diff->nleaves) +
           (conflict->token == SYMBOL_END ? 0 : cost_of(shrinker, &conflict->token, 1));
}

/* Of "x + y + z" and "x %= y %= z", show the first. */
static void try_rivals(Shrinker *shrinker, Group *group)
{
    Arena *arena = shrinker->file->arena;
    IntVec tried = {0};
    ids_add(arena, &tried, (int)(group->shown - group->instances.at));
    for (int round = 0; round < MOST_RIVALS && !out_of_budget(shrinker->file); round++) {
        bool lacks = lacks_text(shrinker, group->shown);
        Instance *rival = NULL;
        int64_t least = lacks ? INT64_MAX : fixed_cost(shrinker, group->shown);
        for (int i = 0; i < group->instances.len; i++) {
            Instance *instance = &group->instances.at[i];
            if (!ids_have(&tried, i) && (lacks || show_alike(instance, group->shown)) &&
                fixed_cost(shrinker, instance) < least) {
                rival = instance;
                least = fixed_cost(shrinker, instance);
            }
        }
        if (!rival)
            return;
        ids_add(arena, &tried, (int)(rival - group->instances.at));
        shrink(shrinker, rival);
        if (is_plainer(shrinker, rival, group->shown))
            group->shown = rival;
    }
}

/* `typable` is found when it is first needed. */
static void replace_untypable(Shrinker *shrinker, Group *group, const Witness ***typable)
{
    FileContext *file = shrinker->file;
    if (group->shown->status != STATUS_OPEN || !lacks_text(shrinker, group->shown))
        return;
    if (!*typable)
        *typable = find_typable_witnesses(file);
    Instance *place = NULL, best = *group->shown;
    for (int i = 0; i < group->instances.len; i++) {
        const Witness *witness = (*typable)[group->instances.at[i].conflict];
        if (!witness)
            continue;
        Instance found =
            instance_of(file->arena, file->analysis->tables, file->acceptance, witness);
        if (found.status == STATUS_OPEN && (!place || instance_is_better(&found, &best))) {
            place = &group->instances.at[i];
            best = found;
        }
    }
    if (place) {
        *place = best;
        group->shown = place;
        shrink(shrinker, place);
    }
}

void shrink_examples(FileContext *file)
{
    if (!file->groups.len)
        return;
    const int *extras = lexer_token_costs(file->arena, file->lexer);
    Shrinker shrinker = {file, completer_plain(file->arena, file->analysis->tables, extras),
                         .extras = extras};
    for (int g = 0; g < file->groups.len && !out_of_budget(file); g++)
        shrink(&shrinker, file->groups.at[g].shown);
    const Witness **typable = NULL;
    for (int g = 0; g < file->groups.len; g++) {
        try_rivals(&shrinker, &file->groups.at[g]);
        replace_untypable(&shrinker, &file->groups.at[g], &typable);
    }
}

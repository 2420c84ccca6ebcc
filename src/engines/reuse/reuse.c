#include "engines/reuse/reuse.h"

#include "base/intern.h"
#include "parse/tree.h"
#include "sentence/example.h"

/* A phrase is given up after so many failures in a row. */
enum { MAX_FAILURES = 12 };

typedef struct {
    Job *job;
    Completer *completer;
    Interner phrases;   /* Those that were tried. */
    IntVec *entered_by; /* By symbol: the states that it leads to. */
    int *open;          /* By action, plus one: how many of the job's open conflicts have it. */
} Reuser;

typedef struct {
    Tree tree;
    int root;   /* Of the ambiguous phrase. */
    bool *leaf; /* By node: it stands for its subtree. */
} PhraseTree;

static PhraseTree phrase_tree(Arena *arena, const Grammar *grammar, const Witness *witness,
                              int side)
{
    PhraseTree phrase = {tree_from_parse(arena, grammar, witness->parses[side]), -1, NULL};
    for (int reductions = 0; reductions <= witness->merge[side];)
        reductions += phrase.tree.at[++phrase.root].rule != NO_RULE;
    phrase.leaf = NEW_ARRAY(arena, bool, phrase.tree.len);
    return phrase;
}

/* A leaf must cover a token, and must not hide the reduction with which the parses part. */
static bool may_be_leaf(const PhraseTree *phrase, int id, int fork)
{
    const TreeNode *node = &phrase->tree.at[id];
    return node->begin < node->end &&
           (fork < node->first || fork > id || phrase->tree.at[fork].rule == NO_RULE);
}

static void mark_common_subtrees(Arena *arena, PhraseTree phrases[2])
{
    const Tree *one = &phrases[0].tree, *other = &phrases[1].tree;
    int fork = 0;
    while (fork < MIN(one->len, other->len) && one->at[fork].rule == other->at[fork].rule)
        fork++;
    Map spans = {.arena = arena};
    for (int side = 1; side >= 0; side--) {
        const Tree *tree = &phrases[side].tree;
        for (int id = phrases[side].root - 1; id >= tree->at[phrases[side].root].first; id--) {
            const TreeNode *node = &tree->at[id];
            if (node->rule == NO_RULE || !may_be_leaf(&phrases[side], id, fork))
                continue;
            int32_t *match = map_at(&spans, (uint64_t)node->symbol << 40 |
                                                (uint64_t)node->begin << 20 | (uint64_t)node->end);
            if (side == 1) {
                *match = id;
            } else if (*match >= 0) {
                phrases[0].leaf[id] = phrases[1].leaf[*match] = true;
                id = node->first;
            }
        }
    }
}

static UnifyingExample phrase_of(Arena *arena, const Grammar *grammar, const Witness *witness)
{
    PhraseTree phrases[2] = {phrase_tree(arena, grammar, witness, 0),
                             phrase_tree(arena, grammar, witness, 1)};
    mark_common_subtrees(arena, phrases);
    UnifyingExample example = {.root = phrases[0].tree.at[phrases[0].root].symbol};
    for (int side = 0; side < 2; side++) {
        const Tree *tree = &phrases[side].tree;
        IntVec steps = {0}, leaves = {0};
        for (int id = phrases[side].root; id >= tree->at[phrases[side].root].first; id--) {
            bool leaf = phrases[side].leaf[id] || tree->at[id].rule == NO_RULE;
            VEC_PUSH(arena, steps, leaf ? shift_step(tree->at[id].symbol) : tree->at[id].rule);
            if (leaf) {
                VEC_PUSH(arena, leaves, tree->at[id].symbol);
                id = tree->at[id].first;
            }
        }
        ids_reverse(&steps);
        ids_reverse(&leaves);
        example.readings[side] = derivation_of(&steps);
        example.leaves = leaves.at;
        example.nleaves = leaves.len;
    }
    return example;
}

static bool is_new(Reuser *reuser, Arena *scratch, const UnifyingExample *example)
{
    IntVec key = {0};
    for (int side = 0; side < 2; side++)
        ids_append(scratch, &key,
                   (IdList){example->readings[side].steps, example->readings[side].length});
    bool added;
    intern(&reuser->phrases, key.at, key.len * sizeof *key.at, &added);
    return added;
}

static void count_open(Reuser *reuser, ConflictId id, int change)
{
    const Conflict *conflict = &reuser->job->tables->conflicts[id];
    for (int i = 0; i < conflict->nactions; i++)
        reuser->open[conflict->actions[i] + 1] += change;
}

static bool try_conflict(Reuser *reuser, const UnifyingExample *example)
{
    Job *job = reuser->job;
    Arena *scratch = arena_child(job->arena);
    if (!reuser->completer)
        reuser->completer = completer_new(job->arena, job->tables);
    Witness *witness = example_complete(reuser->completer, scratch, example, job->budget);
    if (witness && (!job->settings->length || witness->length <= job->settings->length))
        job_witness(job, witness);
    arena_free(scratch);
    bool settled = !job_wants(job, example->conflict);
    count_open(reuser, example->conflict, -settled);
    return settled;
}

/* Try the phrase from its `state`, for the conflicts where its readings then part. */
static void try_place(Reuser *reuser, UnifyingExample example, const Action *actions, int *failures)
{
    Job *job = reuser->job;
    const Tables *tables = job->tables;
    Arena *scratch = arena_child(job->arena);
    int leaves, common = example_common_steps(&example, &leaves);
    StateId *top = NEW_ARRAY(scratch, StateId, common + 1);
    *top = example.state;
    for (int i = 0; i < common && *top != NO_STATE; i++, top++) {
        top -= step_pops(job->grammar, example.readings[0].steps[i]);
        top[1] = tables_goto(tables, *top, step_symbol(job->grammar, example.readings[0].steps[i]));
    }
    ConflictId end;
    example.conflict = conflicts_of_state(tables, *top, &end);
    budget_spend(job->budget, 5 + common + (end - example.conflict));
    for (; example.conflict < end && *failures < MAX_FAILURES; example.conflict++) {
        SymbolId token = tables->conflicts[example.conflict].token;
        if (job_wants(job, example.conflict) && tables_allow(tables, *top, token, actions[0]) &&
            tables_allow(tables, *top, token, actions[1]) &&
            example_may_fork_on(&example, job->grammar, token))
            *failures = try_conflict(reuser, &example) ? 0 : *failures + 1;
    }
    arena_free(scratch);
}

static void reuse_witness(Reuser *reuser, Arena *scratch, const Witness *witness)
{
    Job *job = reuser->job;
    budget_spend(job->budget, 50 + 4 * (witness->parses[0].length + witness->parses[1].length));
    UnifyingExample example = phrase_of(scratch, job->grammar, witness);
    if (!is_new(reuser, scratch, &example))
        return;
    const IntVec *ends = &reuser->entered_by[example.root];
    for (int i = 0, failures = 0; i < ends->len; i++) {
        const State *end = &job->tables->states[ends->at[i]];
        for (int k = 0;
             k < end->npredecessors && failures < MAX_FAILURES && budget_left(job->budget); k++) {
            example.state = end->predecessors[k];
            try_place(reuser, example, witness->actions, &failures);
        }
    }
}

static void run(Job *job)
{
    const Tables *tables = job->tables;
    Reuser reuser = {
        .job = job,
        .phrases = {.arena = job->arena},
        .entered_by = NEW_ARRAY(job->arena, IntVec, job->grammar->nsymbols),
        .open = NEW_ARRAY(job->arena, int, job->grammar->nrules + 1),
    };
    for (StateId state = 1; state < tables->nstates; state++)
        VEC_PUSH(job->arena, reuser.entered_by[tables->states[state].symbol], state);
    for (int i = 0; i < job->nconflicts; i++)
        count_open(&reuser, job->conflicts[i], 1);
    for (ConflictId c = 0;
         c < tables->nconflicts && !job_finished(job) && budget_spend(job->budget, 1); c++) {
        const Witness *witness = job->outcomes[c].witness;
        if (!witness || reuser.open[witness->actions[0] + 1] <= 0 ||
            reuser.open[witness->actions[1] + 1] <= 0)
            continue;
        Arena *scratch = arena_child(job->arena);
        reuse_witness(&reuser, scratch, witness);
        arena_free(scratch);
    }
}

const Engine reuse_engine = {.name = "reuse", .run = run};

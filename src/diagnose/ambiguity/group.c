#include "diagnose/ambiguity/group.h"

#include "base/parallel.h"
#include "diagnose/ambiguity/keyword.h"

/* So many witnesses are worth a thread. */
enum { BATCH_SIZE = 512 };

/* Instances that share a tie are in one group. */
typedef struct {
    Arena *arena;
    Interner ties, detours;
    IntVec holders; /* By tie: the first instance to have it. */
    IntVec leaders; /* By instance: an earlier one of its group, or itself. */
} InstancePartition;

typedef enum {
    /* These join instances whatever their causes, but for the routine ones. */
    TIE_FORK,  /* The same two rules meet. */
    TIE_EMPTY, /* An empty rule that only one reading needs. */
    /* These join instances of one cause. */
    TIE_REDUCE,
    TIE_SHIFT,
    TIE_SHOWN,
    TIE_MEMBER, /* An operator, a tail or a word. */
    TIE_ROOT,
    TIE_DETOUR,  /* The reading that reduces goes through the same rules. */
    TIE_MEETING, /* The readings meet in the same two rules, so one %dprec decides both. */
} TieKind;

static int leader_of(InstancePartition *partition, int index)
{
    int32_t *leaders = partition->leaders.at;
    while (leaders[index] != index)
        index = leaders[index] = leaders[leaders[index]];
    return index;
}

/* Give the last instance a tie. */
static void tie(InstancePartition *partition, const Instance *instance, TieKind kind, int32_t a,
                int32_t b)
{
    CauseId family = instance->cause == CAUSE_ASSOCIATIVITY ? CAUSE_PRECEDENCE : instance->cause;
    if (!instance_is_routine(instance) && (kind <= TIE_EMPTY || family == CAUSE_DANGLING))
        family = CAUSE_OTHER;
    const char *reason = instance->reason;
    uint64_t key[] = {reason ? hash_bytes(reason, strlen(reason)) : 0,
                      map_key(instance->status << 16 | kind, family),
                      map_key(MIN(a, b), MAX(a, b))};
    int index = partition->leaders.len - 1;
    int id = intern(&partition->ties, key, sizeof key, NULL);
    if (id == partition->holders.len)
        VEC_PUSH(partition->arena, partition->holders, index);
    int one = leader_of(partition, index), other = leader_of(partition, partition->holders.at[id]);
    partition->leaders.at[MAX(one, other)] = MIN(one, other);
}

/* Each keyword is a decision of its own. */
static void tie_keyword(InstancePartition *partition, const Grammar *grammar,
                        const Instance *instance)
{
    for (int side = 0; side < 2; side++) {
        int node = keyword_node(grammar, instance->diff, side);
        if (node >= 0)
            tie(partition, instance, TIE_MEMBER, instance->diff->readings[side].at[node].rule, 0);
    }
}

/* A number for the rules, below the root, that only the second reading needs. */
static int32_t detour_of(InstancePartition *partition, const TreeDiff *diff)
{
    IntVec rules = {0};
    VEC_PUSH(partition->arena, rules, diff->witness->actions[1]);
    for (int i = 0; i < diff->surplus[1].len; i++)
        if (diff->surplus[1].at[i] != diff_top(diff, 1))
            VEC_PUSH(partition->arena, rules, diff->surplus[1].at[i]);
    return intern(&partition->detours, rules.at, rules.len * sizeof(RuleId), NULL);
}

static void add_ties(InstancePartition *partition, const Grammar *grammar, const Instance *instance)
{
    const TreeDiff *diff = instance->diff;
    const Lexical *lexical = &instance->lexical;
    if (lexical->cause != CAUSE_OTHER) {
        tie(partition, instance, TIE_MEMBER, NO_SYMBOL,
            lexical->cause == CAUSE_LONGEST && !is_literal(grammar, lexical->rival)
                ? lexical->rival
                : lexical->culprit);
        return;
    }
    const Action *actions = diff->witness->actions;
    RuleId shown[] = {instance_rule(instance, grammar, 0), instance_rule(instance, grammar, 1)};
    RuleId forks[] = {diff_fork_rule(diff, grammar, 0), diff_fork_rule(diff, grammar, 1)};
    tie(partition, instance, TIE_FORK, forks[0], forks[1]);
    tie(partition, instance, TIE_SHOWN, shown[0], shown[1]);
    /* That two phrases each have two rules, and begin alike, does not make them one mistake. */
    if (actions[0] == ACTION_SHIFT && instance->cause != CAUSE_TWO_RULES) {
        tie(partition, instance, TIE_REDUCE, actions[0], actions[1]);
        tie(partition, instance, TIE_SHIFT, diff->forks[0], 0);
    } else if (actions[0] == ACTION_SHIFT) {
        tie(partition, instance, TIE_DETOUR, detour_of(partition, diff), 0);
    }
    if (instance->status == STATUS_HANDLED)
        tie(partition, instance, TIE_ROOT, diff->root, 0);
    if (grammar->declared.glr && instance->cause == CAUSE_OTHER)
        tie(partition, instance, TIE_MEETING, diff_top(diff, 0), diff_top(diff, 1));
    if (instance->cause == CAUSE_KEYWORD)
        tie_keyword(partition, grammar, instance);
    for (int side = 0; side < 2; side++) {
        if (grammar->rules[forks[side]].length == 0 && in_surplus(diff, side, forks[side]))
            tie(partition, instance, TIE_EMPTY, forks[side], 0);
        if (cause_is_operator(instance->cause))
            tie(partition, instance, TIE_MEMBER, shown[side], 0);
        if (instance->cause == CAUSE_DANGLING)
            tie(partition, instance, TIE_MEMBER, diff_host(diff, side), 0);
    }
}

static RuleId find_pivot(const Grammar *grammar, const Group *group)
{
    const TreeDiff *shown = group->shown->diff;
    for (int side = 0; side < 2 && group->shown->lexical.cause == CAUSE_OTHER; side++) {
        Action rule = shown->witness->actions[side];
        bool always = rule != ACTION_SHIFT && grammar->rules[rule].length == 0 &&
                      in_surplus(shown, side, rule);
        bool spread = false;
        for (int i = 0; always && i < group->instances.len; i++) {
            const TreeDiff *diff = group->instances.at[i].diff;
            always = diff->witness->actions[0] == rule || diff->witness->actions[1] == rule;
            spread |= diff->root != shown->root;
        }
        if (always && spread)
            return rule;
    }
    return NO_RULE;
}

typedef struct {
    const Analysis *analysis;
    const Acceptance *acceptance;
    VEC(Instance) instances; /* At first only their conflicts are set. */
} InstanceBatches;

static void explain_batch(Arena *arena, void *context, int batch)
{
    InstanceBatches *all = context;
    for (int i = batch * BATCH_SIZE; i < MIN((batch + 1) * BATCH_SIZE, all->instances.len); i++)
        all->instances.at[i] =
            instance_of(arena, all->analysis->tables, all->acceptance,
                        all->analysis->outcomes[all->instances.at[i].conflict].witness);
}

Groups group_witnesses(Arena *arena, const Analysis *analysis, const Acceptance *acceptance,
                       int threads)
{
    InstanceBatches all = {analysis, acceptance, {0}};
    for (ConflictId c = 0; analysis->tables && c < analysis->tables->nconflicts; c++)
        if (analysis->outcomes[c].witness)
            VEC_PUSH(arena, all.instances, (Instance){.conflict = c});
    const int count = all.instances.len;
    parallel_in_arenas(arena, threads, (count + BATCH_SIZE - 1) / BATCH_SIZE, explain_batch, &all);

    InstancePartition partition = {.arena = arena, .ties.arena = arena, .detours.arena = arena};
    for (int i = 0; i < count; i++) {
        VEC_PUSH(arena, partition.leaders, i);
        add_ties(&partition, analysis->grammar, &all.instances.at[i]);
    }

    Groups groups = {0};
    int *group_of = NEW_ARRAY(arena, int, count);
    for (int i = 0; i < count; i++) {
        int leader = leader_of(&partition, i);
        if (leader == i) {
            group_of[i] = groups.len;
            VEC_PUSH(arena, groups, (Group){0});
        }
        VEC_PUSH(arena, groups.at[group_of[leader]].instances, all.instances.at[i]);
    }
    for (int g = 0; g < groups.len; g++) {
        Group *group = &groups.at[g];
        for (int i = 0; i < group->instances.len; i++)
            if (!group->shown || instance_is_better(&group->instances.at[i], group->shown))
                group->shown = &group->instances.at[i];
        group->pivot = find_pivot(analysis->grammar, group);
    }
    return groups;
}

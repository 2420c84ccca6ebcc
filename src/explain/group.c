#include "explain/group.h"

#include "explain/ids.h"
#include "explain/run.h"

/* The reading that Bison's deterministic parser follows to the end of the disputed phrase. */
static int taken_side(Arena *scratch, const Tables *tables, const Dispute *dispute)
{
    const Witness *witness = dispute->witness;
    Action first = tables->conflicts[witness->conflict].actions[0];
    int side = witness->actions[1] == first;
    if (witness->actions[side] != first)
        return -1;
    int steps = steps_followed(scratch, tables, (Sentence){witness->sentence, witness->length},
                               witness->parses[side]);
    return steps > MAX(dispute->last_steps[side], dispute->fork_step) ? side : -1;
}

RuleId merge_rule(const Witness *witness, int side)
{
    const Parse *parse = &witness->parses[side];
    int index = witness->merge[side];
    return index >= 0 && index < parse->length ? parse->rules[index] : NO_RULE;
}

/* A GLR parser takes the higher %dprec; given the same %merge function it takes both. */
static void note_handled(const Grammar *grammar, Instance *instance)
{
    RuleId one = merge_rule(instance->dispute->witness, 0);
    RuleId other = merge_rule(instance->dispute->witness, 1);
    instance->status = FINDING_HANDLED;
    instance->reason = "%merge combines the readings";
    if (one == NO_RULE || other == NO_RULE)
        return;
    int dprecs[] = {grammar->rules[one].dprec, grammar->rules[other].dprec};
    if (dprecs[0] && dprecs[1] && dprecs[0] != dprecs[1]) {
        instance->reason = "%dprec chooses a reading";
        instance->taken = dprecs[1] > dprecs[0];
    }
}

static Instance instance_of(Arena *arena, const Analysis *analysis, const Acceptance *acceptance,
                            ConflictId conflict)
{
    const Grammar *grammar = analysis->grammar;
    const Dispute *dispute = dispute_of(arena, grammar, analysis->rulings[conflict].witness);
    Arena *scratch = arena_child(arena);
    Instance instance = {.conflict = conflict, .dispute = dispute, .taken = -1};
    instance.cause = cause_of(scratch, grammar, dispute);
    instance.reason = accepted_because(acceptance, scratch, analysis->tables, dispute);
    instance.status = instance.reason ? FINDING_ACCEPTED : FINDING_OPEN;
    if (dispute->witness->handled)
        note_handled(grammar, &instance);
    else if (!grammar->declared.glr)
        instance.taken = taken_side(scratch, analysis->tables, dispute);
    arena_free(scratch);
    return instance;
}

RuleId instance_rule(const Instance *instance, const Grammar *grammar, int side)
{
    const Dispute *dispute = instance->dispute;
    bool shifts = shifting_side(dispute) == side;
    RuleId rule = NO_RULE;
    switch (instance->cause) {
    case CAUSE_PRECEDENCE:
    case CAUSE_ASSOCIATIVITY:
        rule = shifts ? dispute_host(dispute, side) : dispute_closer(dispute, side);
        break;
    case CAUSE_CYCLE:
        rule = dispute_top(dispute, dispute_top(dispute, side) == NO_RULE ? !side : side);
        break;
    case CAUSE_TWO_RULES:
    case CAUSE_EMPTY:
    case CAUSE_SWAPPED:
        rule = dispute_top(dispute, side);
        break;
    default:
        rule = shifts ? dispute_host(dispute, side) : NO_RULE;
    }
    return rule == NO_RULE ? dispute_fork_rule(dispute, grammar, side) : rule;
}

/* Instances that share a tie are in one group. */
typedef struct {
    Arena *arena;
    Interner ties;
    IntVec holders; /* By tie: the first instance to have it. */
    IntVec leaders; /* By instance: an earlier one of its group, or itself. */
} Partition;

typedef enum { TIE_OPERATOR, TIE_FORK, TIE_SHOWN, TIE_TAIL, TIE_SURPLUS } TieKind;

static int leader_of(Partition *partition, int index)
{
    int32_t *leaders = partition->leaders.at;
    while (leaders[index] != index)
        index = leaders[index] = leaders[leaders[index]];
    return index;
}

/* Give the last instance a tie. */
static void tie(Partition *partition, const Instance *instance, TieKind kind, int32_t a, int32_t b)
{
    CauseId family = cause_is_operator(instance->cause) ? CAUSE_PRECEDENCE : instance->cause;
    const char *reason = instance->reason ? instance->reason : "";
    int64_t key[] = {instance->status, (int64_t)hash_bytes(reason, strlen(reason)),
                     family,           kind,
                     MIN(a, b),        MAX(a, b)};
    int index = partition->leaders.len - 1;
    int id = intern(&partition->ties, key, sizeof key, NULL);
    if (id == partition->holders.len)
        VEC_PUSH(partition->arena, partition->holders, index);
    int one = leader_of(partition, index), other = leader_of(partition, partition->holders.at[id]);
    partition->leaders.at[MAX(one, other)] = MIN(one, other);
}

static void add_ties(Partition *partition, const Tables *tables, const Instance *instance)
{
    const Grammar *grammar = tables->grammar;
    const Action *actions = instance->dispute->witness->actions;
    RuleId shown[] = {instance_rule(instance, grammar, 0), instance_rule(instance, grammar, 1)};
    tie(partition, instance, TIE_FORK, actions[0], actions[1]);
    tie(partition, instance, TIE_SHOWN, shown[0], shown[1]);
    for (int side = 0; side < 2; side++) {
        if (cause_is_operator(instance->cause))
            tie(partition, instance, TIE_OPERATOR, shown[side], NO_RULE);
        if (instance->cause == CAUSE_DANGLING)
            tie(partition, instance, TIE_TAIL, dispute_host(instance->dispute, side), NO_RULE);
    }
}

/* An example that can be typed and that shows what the parser does, then the shortest. */
static bool is_better(const Instance *a, const Instance *b)
{
    const Dispute *one = a->dispute, *other = b->dispute;
    int differences[] = {
        one->witness->uses_error - other->witness->uses_error,
        (b->cause == CAUSE_PRECEDENCE) - (a->cause == CAUSE_PRECEDENCE),
        (a->taken < 0) - (b->taken < 0),
        one->nleaves - other->nleaves,
        one->witness->length - other->witness->length,
        one->readings[0].len + one->readings[1].len - other->readings[0].len -
            other->readings[1].len,
    };
    for (int i = 0; i < COUNT_OF(differences); i++)
        if (differences[i])
            return differences[i] < 0;
    return false;
}

Groups group_witnesses(Arena *arena, const Analysis *analysis, const Acceptance *acceptance)
{
    Partition partition = {.arena = arena, .ties = {.arena = arena}};
    VEC(Instance) instances = {0};
    for (ConflictId c = 0; analysis->tables && c < analysis->tables->nconflicts; c++) {
        if (!analysis->rulings[c].witness)
            continue;
        VEC_PUSH(arena, partition.leaders, instances.len);
        VEC_PUSH(arena, instances, instance_of(arena, analysis, acceptance, c));
        add_ties(&partition, analysis->tables, &VEC_LAST(instances));
    }

    Groups groups = {0};
    int *group_of = NEW_ARRAY(arena, int, instances.len);
    for (int i = 0; i < instances.len; i++) {
        int leader = leader_of(&partition, i);
        if (leader == i) {
            group_of[i] = groups.len;
            VEC_PUSH(arena, groups, (Group){0});
        }
        VEC_PUSH(arena, groups.at[group_of[leader]].instances, instances.at[i]);
    }
    for (int g = 0; g < groups.len; g++) {
        Group *group = &groups.at[g];
        for (int i = 0; i < group->instances.len; i++)
            if (!group->shown || is_better(&group->instances.at[i], group->shown))
                group->shown = &group->instances.at[i];
    }
    return groups;
}

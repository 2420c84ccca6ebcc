#include "lexer/automaton.h"

#include "base/intern.h"

enum {
    NFA_LIMIT = 400000,
    STATE_LIMIT = 60000,
    WORK_LIMIT = 60000000, /* Visits to nodes; about half a second. */
};

/* A node reads one of a set of bytes and goes to `next`, or goes to `next` and `other` without
 * reading, or ends a rule. */
typedef struct {
    int32_t set, next, other, rule;
} NfaNode;

typedef struct {
    Arena *arena;
    VEC(NfaNode) nodes;
    Interner sets;
    IntVec *set_classes; /* By set. */
    Interner states;     /* Each is the sorted list of its nodes that read or end a rule. */
    int32_t *stamps, stamp;
    IntVec stack, members;
    int64_t work;
} SubsetBuilder;

static int32_t add_node(SubsetBuilder *builder, NfaNode node)
{
    VEC_PUSH(builder->arena, builder->nodes, node);
    return builder->nodes.len - 1;
}

static int32_t add_fork(SubsetBuilder *builder, int32_t next, int32_t other)
{
    return add_node(builder, (NfaNode){-1, next, other, -1});
}

static bool has_room(const SubsetBuilder *builder)
{
    return builder->nodes.len < NFA_LIMIT && builder->work < WORK_LIMIT &&
           intern_count(&builder->states) < STATE_LIMIT;
}

/* NOLINTBEGIN(misc-no-recursion): the reader limits the depth of a pattern. */
/* The node from which `pattern` is read, to go on at `next`. */
static int32_t compile(SubsetBuilder *builder, const Pattern *pattern, int32_t next)
{
    const Pattern *const *parts = pattern->parts.at;
    int32_t entry = next;
    builder->work += 4;
    switch (pattern->kind) {
    case PATTERN_BYTE:
        entry = intern(&builder->sets, &pattern->bytes, sizeof pattern->bytes, NULL);
        return add_node(builder, (NfaNode){entry, next, -1, -1});
    case PATTERN_SERIES:
        for (int i = pattern->parts.len - 1; i >= 0 && has_room(builder); i--)
            entry = compile(builder, parts[i], entry);
        return entry;
    case PATTERN_CHOICE:
        entry = compile(builder, parts[0], next);
        for (int i = 1; i < pattern->parts.len && has_room(builder); i++)
            entry = add_fork(builder, compile(builder, parts[i], next), entry);
        return entry;
    case PATTERN_REPEAT:
        break;
    }
    int copies = pattern->least;
    if (pattern->most == UNBOUNDED) {
        int32_t loop = add_fork(builder, -1, next), body = compile(builder, parts[0], loop);
        builder->nodes.at[loop].next = body;
        entry = copies-- ? body : loop;
    }
    for (int i = pattern->least; i < pattern->most && has_room(builder); i++)
        entry = add_fork(builder, compile(builder, parts[0], entry), next);
    for (int i = 0; i < copies && has_room(builder); i++)
        entry = compile(builder, parts[0], entry);
    return entry;
}

/* NOLINTEND(misc-no-recursion) */

static void find_classes(SubsetBuilder *builder, LexerDfa *dfa)
{
    int nsets = intern_count(&builder->sets);
    dfa->nclasses = 1;
    for (int set = 0; set < nsets; set++) {
        int16_t split[BYTE_VALUES][2] = {{0}}, count = 0;
        for (int byte = 0; byte < BYTE_VALUES; byte++) {
            int16_t *slot =
                &split[dfa->class_of[byte]][bits_has(intern_key(&builder->sets, set), byte)];
            if (!*slot)
                *slot = ++count;
            dfa->class_of[byte] = (uint8_t)(*slot - 1);
        }
        dfa->nclasses = count;
    }
    builder->set_classes = NEW_ARRAY(builder->arena, IntVec, nsets);
    for (int set = 0; set < nsets; set++) {
        bool listed[BYTE_VALUES] = {false};
        BITS_EACH (byte, intern_key(&builder->sets, set), BYTE_SET_WORDS) {
            if (!listed[dfa->class_of[byte]])
                VEC_PUSH(builder->arena, builder->set_classes[set], dfa->class_of[byte]);
            listed[dfa->class_of[byte]] = true;
        }
    }
}

/* The state of all the nodes that `seeds` reach without reading. */
static int32_t state_of(SubsetBuilder *builder, IdList seeds)
{
    builder->stamp++;
    builder->members.len = 0;
    ids_append(builder->arena, &builder->stack, seeds);
    while (builder->stack.len) {
        int32_t id = VEC_POP(builder->stack);
        builder->work++;
        if (builder->stamps[id] == builder->stamp)
            continue;
        builder->stamps[id] = builder->stamp;
        const NfaNode *node = &builder->nodes.at[id];
        if (node->other < 0) {
            VEC_PUSH(builder->arena, builder->members, id);
        } else {
            VEC_PUSH(builder->arena, builder->stack, node->next);
            VEC_PUSH(builder->arena, builder->stack, node->other);
        }
    }
    VEC_RESERVE(builder->arena, builder->members, 1);
    ids_sort(builder->members.at, builder->members.len);
    builder->work += 4 * (int64_t)builder->members.len;
    return intern(&builder->states, builder->members.at, builder->members.len * sizeof(int32_t),
                  NULL);
}

static void add_starts(Arena *arena, SubsetBuilder *builder, const FlexFile *file, LexerDfa *dfa)
{
    int nrules = file->rules.len, nstarts = 2 * file->conditions.len;
    IntVec *seeds = NEW_ARRAY(builder->arena, IntVec, nstarts);
    int32_t *heads = NEW_ARRAY(arena, int32_t, nrules), *trails = NEW_ARRAY(arena, int32_t, nrules);
    for (int r = 0; r < nrules; r++) {
        const FlexRule *rule = &file->rules.at[r];
        if (!rule->pattern)
            continue;
        int32_t end = add_node(builder, (NfaNode){-1, -1, -1, r});
        if (rule->trail) {
            heads[r] = compile(builder, rule->pattern, end);
            end = trails[r] = compile(builder, rule->trail, end);
        }
        int32_t entry = compile(builder, rule->pattern, end);
        for (int i = 0; i < rule->conditions.len; i++)
            for (int line_start = rule->line_start; line_start < 2; line_start++)
                VEC_PUSH(builder->arena, seeds[2 * rule->conditions.at[i] + line_start], entry);
    }
    builder->stamps = NEW_ARRAY(builder->arena, int32_t, builder->nodes.len);
    state_of(builder, (IdList){0});
    int32_t *starts = NEW_ARRAY(arena, int32_t, nstarts);
    for (int i = 0; i < nstarts && has_room(builder); i++)
        starts[i] = state_of(builder, ids_of(&seeds[i]));
    for (int r = 0; r < nrules && has_room(builder); r++) {
        if (file->rules.at[r].trail) {
            heads[r] = state_of(builder, (IdList){&heads[r], 1});
            trails[r] = state_of(builder, (IdList){&trails[r], 1});
        }
    }
    dfa->starts = starts;
    dfa->heads = heads;
    dfa->trails = trails;
}

static void add_states(Arena *arena, SubsetBuilder *builder, LexerDfa *dfa)
{
    IntVec next = {0}, *targets = NEW_ARRAY(builder->arena, IntVec, dfa->nclasses);
    VEC(IdList) matches = {0};
    /* Most transitions have the same targets as one before, and then need no closure. */
    Interner seen = {.arena = builder->arena};
    IntVec seen_states = {0};
    for (int state = 0; state < intern_count(&builder->states) && has_room(builder); state++) {
        const int32_t *members = intern_key(&builder->states, state);
        IntVec rules = {0};
        for (size_t i = 0; i < intern_size(&builder->states, state) / sizeof *members; i++) {
            const NfaNode *node = &builder->nodes.at[members[i]];
            if (node->rule >= 0) {
                VEC_PUSH(arena, rules, node->rule);
                continue;
            }
            const IntVec *classes = &builder->set_classes[node->set];
            for (int k = 0; k < classes->len; k++)
                VEC_PUSH(builder->arena, targets[classes->at[k]], node->next);
            builder->work += classes->len;
        }
        VEC_PUSH(arena, matches, ids_of(&rules));
        for (int c = 0, target = DFA_DEAD; c < dfa->nclasses; c++) {
            bool added = false;
            if (!targets[c].len) {
                target = DFA_DEAD;
            } else if (c == 0 || !ids_equal(ids_of(&targets[c]), ids_of(&targets[c - 1]))) {
                int id = intern(&seen, targets[c].at, targets[c].len * sizeof(int32_t), &added);
                target = added ? state_of(builder, ids_of(&targets[c])) : seen_states.at[id];
            }
            if (added)
                VEC_PUSH(builder->arena, seen_states, target);
            VEC_PUSH(arena, next, target);
        }
        for (int c = 0; c < dfa->nclasses; c++)
            targets[c].len = 0;
    }
    dfa->nstates = matches.len;
    dfa->next = next.at;
    dfa->matches = matches.at;
}

const LexerDfa *dfa_of_flex(Arena *arena, const FlexFile *file)
{
    if (file->too_large)
        return NULL;
    Arena *kept = arena_child(arena), *scratch = arena_child(arena);
    SubsetBuilder builder = {scratch, .sets.arena = scratch, .states.arena = scratch};
    LexerDfa *dfa = NEW(kept, LexerDfa);
    add_starts(kept, &builder, file, dfa);
    find_classes(&builder, dfa);
    add_states(kept, &builder, dfa);
    bool complete = has_room(&builder);
    arena_free(scratch);
    if (!complete)
        arena_free(kept);
    return complete ? dfa : NULL;
}

RuleMatch dfa_match(const LexerDfa *dfa, int32_t start, const char *text, int length,
                    const RuleMatch *rejected)
{
    RuleMatch best = {-1, 0, false};
    int32_t state = start;
    for (int i = 1; i <= (rejected ? rejected->length : length) && state != DFA_DEAD; i++) {
        state = dfa_by_byte(dfa, state, text[i - 1]);
        IdList rules = dfa->matches[state];
        int k = 0;
        while (rejected && i == rejected->length && k < rules.len && rules.at[k] <= rejected->rule)
            k++;
        if (k < rules.len)
            best = (RuleMatch){rules.at[k], i, false};
    }
    best.open = state != DFA_DEAD;
    return best;
}

static bool matches_whole(const LexerDfa *dfa, int32_t state, const char *text, int length)
{
    for (int i = 0; i < length && state != DFA_DEAD; i++)
        state = dfa_by_byte(dfa, state, text[i]);
    return dfa->matches[state].len > 0;
}

int dfa_head_length(const LexerDfa *dfa, const char *text, RuleMatch match)
{
    if (dfa->heads[match.rule] == DFA_DEAD)
        return match.length;
    int head = match.length;
    while (head > 0 &&
           !(matches_whole(dfa, dfa->trails[match.rule], text + head, match.length - head) &&
             matches_whole(dfa, dfa->heads[match.rule], text, head)))
        head--;
    return head;
}

#include "fix/round.h"

#include "fix/propose.h"
#include "fix/rewrite/tally.h"

/* All the rounds together search for about as long as this many runs of Bison. */
enum { BISON_RUNS = 10 };

typedef struct {
    FixSearch search;
    const CheckedFix *fix;
} Chosen;

typedef VEC(Chosen) ChosenFixes;

/* Fixes that have passed their check as one. */
typedef struct {
    FixTarget target;
    CheckedFix whole;
    FixRound round;
} Batch;

RoundMemory round_memory_new(Arena *arena)
{
    return (RoundMemory){.settled.arena = arena, .hopeless.arena = arena};
}

bool round_memory_is_spent(const RoundMemory *memory)
{
    return memory->round > 0 && memory->ticks_left <= 0;
}

FixRound round_of_one(const FixSearch *search, const CheckedFix *fix)
{
    FixRound round = {.edits = fix->outcome.edits,
                      .findings = fix->candidate.partial ? 0 : search->target.groups.len};
    VEC_PUSH(search->fixer->file->arena, round.fixes, fix_of(search, fix));
    return round;
}

static FixTargets all_targets(Fixer *fixer, bool findings)
{
    FileContext *file = fixer->file;
    FixTargets targets = {0},
               others[] = {targets_without_witness(file), targets_of_precedence(fixer)};
    for (int g = 0; g < file->groups.len && findings; g++)
        if (file->groups.at[g].shown->status == STATUS_OPEN)
            VEC_PUSH(file->arena, targets, target_of_group(file->arena, &file->groups.at[g]));
    for (int kind = 0; kind < COUNT_OF(others); kind++)
        for (int i = 0; i < others[kind].len; i++)
            VEC_PUSH(file->arena, targets, others[kind].at[i]);
    return targets;
}

static FixCandidate merged(Arena *arena, const CheckedFix *one, const CheckedFix *other)
{
    FixCandidate both = {.kind = one->candidate.kind};
    const CheckedFix *parts[] = {one, other};
    for (int p = 0; p < COUNT_OF(parts); p++) {
        const FixCandidate *part = &parts[p]->candidate;
        both.reorders |= part->reorders;
        both.intended |= part->intended;
        ids_append(arena, &both.substitutes, ids_of(&part->substitutes));
        for (int i = 0; i < part->edits.len; i++)
            VEC_PUSH(arena, both.edits, part->edits.at[i]);
        ids_append(arena, &both.dropped, ids_of(&part->dropped));
    }
    return both;
}

/* Its conflicts may have gone with those of another target. */
static bool is_touched(const Batch *batch, const FixTarget *target)
{
    for (int i = 0; batch->whole.outcome.remains && i < target->conflicts.len; i++)
        if (!batch->whole.outcome.remains[target->conflicts.at[i]])
            return true;
    return false;
}

/* Deletions go with deletions and declarations with declarations, since their checks differ.  What
 * does not join waits for the next round. */
static void join(Batch *batch, const FixSearch *search, const CheckedFix *fix)
{
    Arena *arena = search->fixer->file->arena;
    const CheckedFix *whole = &batch->whole;
    FixTarget target = target_union(arena, &batch->target, &search->target);
    CheckedFix both = *fix;
    if (batch->round.fixes.len) {
        if (fix->candidate.kind != whole->candidate.kind ||
            !fix->candidate.dropped.len != !whole->candidate.dropped.len ||
            fix->outcome.keeps_values != whole->outcome.keeps_values ||
            !fix->candidate.substitutes.len != !whole->candidate.substitutes.len ||
            (search->fixer->stage->tables &&
             (fix->outcome.lost.tokens || whole->outcome.lost.tokens)))
            return;
        both.candidate = merged(arena, whole, fix);
        both.outcome = check_candidate(search->fixer, &target, &both.candidate);
        if (both.outcome.rejected || both.outcome.keeps_values != fix->outcome.keeps_values ||
            both.outcome.loses_plain_use > fix->outcome.loses_plain_use ||
            both.outcome.recovery.verdict >
                MAX(fix->outcome.recovery.verdict, whole->outcome.recovery.verdict))
            return;
    }
    batch->target = target;
    batch->whole = both;
    batch->round.edits = both.outcome.edits;
    batch->round.findings = target.groups.len;
    VEC_PUSH(arena, batch->round.fixes, fix_of(search, fix));
}

/* The comment lists each sentence once, the shortest first. */
static void add_loss(Arena *arena, FixCandidate *candidate, Sentence lost)
{
    int place = candidate->losses.len;
    for (int i = 0; i < candidate->losses.len; i++)
        if (ids_equal((IdList){lost.tokens, lost.length},
                      (IdList){candidate->losses.at[i].tokens, candidate->losses.at[i].length}))
            return;
    if (!lost.tokens)
        return;
    VEC_PUSH(arena, candidate->losses, lost);
    for (; place > 0 && candidate->losses.at[place - 1].length > lost.length; place--)
        candidate->losses.at[place] = candidate->losses.at[place - 1];
    candidate->losses.at[place] = lost;
}

/* One plan of precedence for all of them.  The round is empty if that fails its check. */
static FixRound shift_all(Fixer *fixer, const ChosenFixes *shifts, FixPolicy policy)
{
    Arena *arena = fixer->file->arena;
    FixSearch all = {.fixer = fixer};
    FixCandidates candidates = {0};
    for (const Chosen *one = shifts->at; one != VEC_END(*shifts); one++) {
        all.target = target_union(arena, &all.target, &one->search.target);
        all.misread |= one->search.misread;
    }
    propose_shifting(fixer, &all.target, &candidates);
    for (FixCandidate *candidate = candidates.at; candidate != VEC_END(candidates); candidate++) {
        for (const Chosen *one = shifts->at; one != VEC_END(*shifts); one++)
            add_loss(arena, candidate, one->fix->outcome.lost);
        CheckedFix fix = {*candidate, check_candidate(fixer, &all.target, candidate), 0};
        if (!fix.outcome.rejected && fix.outcome.keeps_values &&
            (policy == POLICY_KEEP ||
             !(fix.outcome.loses_plain_use || fix.outcome.reorders_tokens)))
            return round_of_one(&all, &fix);
    }
    return (FixRound){0};
}

static FixRound apply_shifts(Fixer *fixer, const ChosenFixes *shifts, FixPolicy policy)
{
    Batch batch = {0};
    if (shifts->len > 1)
        batch.round = shift_all(fixer, shifts, policy);
    if (batch.round.fixes.len)
        return batch.round;
    for (const Chosen *one = shifts->at; one != VEC_END(*shifts); one++)
        if (!is_touched(&batch, &one->search.target))
            join(&batch, &one->search, one->fix);
    return batch.round;
}

static Chosen choose(Fixer *fixer, FixTarget target, FixPolicy policy, bool no_rewrite)
{
    Chosen chosen = {fix_search_begin(fixer, target), NULL};
    chosen.search.no_rewrite = no_rewrite;
    fix_search_for_policy(&chosen.search, policy);
    chosen.fix = fix_search_choose(&chosen.search, policy);
    return chosen;
}

static bool is_shift(const Fixer *fixer, const CheckedFix *fix)
{
    return fixer->stage->tables && strcmp(fix->candidate.method, METHOD_SHIFT) == 0;
}

/* A finding may hold conflicts of several kinds, for which no one fix will do.  These are its
 * parts: what precedence can settle, and each state of the rest. */
static void add_parts(Arena *arena, const Tables *tables, const FixTarget *target,
                      FixTargets *parts)
{
    FixTargets own = {0};
    Map places = {.arena = arena};
    for (int i = 0; i < target->conflicts.len; i++) {
        const Conflict *cell = &tables->conflicts[target->conflicts.at[i]];
        int32_t *place =
            map_at(&places, conflict_is_hard(tables, cell) ? map_key(cell->state, cell->actions[1])
                                                           : UINT64_MAX);
        if (*place < 0) {
            *place = own.len;
            VEC_PUSH(arena, own, (FixTarget){0});
        }
        VEC_PUSH(arena, own.at[*place].conflicts, target->conflicts.at[i]);
    }
    for (int i = 0; i < own.len && own.len > 1; i++)
        VEC_PUSH(arena, *parts, own.at[i]);
}

/* A part of a target may have the key of the whole. */
static uint64_t memory_key(const FileContext *file, const FixTarget *target)
{
    return target_key(file, target) + (uint64_t)target->conflicts.len;
}

static bool is_settled(const RoundMemory *memory, uint64_t key)
{
    int round = map_get(&memory->settled, key);
    return round >= memory->forgotten && round < memory->round;
}

/* Under `keep`, precedence will do for a shift/reduce conflict, so the last third is for the
 * others. */
static bool may_search(const Fixer *fixer, const FixTarget *target, FixPolicy policy,
                       const RoundMemory *memory)
{
    bool modest = policy == POLICY_KEEP && fixer->stage->tables &&
                  !target_is_hard(fixer->stage->tables, target);
    return memory->ticks_left > (modest ? BISON_RUNS / 3 * bison_ticks(fixer->file) : 0);
}

/* Look at the targets that are not settled, or with `settled` at those that are. */
static FixRound scan(Fixer *fixer, FixTargets *targets, FixPolicy policy, RoundMemory *memory,
                     bool settled, ChosenFixes *shifts)
{
    FileContext *file = fixer->file;
    Batch batch = {0};
    for (int t = 0; t < targets->len && !stop_reason(file->budget.stop); t++) {
        FixTarget target = targets->at[t];
        uint64_t key = memory_key(file, &target);
        if (is_touched(&batch, &target) || is_settled(memory, key) != settled)
            continue;
        file->budget = (Budget){.limit = file_allowance(file), .stop = file->budget.stop};
        Chosen chosen = {0};
        if (!settled || map_get(&memory->hopeless, key) < memory->forgotten)
            chosen = choose(fixer, target, policy,
                            settled || !may_search(fixer, &target, policy, memory));
        memory->ticks_left -= file->budget.spent;
        if (!chosen.fix && !settled)
            *map_at(&memory->hopeless, key) = memory->round;
        if (chosen.fix && chosen.fix->candidate.kind == CANDIDATE_REWRITE)
            return batch.round.fixes.len ? batch.round : round_of_one(&chosen.search, chosen.fix);
        if (chosen.fix && !is_shift(fixer, chosen.fix)) {
            join(&batch, &chosen.search, chosen.fix);
            /* Its conflicts stay, so there is no telling which other findings it has settled. */
            if (chosen.fix->candidate.kind == CANDIDATE_DPREC)
                break;
            continue;
        }
        if (!settled)
            *map_at(&memory->settled, key) = memory->round;
        if (chosen.fix)
            VEC_PUSH(file->arena, *shifts, chosen);
        else if (policy == POLICY_KEEP && fixer->stage->tables && !file->written->declared.glr)
            add_parts(file->arena, fixer->stage->tables, &target, targets);
    }
    file->budget = (Budget){.limit = file_allowance(file), .stop = file->budget.stop};
    return batch.round;
}

/* What precedence cannot settle gets the time and the room first.  Returns how many there are. */
static int put_hard_first(Arena *arena, const Tables *tables, FixTargets *targets)
{
    FixTargets hard = {0}, others = {0};
    for (const FixTarget *target = targets->at; target != VEC_END(*targets); target++)
        if (target_is_hard(tables, target))
            VEC_PUSH(arena, hard, *target);
        else
            VEC_PUSH(arena, others, *target);
    for (int t = 0; t < targets->len; t++)
        targets->at[t] = t < hard.len ? hard.at[t] : others.at[t - hard.len];
    return hard.len;
}

/* It sets `*trusted` if it has passed over something because of an earlier round. */
static FixRound try_round(Fixer *fixer, FixPolicy policy, bool findings, RoundMemory *memory,
                          bool *trusted)
{
    FixTargets targets = all_targets(fixer, findings);
    ChosenFixes shifts = {0};
    fixer->searches_left = 0;
    for (int t = 0; t < targets.len; t++)
        fixer->searches_left += !target_is_routine(&targets.at[t]);
    int hard = fixer->stage->tables && policy == POLICY_KEEP
                   ? put_hard_first(fixer->file->arena, fixer->stage->tables, &targets)
                   : 0;
    if (memory->round++ == 0) {
        memory->ticks_left =
            BISON_RUNS * bison_ticks(fixer->file) + 4 * fixer->file->analysis->ticks;
        memory->first_length = fixer->file->source->length;
    }
    memory->ticks_left -= fixer->file->analysis->ticks;
    fixer->room = memory->first_length * 5 / 4 - fixer->file->source->length;
    fixer->short_file = memory->first_length < SHORT_FILE;
    fixer->hard_ticks = 2 * memory->ticks_left / MAX(hard, 1);
    FixRound round = scan(fixer, &targets, policy, memory, false, &shifts);
    if (!round.fixes.len)
        round = scan(fixer, &targets, policy, memory, true, &shifts);
    if (!round.fixes.len)
        round = apply_shifts(fixer, &shifts, policy);
    for (int t = 0; t < targets.len; t++)
        *trusted |= is_settled(memory, memory_key(fixer->file, &targets.at[t]));
    return round;
}

/* The last round takes nothing on trust, so that a second --fix finds what it found: nothing. */
FixRound round_by_policy(Fixer *fixer, FixPolicy policy, bool findings, RoundMemory *memory)
{
    bool trusted = false;
    FixRound round = try_round(fixer, policy, findings, memory, &trusted);
    if (round.fixes.len || !trusted || round_memory_is_spent(memory) ||
        stop_reason(fixer->file->budget.stop))
        return round;
    memory->forgotten = memory->round + 1;
    return try_round(fixer, policy, findings, memory, &trusted);
}

FixRound round_by_picks(Fixer *fixer, Strings *ids)
{
    FixTargets targets = all_targets(fixer, true);
    for (int t = 0; t < targets.len; t++) {
        uint64_t key = target_key(fixer->file, &targets.at[t]);
        bool named = false;
        for (int i = 0; i < ids->len; i++)
            named |= fix_id_is_of(ids->at[i], key);
        FixSearch search = fix_search_begin(fixer, targets.at[t]);
        while (named && fix_search_advance(&search)) {
            const char *id = fix_of(&search, VEC_LAST(search.fixes)).id;
            for (int i = 0; i < ids->len; i++) {
                if (strcmp(ids->at[i], id) != 0)
                    continue;
                ids->at[i] = ids->at[--ids->len];
                return round_of_one(&search, VEC_LAST(search.fixes));
            }
        }
    }
    return (FixRound){0};
}

#include "fix/target.h"

#include "diagnose/names.h"
#include "fix/rewrite/tally.h"

Fixer fixer_new(FileContext *file)
{
    const Tables *tables = is_scannerless(file->written) ? NULL : file->analysis->tables;
    return (Fixer){file,
                   stage_first(file->arena, file->written, tables, &file->options->read),
                   .searches_left = 1,
                   .hard_ticks = INT64_MAX / 4,
                   .room = file->source->length / 4,
                   .short_file = file->source->length < SHORT_FILE};
}

FixTarget target_of_group(Arena *arena, const Group *group)
{
    FixTarget target = {0};
    VEC_PUSH(arena, target.groups, group);
    for (int i = 0; i < group->instances.len; i++)
        VEC_PUSH(arena, target.conflicts, group->instances.at[i].conflict);
    ids_sort_unique(&target.conflicts);
    return target;
}

FixTarget target_union(Arena *arena, const FixTarget *one, const FixTarget *other)
{
    FixTarget both = {0};
    const FixTarget *parts[] = {one, other};
    for (int p = 0; p < COUNT_OF(parts); p++) {
        for (int g = 0; g < parts[p]->groups.len; g++)
            VEC_PUSH(arena, both.groups, parts[p]->groups.at[g]);
        ids_append(arena, &both.conflicts, ids_of(&parts[p]->conflicts));
    }
    ids_sort_unique(&both.conflicts);
    return both;
}

static bool expects_conflicts(const Grammar *grammar)
{
    return grammar->declared.expect > 0 || grammar->declared.expect_rr > 0;
}

FixTargets targets_without_witness(const FileContext *file)
{
    const Tables *tables = file->analysis->tables;
    const Grammar *grammar = file->written;
    FixTargets targets = {0};
    if (!tables || (grammar->declared.glr && expects_conflicts(grammar)) ||
        grammar->declared.backtracking || grammar->pragmas)
        return targets;
    Map places = {.arena = file->arena};
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        const Conflict *cell = &tables->conflicts[c];
        if (file->analysis->outcomes[c].witness || grammar->rules[cell->actions[1]].accept)
            continue;
        int32_t *place = map_at(&places, map_key(cell->actions[0], cell->actions[1]));
        if (*place < 0) {
            *place = targets.len;
            VEC_PUSH(file->arena, targets, (FixTarget){0});
        }
        VEC_PUSH(file->arena, targets.at[*place].conflicts, c);
    }
    return targets;
}

Losses fixer_rejected_uses(Fixer *fixer)
{
    FileContext *file = fixer->file;
    if (fixer->rejected_uses)
        return *fixer->rejected_uses;
    Losses losses = plain_losses(file->arena, file->analysis->tables, &file->budget);
    if (!out_of_budget(file))
        fixer->rejected_uses = COPY_ARRAY(file->arena, &losses, 1);
    return losses;
}

bool stops_at_nonassoc(const Tables *tables, const LostSentence *loss)
{
    return loss->move.action == ACTION_SHIFT && loss->rule != NO_RULE &&
           cell_is_forbidden(tables, loss->move.state, loss->move.token);
}

static RuleId rule_of_loss(const LostSentence *loss)
{
    return loss->move.action == ACTION_SHIFT ? loss->rule : loss->move.action;
}

FixTargets targets_of_precedence(Fixer *fixer)
{
    const Grammar *grammar = fixer->file->written;
    FixTargets targets = {0};
    IntVec rules = {0};
    /* What a fix has shut out knowingly stays so, or its comment would be false. */
    if (strstr(fixer->file->source->text, LOSS_COMMENT) || !fixer->stage->tables ||
        !fixer->stage->tables->nresolutions || grammar->declared.glr || grammar->pragmas)
        return targets;
    Losses losses = fixer_rejected_uses(fixer);
    for (const LostSentence *loss = losses.list.at; loss != VEC_END(losses.list); loss++) {
        RuleId rule = rule_of_loss(loss);
        if (loss->by_precedence &&
            (loss->move.action == ACTION_SHIFT
                 ? stops_at_nonassoc(fixer->stage->tables, loss)
                 : !range_is_empty(grammar->rules[rule].syntax.prec)) &&
            !grammar->rules[rule].accept &&
            ids_add(fixer->file->arena, &rules, rule) == targets.len)
            VEC_PUSH(fixer->file->arena, targets, (FixTarget){.rejected = loss});
    }
    return targets;
}

int64_t bison_ticks(const FileContext *file)
{
    return 5000000 + 12000 * (int64_t)file->analysis->tables->nstates;
}

bool target_is_hard(const Tables *tables, const FixTarget *target)
{
    for (int i = 0; i < target->conflicts.len; i++)
        if (conflict_is_hard(tables, &tables->conflicts[target->conflicts.at[i]]))
            return true;
    return false;
}

CauseId target_cause(const FixTarget *target)
{
    return target->groups.len ? target->groups.at[0]->shown->cause : CAUSE_OTHER;
}

/* Two findings may be about the same rule and token, in different states. */
uint64_t target_key(const FileContext *file, const FixTarget *target)
{
    const Tables *tables = file->analysis->tables;
    const Grammar *grammar = tables->grammar;
    Arena *arena = arena_child(file->arena);
    const char *rule =
        target->rejected ? rule_name(arena, grammar, rule_of_loss(target->rejected)) : NULL;
    uint64_t key = rule ? hash_bytes(rule, strlen(rule)) : UINT64_MAX;
    for (int i = 0; i < target->conflicts.len; i++) {
        const Conflict *cell = &tables->conflicts[target->conflicts.at[i]];
        const State *state = &tables->states[cell->state];
        Text text = {.arena = arena};
        text_printf(&text, "%s %s", symbol_name(grammar, cell->token),
                    rule_name(arena, grammar, cell->actions[1]));
        for (int k = 0; k < MIN(state->nkernel, 8); k++)
            text_puts(&text, item_name(arena, grammar, state->kernel[k]));
        key = MIN(key, hash_bytes(text.chars.at, (size_t)text.chars.len));
    }
    arena_free(arena);
    return key;
}

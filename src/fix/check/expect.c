#include "fix/check/expect.h"

#include "fix/layout.h"

#include <ctype.h>

static bool has_own_count(const FileContext *file, RuleId id)
{
    const RuleSyntax *syntax = &file->written->rules[id].syntax;
    return range_has(file->source, syntax->whole, "%expect");
}

/* Bison counts a conflict for the rules that reduce in it, and for those that shift. */
static bool touches_own_count(const FileContext *file, const Conflict *cell)
{
    const Tables *tables = file->analysis->tables;
    for (int i = 0; i < cell->nactions; i++)
        if (cell->actions[i] != ACTION_SHIFT && has_own_count(file, cell->actions[i]))
            return true;
    if (cell->actions[0] != ACTION_SHIFT)
        return false;
    const State *target = &tables->states[tables_goto(tables, cell->state, cell->token)];
    for (int i = 0; i < target->nkernel; i++)
        if (has_own_count(file, tables->grammar->items[target->kernel[i]].rule))
            return true;
    return false;
}

static void recount(const FileContext *file, Range directive, int written, int count, Edits *edits)
{
    if (written < 0 || written == count || range_is_empty(directive))
        return;
    Range number = {directive.end, directive.end};
    while (number.begin > directive.begin &&
           isalnum((unsigned char)file->source->text[number.begin - 1]))
        number.begin--;
    VEC_PUSH(file->arena, *edits, (Edit){number, arena_printf(file->arena, "%d", count)});
}

bool update_expect(const FileContext *file, const Tables *tables, const Change *change,
                   Edits *edits)
{
    const Tables *old = file->analysis->tables;
    const Declarations *declared = &file->written->declared;
    if (strstr(file->source->text + declared->rules_offset, "%expect"))
        for (int i = 0; i < change->removed.len; i++) {
            Move move = change->removed.at[i];
            ConflictId conflict = tables_conflict(old, move.state, move.token);
            if (conflict != NO_CONFLICT && touches_own_count(file, &old->conflicts[conflict]))
                return false;
        }
    ConflictCounts counts = tables_count_conflicts(tables);
    recount(file, declared->expect_range, declared->expect, counts.shift_reduce, edits);
    if (declared->glr)
        recount(file, declared->expect_rr_range, declared->expect_rr, counts.reduce_reduce, edits);
    return true;
}

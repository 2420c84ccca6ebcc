#include "diagnose/inputs/choices.h"

#include "diagnose/names.h"

ChoiceTable choice_table(Arena *arena, const Tables *tables, const Source *source)
{
    ChoiceTable table = {arena, tables, source, .resolved = {.arena = arena}};
    for (int i = tables->nresolutions - 1; i >= 0; i--)
        *map_at(&table.resolved,
                map_key(tables->resolutions[i].state, tables->resolutions[i].token)) = i;
    return table;
}

/* The next resolution of the same cell, or -1. */
static int next_resolution(const Tables *tables, int index)
{
    const Resolution *all = tables->resolutions;
    for (int i = index + 1; i < tables->nresolutions && all[i].state == all[index].state; i++)
        if (all[i].token == all[index].token)
            return i;
    return -1;
}

static Range level_range(const Grammar *grammar, SymbolId token)
{
    return grammar->declared.levels[grammar->symbols[token].precedence - 1].range;
}

static const char *quoted(const ChoiceTable *table, RuleId rule)
{
    return rule_quoted(table->arena, table->tables->grammar, rule);
}

/* "'*' (line 4)" */
static const char *with_line(const ChoiceTable *table, SymbolId token, bool by_prec)
{
    const Grammar *grammar = table->tables->grammar;
    return arena_printf(table->arena, "%s%s (line %d)", by_prec ? "%prec " : "",
                        symbol_name(grammar, token),
                        source_line_of(table->source, level_range(grammar, token).begin));
}

static const char *shift_or_reduce(const ChoiceTable *table, bool shifts, SymbolId token,
                                   RuleId rule)
{
    const char *name = symbol_name(table->tables->grammar, token);
    return shifts ? arena_printf(table->arena, "shifts %s rather than reduce by %s", name,
                                 quoted(table, rule))
                  : arena_printf(table->arena, "reduces by %s rather than shift %s",
                                 quoted(table, rule), name);
}

static ParserChoice choice_of_resolution(const ChoiceTable *table, const Resolution *resolution)
{
    Arena *arena = table->arena;
    const Grammar *grammar = table->tables->grammar;
    const Rule *rule = &grammar->rules[resolution->rule];
    const Symbol *token = &grammar->symbols[resolution->token];
    bool shifts = resolution->as == RESOLVED_SHIFT;
    ParserChoice choice = {SETTLED_BY_PRECEDENCE, .count = 1, .state = resolution->state,
                           .declaration =
                               level_range(grammar, shifts ? resolution->token : rule->prec)};
    const char *what = resolution->as == RESOLVED_ERROR
                           ? arena_printf(arena, "allows no %s after %s", token->name,
                                          quoted(table, resolution->rule))
                           : shift_or_reduce(table, shifts, resolution->token, resolution->rule);
    const char *sides[] = {with_line(table, rule->prec, !range_is_empty(rule->syntax.prec)),
                           with_line(table, resolution->token, false)};
    if (token->precedence != grammar->symbols[rule->prec].precedence) {
        choice.message = arena_printf(arena, "%s, since %s binds tighter than %s", what,
                                      sides[shifts], sides[!shifts]);
        return choice;
    }
    choice.by = SETTLED_BY_ASSOCIATIVITY;
    choice.message = rule->prec == resolution->token
                         ? arena_printf(arena, "%s, since %s is %s", what, sides[1],
                                        assoc_directive(token->assoc))
                         : arena_printf(arena, "%s, since %s and %s share a %s level", what,
                                        sides[0], token->name, assoc_directive(token->assoc));
    return choice;
}

static ParserChoice choice_of_default(const ChoiceTable *table, const Conflict *cell, RuleId loser)
{
    const char *what = cell->actions[0] == ACTION_SHIFT
                           ? shift_or_reduce(table, true, cell->token, loser)
                           : arena_printf(table->arena, "reduces by %s rather than by %s",
                                          quoted(table, cell->actions[0]), quoted(table, loser));
    return (ParserChoice){
        SETTLED_BY_DEFAULT, .count = 1, .state = cell->state,
        .declaration = table->tables->grammar->rules[loser].syntax.body,
        .message =
            arena_printf(table->arena, "%s, since nothing settles the conflict in state %d, and %s",
                         what, cell->state,
                         cell->actions[0] == ACTION_SHIFT ? "the default is to shift"
                                                          : "the earlier rule wins")};
}

/* Count a choice that is listed under `key`.  If it is not, it is to be added next. */
static bool is_listed(Map *listed, ParserChoices *choices, uint64_t key)
{
    int32_t *place = map_at(listed, key);
    if (*place >= 0) {
        choices->at[*place].count++;
        return true;
    }
    *place = choices->len;
    return false;
}

ParserChoices choices_of_moves(const ChoiceTable *table, const Moves *moves, int count)
{
    const Tables *tables = table->tables;
    ParserChoices choices = {0};
    Map listed = {.arena = arena_child(table->arena)};
    for (int i = 0, position = 0; i < count; position += moves->at[i++].action == ACTION_SHIFT) {
        Move move = moves->at[i];
        int first = choices.len;
        for (int r = map_get(&table->resolved, map_key(move.state, move.token)); r >= 0;
             r = next_resolution(tables, r))
            if (!is_listed(&listed, &choices, map_key(tables->resolutions[r].rule, move.token)))
                VEC_PUSH(table->arena, choices,
                         choice_of_resolution(table, &tables->resolutions[r]));
        ConflictId id = tables_conflict(tables, move.state, move.token);
        const Conflict *cell =
            id == NO_CONFLICT || tables->grammar->declared.glr ? NULL : &tables->conflicts[id];
        for (int a = 1; cell && a < cell->nactions; a++)
            if (!is_listed(&listed, &choices, map_key(~id, a)))
                VEC_PUSH(table->arena, choices, choice_of_default(table, cell, cell->actions[a]));
        for (; first < choices.len; first++)
            choices.at[first].position = position;
    }
    arena_free(listed.arena);
    return choices;
}

void choices_add_glr(const ChoiceTable *table, const GlrReading *reading, ParserChoices *choices)
{
    Arena *arena = table->arena;
    Map listed = {.arena = arena_child(arena)};
    for (const GlrChoice *made = reading->choices.at; made != VEC_END(reading->choices); made++) {
        if (is_listed(&listed, choices, map_key(made->taken, made->other)))
            continue;
        const Rule *rules = table->tables->grammar->rules, *taken = &rules[made->taken];
        ParserChoice choice = {
            made->merged ? SETTLED_BY_MERGE : SETTLED_BY_DPREC, made->begin, 1, NO_STATE,
            .declaration = made->merged ? taken->syntax.body : taken->syntax.dprec};
        choice.message =
            made->merged
                ? arena_printf(
                      arena,
                      "reads a phrase both as %s and as %s, and has %%merge <%s> combine them",
                      quoted(table, made->taken), quoted(table, made->other), taken->merge)
                : arena_printf(
                      arena,
                      "reads a phrase as %s rather than as %s, since %%dprec %d beats %%dprec %d",
                      quoted(table, made->taken), quoted(table, made->other), taken->dprec,
                      rules[made->other].dprec);
        VEC_PUSH(arena, *choices, choice);
    }
    arena_free(listed.arena);
}

ParserChoice choice_against(const ChoiceTable *table, Move needed, int position)
{
    const Tables *tables = table->tables;
    ParserChoice choice = {0};
    if (tables_allow(tables, needed.state, needed.token, needed.action))
        choice = choice_of_default(
            table, &tables->conflicts[tables_conflict(tables, needed.state, needed.token)],
            needed.action);
    for (int r = map_get(&table->resolved, map_key(needed.state, needed.token));
         r >= 0 && !choice.message; r = next_resolution(tables, r)) {
        const Resolution *resolution = &tables->resolutions[r];
        if (resolution->as == RESOLVED_ERROR ||
            needed.action == (resolution->as == RESOLVED_SHIFT ? resolution->rule : ACTION_SHIFT))
            choice = choice_of_resolution(table, resolution);
    }
    choice.position = position;
    return choice;
}

#include "compare/cells.h"

/* No parser that ever stops is expected to reduce more often than this between two tokens. */
enum { MOST_REDUCTIONS = 2000, MOST_STATES_AHEAD = 32 };

Cells *cells_new(Arena *arena, const Matching *matching, const Tables *old, const Tables *new,
                 Budget *budget)
{
    Cells *cells = NEW(arena, Cells);
    *cells = (Cells){.arena = arena, .matching = matching, .tables = {old, new}, .budget = budget};
    cells->sets = sets_new(arena, matching->ntokens);
    cells->scratch = bits_new(arena, cells->sets->words);
    cells->pair_index.arena = arena;
    for (Version version = BEFORE; version < VERSIONS; version++) {
        cells->rows[version] = NEW_ARRAY(arena, ActionRow, cells->tables[version]->nstates);
        cells->looping[version].arena = arena;
    }
    return cells;
}

static SetId joint_set(Cells *cells, Version version, const Word *tokens)
{
    int words = cells->tables[version]->grammar->token_words, count = 0;
    bits_clear(cells->scratch, cells->sets->words);
    if (version == BEFORE)
        bits_copy(cells->scratch, tokens, words);
    else
        BITS_EACH (token, tokens, words) {
            bits_add(cells->scratch, cells->matching->joint[version][token]);
            count++;
        }
    JointToken keyword = cells->matching->keyword;
    if (keyword && version == BEFORE) {
        bits_remove(cells->scratch, keyword);
        if (bits_has(tokens, cells->matching->tokens[BEFORE][keyword]))
            bits_add(cells->scratch, keyword);
    }
    budget_spend(cells->budget, 4 + count / 4);
    return sets_id(cells->sets, cells->scratch);
}

static SetId settled_tokens(Cells *cells, Version version, StateId state)
{
    const Tables *tables = cells->tables[version];
    const JointToken *joint = cells->matching->joint[version];
    bits_clear(cells->scratch, cells->sets->words);
    int end;
    for (ConflictId id = conflicts_of_state(tables, state, &end); id < end; id++)
        bits_add(cells->scratch, joint[tables->conflicts[id].token]);
    for (int i = resolutions_of_state(tables, state, &end); i < end; i++)
        bits_add(cells->scratch, joint[tables->resolutions[i].token]);
    return sets_id(cells->sets, cells->scratch);
}

static RuleId accepting_rule(const Grammar *grammar, const State *state)
{
    for (int i = 0; i < state->nkernel; i++)
        if (item_lhs(grammar, state->kernel[i]) == grammar_accept(grammar) &&
            grammar->items[state->kernel[i]].next == NO_SYMBOL)
            return grammar->items[state->kernel[i]].rule;
    return NO_RULE;
}

const ActionRow *cells_row(Cells *cells, Version version, StateId id)
{
    ActionRow *row = &cells->rows[version][id];
    if (row->at)
        return row;
    const Grammar *grammar = cells->tables[version]->grammar;
    const State *state = &cells->tables[version]->states[id];
    ActionSet *sets = NEW_ARRAY(cells->arena, ActionSet, state->nreductions + 1);
    row->at = sets;
    if (state->accepting) {
        sets[row->len++] = (ActionSet){accepting_rule(grammar, state), row->any = SET_ALL};
        return row;
    }
    for (int i = -1; i < state->nreductions; i++) {
        const Word *own = i < 0 ? state->shifts : state->reductions[i].lookahead;
        SetId tokens = joint_set(cells, version, own);
        if (grammar->declared.glr)
            row->contested =
                sets_or(cells->sets, row->contested, sets_and(cells->sets, tokens, row->any));
        else
            tokens = sets_minus(cells->sets, tokens, row->any);
        if (tokens != SET_EMPTY)
            sets[row->len++] =
                (ActionSet){i < 0 ? ACTION_SHIFT : state->reductions[i].rule, tokens};
        row->any = sets_or(cells->sets, row->any, tokens);
    }
    row->settled = settled_tokens(cells, version, id);
    return row;
}

/* Can a phrase of `goal` be all that a node of `rule` covers? */
static bool wraps(const Cells *cells, const Grammar *grammar, RuleId rule, SymbolId goal)
{
    Arena *arena = arena_child(cells->arena);
    bool *seen = NEW_ARRAY(arena, bool, grammar->nsymbols);
    IntVec rules = {0};
    VEC_PUSH(arena, rules, rule);
    while (rules.len && !seen[goal]) {
        const Rule *next = &grammar->rules[VEC_POP(rules)];
        int solid = 0;
        for (int i = 0; i < next->length; i++)
            solid += !grammar->nullable[next->rhs[i]];
        for (int i = 0; i < next->length && solid <= 1; i++) {
            SymbolId child = next->rhs[i];
            if (seen[child] || (solid && grammar->nullable[child]))
                continue;
            seen[child] = true;
            ids_append(arena, &rules, grammar_rules_of(grammar, child));
        }
        budget_spend(cells->budget, 1);
    }
    bool found = seen[goal];
    arena_free(arena);
    return found;
}

/* Can `goal` begin in this state, or after a few more symbols that may be empty? */
static bool comes_next(const Cells *cells, const Tables *tables, StateId first, SymbolId goal)
{
    StateId states[MOST_STATES_AHEAD] = {first};
    for (int next = 0, count = first != NO_STATE; next < count; next++) {
        const State *state = &tables->states[states[next]];
        if (state_goto(state, goal) != NO_STATE)
            return true;
        budget_spend(cells->budget, 4);
        for (int i = state->nshifts; i < state->ntransitions && count < MOST_STATES_AHEAD; i++)
            if (tables->grammar->nullable[state->transitions[i].symbol])
                states[count++] = state->transitions[i].target;
    }
    return false;
}

/* The order is chosen so that as many nodes as possible are matched.  A rule that one version lacks
 * cannot be, so it need not wait.  Of two rules that both have, the one goes first whose parser may
 * afterwards catch up with the other. */
static Version first_to_reduce(const Cells *cells, const StateId *states, const Action *actions)
{
    const Matching *matching = cells->matching;
    if (actions[BEFORE] < 0 || actions[AFTER] < 0 ||
        !rule_is_common(matching, BEFORE, actions[BEFORE]) ||
        matching->rules[BEFORE][actions[BEFORE]] == actions[AFTER])
        return BEFORE;
    if (!rule_is_common(matching, AFTER, actions[AFTER]))
        return AFTER;
    for (int by_order = 0; by_order < 2; by_order++)
        for (Version version = BEFORE; version < VERSIONS; version++) {
            const Tables *tables = cells->tables[version];
            const Grammar *grammar = tables->grammar;
            Version other = other_version(version);
            RuleId awaited = matching->rules[other][actions[other]];
            SymbolId made = grammar->rules[actions[version]].lhs;
            if (by_order ? comes_next(cells, tables, tables_goto(tables, states[version], made),
                                      grammar->rules[awaited].lhs)
                         : wraps(cells, grammar, awaited, made))
                return version;
        }
    return BEFORE;
}

static bool actions_alike(const Matching *matching, Action old, Action new)
{
    return old == ACTION_SHIFT ? new == ACTION_SHIFT
                               : new >= 0 && matching->rules[BEFORE][old] == new;
}

/* What a parser does between two shifts, from a stack of which only the top is known. */
typedef struct {
    SetId popping; /* The tokens on which it reaches below what is known. */
    SetId looping; /* Those on which it is still reducing after very many steps. */
} ReductionWalk;

/* `below` may be NO_STATE. */
static ReductionWalk walk_reductions(Cells *cells, Version version, StateId below, StateId top,
                                     SetId tokens)
{
    const Tables *tables = cells->tables[version];
    ReductionWalk walk = {SET_EMPTY, SET_EMPTY};
    cells->links.len = 0;
    if (below != NO_STATE)
        VEC_PUSH(cells->arena, cells->links, (StackLink){below, -1, SET_EMPTY});
    VEC_PUSH(cells->arena, cells->links, (StackLink){top, cells->links.len - 1, tokens});
    for (int at = cells->links.len - 1; at < cells->links.len; at++) {
        StackLink link = cells->links.at[at];
        const ActionRow *row = cells_row(cells, version, link.state);
        for (int i = 0; i < row->len && !tables->states[link.state].accepting; i++) {
            SetId chosen = sets_and(cells->sets, link.tokens, row->at[i].tokens);
            if (row->at[i].action == ACTION_SHIFT || chosen == SET_EMPTY)
                continue;
            const Rule *rule = &tables->grammar->rules[row->at[i].action];
            int base = at;
            for (int popped = 0; base >= 0 && popped < rule->length; popped++)
                base = cells->links.at[base].below;
            if (base < 0)
                walk.popping = sets_or(cells->sets, walk.popping, chosen);
            else if (cells->links.len >= MOST_REDUCTIONS)
                walk.looping = sets_or(cells->sets, walk.looping, chosen);
            else
                VEC_PUSH(cells->arena, cells->links,
                         (StackLink){tables_goto(tables, cells->links.at[base].state, rule->lhs),
                                     base, chosen});
        }
    }
    budget_spend(cells->budget, 4 * (int64_t)cells->links.len);
    return walk;
}

SetId cells_looping(Cells *cells, Version version, StateId below, StateId top)
{
    int32_t *known = map_at(&cells->looping[version], map_key(below, top));
    if (*known < 0)
        *known = walk_reductions(cells, version, below, top, SET_ALL).looping;
    return *known;
}

/* This parser reduces by an empty rule, and the other by a longer one. */
static bool alone_is_empty(const Cells *cells, const Action *actions, Version version)
{
    Version other = other_version(version);
    return actions[version] >= 0 && actions[other] >= 0 &&
           cells->tables[version]->grammar->rules[actions[version]].length == 0 &&
           cells->tables[other]->grammar->rules[actions[other]].length > 0;
}

static int context_of_empty(const Cells *cells, const StateId *states, const Action *actions)
{
    Version version = alone_is_empty(cells, actions, BEFORE) ? BEFORE : AFTER;
    if (!alone_is_empty(cells, actions, version))
        return 0;
    const Grammar *grammar = cells->tables[version]->grammar;
    const State *state = &cells->tables[version]->states[states[version]];
    int context = 0;
    for (int i = 0; i < state->nkernel; i++)
        if (grammar->items[state->kernel[i]].next >= grammar->ntokens)
            context = MAX(context, item_dot(grammar, state->kernel[i]));
    return context;
}

/* Those of `tokens` for which `leads` holds.  At most one of the two parsers has any. */
static SetId leading_tokens(Cells *cells, const StateId *states, const Action *actions,
                            Version version, SetId tokens)
{
    if (!alone_is_empty(cells, actions, version))
        return SET_EMPTY;
    ReductionWalk walk = walk_reductions(cells, version, NO_STATE, states[version], tokens);
    return sets_minus(cells->sets, tokens, sets_or(cells->sets, walk.popping, walk.looping));
}

JointAction cells_order(Cells *cells, const StateId *states, const Action *actions,
                        JointToken token)
{
    JointAction pair = {.actions = {actions[BEFORE], actions[AFTER]}};
    pair.first = first_to_reduce(cells, states, actions);
    pair.context = context_of_empty(cells, states, actions);
    SetId tokens = sets_single(cells->sets, token);
    for (Version version = BEFORE; version < VERSIONS; version++)
        pair.leads[version] = leading_tokens(cells, states, actions, version, tokens) != SET_EMPTY;
    return pair;
}

typedef VEC(PairCell) PairCells;

static void add_cell(Cells *cells, PairCells *list, const StateId *states, JointAction pair,
                     SetId tokens)
{
    if (tokens == SET_EMPTY)
        return;
    pair.first = first_to_reduce(cells, states, pair.actions);
    pair.context = context_of_empty(cells, states, pair.actions);
    for (Version version = BEFORE; version < VERSIONS; version++) {
        PairCell leading = {pair, leading_tokens(cells, states, pair.actions, version, tokens)};
        leading.pair.leads[version] = true;
        if (leading.tokens != SET_EMPTY)
            VEC_PUSH(cells->arena, *list, leading);
        tokens = sets_minus(cells->sets, tokens, leading.tokens);
    }
    if (tokens != SET_EMPTY)
        VEC_PUSH(cells->arena, *list, (PairCell){pair, tokens});
}

static PairRow pair_row(Cells *cells, const StateId *states)
{
    static const ActionRow stopped = {0};
    Sets *sets = cells->sets;
    const ActionRow *rows[VERSIONS];
    SetId *unpaired[VERSIONS];
    for (Version version = BEFORE; version < VERSIONS; version++) {
        const ActionRow *row =
            states[version] == NO_STATE ? &stopped : cells_row(cells, version, states[version]);
        rows[version] = row;
        unpaired[version] = NEW_ARRAY(cells->arena, SetId, row->len);
        for (int i = 0; i < row->len; i++)
            unpaired[version][i] = row->at[i].tokens;
    }
    SetId contested = sets_or(sets, rows[BEFORE]->contested, rows[AFTER]->contested);
    PairCells list = {0};
    for (int i = 0; i < rows[BEFORE]->len; i++)
        for (int j = 0; j < rows[AFTER]->len; j++) {
            ActionSet old = rows[BEFORE]->at[i], new = rows[AFTER]->at[j];
            SetId both = sets_and(sets, old.tokens, new.tokens);
            if (!actions_alike(cells->matching, old.action, new.action))
                both = sets_minus(sets, both, contested);
            JointAction pair = {.actions = {old.action, new.action}};
            add_cell(cells, &list, states, pair, sets_minus(sets, both, contested));
            pair.contested = true;
            add_cell(cells, &list, states, pair, sets_and(sets, both, contested));
            unpaired[BEFORE][i] = sets_minus(sets, unpaired[BEFORE][i], both);
            unpaired[AFTER][j] = sets_minus(sets, unpaired[AFTER][j], both);
        }
    for (Version version = BEFORE; version < VERSIONS; version++)
        for (int i = 0; i < rows[version]->len; i++) {
            JointAction pair = {.actions = {ACTION_NONE, ACTION_NONE}};
            pair.actions[version] = rows[version]->at[i].action;
            add_cell(cells, &list, states, pair, unpaired[version][i]);
        }
    budget_spend(cells->budget, 20 + 8 * (int64_t)rows[BEFORE]->len * rows[AFTER]->len);
    SetId any = sets_or(sets, rows[BEFORE]->any, rows[AFTER]->any);
    return (PairRow){{states[BEFORE], states[AFTER]}, list.at, list.len, any};
}

int32_t cells_pair(Cells *cells, StateId old, StateId new)
{
    int32_t *known = map_at(&cells->pair_index, map_key(old, new));
    if (*known < 0) {
        *known = cells->pairs.len;
        PairRow row = pair_row(cells, (StateId[]){old, new});
        VEC_PUSH(cells->arena, cells->pairs, row);
    }
    return *known;
}

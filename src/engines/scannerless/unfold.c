#include "engines/scannerless/unfold.h"

enum { STATE_LIMIT = 20000, ARC_LIMIT = 400000, MEMBER_LIMIT = 64 };
/* A symbol that can be empty and is used this often is taken for layout. */
enum { LAYOUT_USES = 6 };
static const int more_states[] = {[UNFOLD_WORDS] = 200, [UNFOLD_PHRASES] = 2000};

typedef struct {
    Arena *arena;
    const Restrictions *restrictions;
    UnfoldLevel unfolding;
    Budget *budget;
    const int32_t *component;
    const bool *needed; /* By symbol: a reject depends on it. */
    int32_t *node;      /* By symbol: its place among the members of its component. */
    const Dfa **automata;
} Unfolder;

/* Symbols that are defined by each other, and one automaton for them all.  If they recur on the
 * left, a member's node is where it ends, and `outer` the start.  If on the right, it is where the
 * member begins, and `outer` the end. */
typedef struct {
    Arena *scratch;
    IdList members;
    bool left, right; /* All recursion is on that side. */
    int largest;      /* The states of the largest part, or the symbols of the longest rule. */
    int32_t outer;
    Nfa nfa;
} UnfoldGroup;

static bool is_member(const Unfolder *unfolder, const UnfoldGroup *group, SymbolId symbol)
{
    return unfolder->component[symbol] == unfolder->component[group->members.at[0]];
}

static bool is_regular(const Unfolder *unfolder, UnfoldGroup *group)
{
    const Restrictions *restrictions = unfolder->restrictions;
    for (int m = 0; m < group->members.len; m++) {
        SymbolId member = group->members.at[m];
        group->right &= restrictions->follow[member] == restrictions->follow[group->members.at[0]];
        IdList rules = successors(&restrictions->rules, member);
        for (int r = 0; r < rules.len; r++) {
            const Rule *rule = &restrictions->grammar->rules[rules.at[r]];
            group->largest = MAX(group->largest, rule->length);
            for (int i = 0; i < rule->length; i++) {
                if (is_member(unfolder, group, rule->rhs[i])) {
                    group->left &= i == 0;
                    group->right &= i == rule->length - 1;
                } else if (unfolder->automata[rule->rhs[i]]) {
                    group->largest = MAX(group->largest, unfolder->automata[rule->rhs[i]]->nstates);
                } else {
                    return false;
                }
            }
        }
    }
    return group->left || group->right;
}

static void add_empty_arc(UnfoldGroup *group, int32_t from, int32_t to, Ban ban)
{
    VEC_PUSH(group->scratch, group->nfa.arcs, (Arc){from, to, NO_SYMBOL, ban});
}

/* Add a copy of `part` after node `from`, and return the node where it ends. */
static int32_t embed(UnfoldGroup *group, int32_t from, const Dfa *part)
{
    Nfa *nfa = &group->nfa;
    int32_t base = nfa->nnodes, end = base + part->nstates;
    nfa->nnodes = end + 1;
    nfa->loose |= part->loose;
    add_empty_arc(group, from, base, BAN_NONE);
    for (StateId s = 0; s < part->nstates; s++) {
        const DfaState *state = &part->states[s];
        for (const Transition *move = state->moves; move < state->moves + state->nmoves; move++)
            VEC_PUSH(group->scratch, nfa->arcs,
                     (Arc){base + s, base + move->target, move->symbol, BAN_NONE});
        for (int parses = (state->exit != DFA_NO_EXIT) + state->many; parses > 0; parses--)
            add_empty_arc(group, base + s, end, state->exit);
    }
    return end;
}

static void add_rule(const Unfolder *unfolder, UnfoldGroup *group, const Rule *rule)
{
    int32_t from = group->left ? group->outer : unfolder->node[rule->lhs];
    int32_t to = group->left ? unfolder->node[rule->lhs] : group->outer;
    for (int i = 0; i < rule->length && group->nfa.arcs.len < ARC_LIMIT; i++) {
        if (!is_member(unfolder, group, rule->rhs[i]))
            from = embed(group, from, unfolder->automata[rule->rhs[i]]);
        else if (group->left)
            from = unfolder->node[rule->rhs[i]];
        else
            to = unfolder->node[rule->rhs[i]];
    }
    bool ends = group->left || to == group->outer;
    add_empty_arc(group, from, to, ends ? unfolder->restrictions->follow[rule->lhs] : BAN_NONE);
}

static void add_guards(const Unfolder *unfolder, Arena *scratch, Nfa *nfa, SymbolId member,
                       int32_t end)
{
    IdList rejected = successors(&unfolder->restrictions->rejects, member);
    for (int i = 0; i < rejected.len; i++) {
        const Dfa *dfa = unfolder->automata[rejected.at[i]];
        if (dfa && !dfa->loose)
            VEC_PUSH(scratch, nfa->guards, (Guard){end, dfa});
        else
            nfa->loose = true;
    }
}

/* With recursion on the left every member begins where the whole does, so that a guard can judge
 * it.  With recursion on the right only the outermost does. */
static void add_member(const Unfolder *unfolder, UnfoldGroup *group, SymbolId member)
{
    const Restrictions *restrictions = unfolder->restrictions;
    if (is_token(restrictions->grammar, member)) {
        int32_t after = group->nfa.nnodes++;
        VEC_PUSH(group->scratch, group->nfa.arcs, (Arc){group->outer, after, member, BAN_NONE});
        add_empty_arc(group, after, unfolder->node[member], restrictions->follow[member]);
    }
    IdList rules = successors(&restrictions->rules, member);
    for (int r = 0; r < rules.len; r++)
        add_rule(unfolder, group, &restrictions->grammar->rules[rules.at[r]]);
    if (group->left)
        add_guards(unfolder, group->scratch, &group->nfa, member, unfolder->node[member]);
    else
        group->nfa.loose |= successors(&restrictions->rejects, member).len > 0;
}

static const Dfa *member_automaton(const Unfolder *unfolder, const UnfoldGroup *group,
                                   SymbolId member)
{
    Nfa nfa = group->nfa;
    nfa.start = group->left ? group->outer : unfolder->node[member];
    nfa.final = group->left ? unfolder->node[member] : group->outer;
    if (!group->left)
        add_guards(unfolder, group->scratch, &nfa, member, nfa.final);
    int limit = unfolder->needed[member] || is_token(unfolder->restrictions->grammar, member)
                    ? STATE_LIMIT
                    : MIN(group->largest + more_states[unfolder->unfolding], STATE_LIMIT);
    return dfa_from(unfolder->arena, unfolder->restrictions->bans, &nfa, limit, unfolder->budget);
}

static void unfold_group(Unfolder *unfolder, IdList members)
{
    const Grammar *grammar = unfolder->restrictions->grammar;
    UnfoldGroup group = {.members = members,
                         .left = true,
                         .right = true,
                         .outer = members.len,
                         .nfa = {.nnodes = members.len + 1}};
    bool wanted = unfolder->unfolding != UNFOLD_NOTHING || is_token(grammar, members.at[0]);
    if (!wanted || members.at[0] == grammar_accept(grammar) || members.len > MEMBER_LIMIT ||
        !is_regular(unfolder, &group))
        return;
    group.scratch = arena_child(unfolder->arena);
    for (int m = 0; m < members.len; m++)
        unfolder->node[members.at[m]] = m;
    for (int m = 0; m < members.len; m++)
        add_member(unfolder, &group, members.at[m]);
    budget_spend(unfolder->budget, group.nfa.arcs.len);
    for (int m = 0; m < members.len && group.nfa.arcs.len < ARC_LIMIT; m++)
        unfolder->automata[members.at[m]] = member_automaton(unfolder, &group, members.at[m]);
    arena_free(group.scratch);
}

static Digraph dependencies(Arena *scratch, const Restrictions *restrictions)
{
    const Grammar *grammar = restrictions->grammar;
    Edges edges = {0};
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->nrules_written; rule++)
        for (int i = 0; i < rule->length; i++)
            VEC_PUSH(scratch, edges, (Edge){rule->lhs, rule->rhs[i]});
    for (SymbolId s = 0; s < grammar->nsymbols_written; s++) {
        IdList rejected = successors(&restrictions->rejects, s);
        for (int i = 0; i < rejected.len; i++)
            VEC_PUSH(scratch, edges, (Edge){s, rejected.at[i]});
    }
    return digraph_from(scratch, grammar->nsymbols_written, &edges);
}

static bool *needed_by_rejects(Arena *scratch, const Restrictions *restrictions,
                               const Digraph *uses)
{
    bool *needed = NEW_ARRAY(scratch, bool, uses->nnodes);
    IntVec todo = {0};
    for (SymbolId s = 0; s < uses->nnodes; s++)
        if (successors(&restrictions->rejects, s).len)
            VEC_PUSH(scratch, todo, s);
    while (todo.len) {
        SymbolId symbol = VEC_POP(todo);
        IdList parts = successors(uses, symbol);
        for (int i = 0; !needed[symbol] && i < parts.len; i++)
            VEC_PUSH(scratch, todo, parts.at[i]);
        needed[symbol] = true;
    }
    return needed;
}

static bool is_word(const Restrictions *restrictions, SymbolId symbol)
{
    const Grammar *grammar = restrictions->grammar;
    return restrictions->follow[symbol] != BAN_NONE ||
           successors(&restrictions->rejects, symbol).len ||
           (symbol < grammar->nsymbols && grammar->nullable[symbol] &&
            grammar_uses_of(grammar, symbol).len >= LAYOUT_USES);
}

/* Phrases that begin with the same words share states of an LR automaton, which knows what may
 * follow each.  As separate automata they would part at once, with less known. */
static void keep_words(Arena *scratch, const Unfolder *unfolder, const Digraph *uses)
{
    Word *has_word = bits_new(scratch, uses->nnodes);
    for (SymbolId s = 0; s < uses->nnodes; s++)
        has_word[s] = is_word(unfolder->restrictions, s);
    digraph_close(scratch, uses, has_word, 1);
    for (SymbolId s = 0; s < uses->nnodes; s++)
        if (has_word[s] && !is_word(unfolder->restrictions, s))
            unfolder->automata[s] = NULL;
}

const Dfa **unfold(Arena *arena, const Restrictions *restrictions, UnfoldLevel unfolding,
                   Budget *budget)
{
    Arena *scratch = arena_child(arena);
    Digraph uses = dependencies(scratch, restrictions);
    int count = 0;
    Unfolder unfolder = {arena,
                         restrictions,
                         unfolding,
                         budget,
                         digraph_components(scratch, &uses, &count),
                         needed_by_rejects(scratch, restrictions, &uses),
                         NEW_ARRAY(scratch, int32_t, uses.nnodes),
                         NEW_ARRAY(arena, const Dfa *, uses.nnodes)};
    Edges membership = {0};
    for (SymbolId s = 0; s < uses.nnodes; s++)
        VEC_PUSH(scratch, membership, (Edge){unfolder.component[s], s});
    Digraph groups = digraph_from(scratch, count, &membership);
    for (int c = 0; c < count && budget_spend(budget, 10); c++)
        unfold_group(&unfolder, successors(&groups, c));
    if (unfolding == UNFOLD_WORDS)
        keep_words(scratch, &unfolder, &uses);
    arena_free(scratch);
    return budget_spend(budget, 0) ? unfolder.automata : NULL;
}

/* Lookaheads, after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets"
 * (1982).  It runs before precedence removes anything, so no parse uses a token that the sets lack.
 *
 * Two things differ from the paper.  Read(p, A) depends only on where the goto leads, so it is
 * worked out by state.  And lookback, by far the largest relation, is walked but never stored. */
#include "base/intern.h"
#include "lr/automaton.h"

/* A nonterminal with so many rules is likely a list of keywords, which most states can begin. */
enum { MANY_RULES = 12 };

typedef struct {
    Automaton *automaton;
    const Grammar *grammar;
    Arena *scratch;
    int *tail;      /* By rule; see find_tails. */
    IntVec *tailed; /* By nonterminal: its rules that end in a nonterminal. */
    int *lengths;   /* By nonterminal: of all its rules together. */
    SymbolId
        *first; /* Beside `derives`: the first symbol of each rule, or $accept if it has none. */
    Edges includes;
    int *merged;    /* By reduction: which set was last added to its lookahead, counting from 1. */
    Map walk_index; /* By nonterminal and set: a place in `walks`. */
    VEC(StateId *) walks; /* By rule: the first step of the last walk with that set. */

    /* The state that walks begin in; by symbol, its place among the transitions and its target. */
    const BuildState *origin;
    int *place;
    StateId *target;
} Walker;

bool close_sets(const Automaton *automaton, const Edges *edges, int nnodes, Word *sets, int words)
{
    if (!budget_spend(automaton->options.budget, ((int64_t)nnodes + edges->len) * (3 + words / 12)))
        return false;
    Arena *scratch = arena_child(automaton->arena);
    Digraph graph = digraph_from(scratch, nnodes, edges);
    digraph_close(scratch, &graph, sets, words);
    arena_free(scratch);
    return true;
}

bool compute_reads(const Automaton *automaton, Arena *scratch, Word *sets)
{
    const Grammar *grammar = automaton->grammar;
    Word *read = token_rows(scratch, automaton, automaton->nodes.len);
    Edges reads = {0};
    for (StateId state = 0; state < automaton->nodes.len; state++) {
        const BuildState *node = &automaton->nodes.at[state];
        node_add_shifts(node, token_row(automaton, read, state));
        for (int i = node->nshifts; i < node->ntransitions; i++)
            if (grammar->nullable[node->transitions[i].symbol])
                VEC_PUSH(scratch, reads, (Edge){state, node->transitions[i].target});
    }
    if (!close_sets(automaton, &reads, automaton->nodes.len, read, grammar->token_words))
        return false;
    for (StateId state = 0; state < automaton->nodes.len; state++) {
        const BuildState *node = &automaton->nodes.at[state];
        for (int i = node->nshifts; i < node->ntransitions; i++)
            bits_copy(token_row(automaton, sets, node_goto(node, i)),
                      token_row(automaton, read, node->transitions[i].target),
                      grammar->token_words);
    }
    return true;
}

int *find_tails(Arena *arena, const Grammar *grammar)
{
    int *tails = NEW_ARRAY(arena, int, grammar->nrules);
    for (RuleId id = 0; id < grammar->nrules; id++) {
        const Rule *rule = &grammar->rules[id];
        int tail = rule->length;
        while (tail > 0 && !is_token(grammar, rule->rhs[tail - 1]))
            if (!grammar->nullable[rule->rhs[--tail]])
                break;
        tails[id] = tail;
    }
    return tails;
}

static void set_origin(Walker *walker, StateId state)
{
    const BuildState *node = walker->origin = &walker->automaton->nodes.at[state];
    if (node->ntransitions == node->nshifts)
        return;
    for (int i = 0; i < node->ntransitions; i++) {
        walker->place[node->transitions[i].symbol] = i;
        walker->target[node->transitions[i].symbol] = node->transitions[i].target;
    }
    walker->target[grammar_accept(walker->grammar)] = ~state;
}

static inline int place_in(const Walker *walker, const BuildState *node, SymbolId symbol)
{
    return node == walker->origin ? walker->place[symbol] : node_transition(node, symbol);
}

/* Relate the gotos on the tail of each rule of `lhs` to the origin's goto on `lhs`. */
static bool add_includes(Walker *walker, SymbolId lhs, int number)
{
    IdList rules = ids_of(&walker->tailed[lhs]);
    int64_t steps = grammar_rules_of(walker->grammar, lhs).len / 4;
    for (int i = 0; i < rules.len; i++) {
        const Rule *rule = &walker->grammar->rules[rules.at[i]];
        int tail = walker->tail[rules.at[i]];
        const BuildState *node = walker->origin;
        for (int dot = 0; dot < rule->length; dot++) {
            int place = place_in(walker, node, rule->rhs[dot]);
            if (dot >= tail)
                VEC_PUSH(walker->scratch, walker->includes, (Edge){node_goto(node, place), number});
            node = &walker->automaton->nodes.at[node->transitions[place].target];
        }
        steps += rule->length;
    }
    return budget_spend(walker->automaton->options.budget, 1 + steps) &&
           walker->includes.len <= TRANSITION_LIMIT;
}

static inline int find_reduction(const Automaton *automaton, const BuildState *node, RuleId rule)
{
    int low = node->first_reduction;
    for (int count = node->nreductions, half; (half = count / 2) > 0; count -= half)
        low += automaton->reductions.at[low + half] <= rule ? half : 0;
    return low;
}

static StateId *earlier_walks(Walker *walker, SymbolId lhs, int name, int nrules)
{
    int32_t *place = map_at(&walker->walk_index, map_key(lhs, name));
    if (*place < 0) {
        *place = walker->walks.len;
        VEC_PUSH(walker->scratch, walker->walks, NEW_ARRAY(walker->scratch, StateId, nrules));
    }
    return walker->walks.at[*place];
}

/* Add `follow`, which `name` identifies, to the reductions that look back to the origin's goto. The
 * first step of a walk decides the rest, so one that was taken with the same set adds nothing. */
static bool add_lookbacks(Walker *walker, SymbolId lhs, const Word *follow, int name)
{
    Automaton *automaton = walker->automaton;
    int words = walker->grammar->token_words;
    IdList rules = grammar_rules_of(walker->grammar, lhs);
    const SymbolId *first = &walker->first[walker->grammar->derives_at[lhs]];
    StateId *earlier = rules.len < MANY_RULES ? NULL : earlier_walks(walker, lhs, name, rules.len);
    for (int i = 0; i < rules.len; i++) {
        if (earlier) {
            if (earlier[i] == walker->target[first[i]])
                continue;
            earlier[i] = walker->target[first[i]];
        }
        const Rule *rule = &walker->grammar->rules[rules.at[i]];
        const BuildState *node = walker->origin;
        for (int dot = 0; dot < rule->length; dot++) {
            int place = place_in(walker, node, rule->rhs[dot]);
            node = &automaton->nodes.at[node->transitions[place].target];
        }
        int reduction = find_reduction(automaton, node, rules.at[i]);
        if (walker->merged[reduction] != name) {
            walker->merged[reduction] = name;
            bits_merge(token_row(automaton, automaton->lookaheads, reduction), follow, words);
        }
    }
    return budget_spend(automaton->options.budget,
                        5 + words / 4 + rules.len + walker->lengths[lhs]);
}

static bool close_follows(Walker *walker)
{
    Automaton *automaton = walker->automaton;
    for (StateId state = 0; state < automaton->nodes.len; state++) {
        set_origin(walker, state);
        const BuildState *node = walker->origin;
        for (int i = node->nshifts; i < node->ntransitions; i++)
            if (!add_includes(walker, node->transitions[i].symbol, node_goto(node, i)))
                return false;
    }
    return close_sets(automaton, &walker->includes, automaton->ngotos, automaton->follows,
                      walker->grammar->token_words);
}

static bool gather_lookaheads(Walker *walker)
{
    Automaton *automaton = walker->automaton;
    Interner sets = {.arena = walker->scratch};
    for (StateId state = 0; state < automaton->nodes.len; state++) {
        set_origin(walker, state);
        const BuildState *node = walker->origin;
        for (int i = node->nshifts; i < node->ntransitions; i++) {
            const Word *follow = token_row(automaton, automaton->follows, node_goto(node, i));
            int name = 1 + intern(&sets, follow, walker->grammar->token_words * sizeof(Word), NULL);
            if (!add_lookbacks(walker, node->transitions[i].symbol, follow, name))
                return false;
        }
    }
    return true;
}

static void index_rules(Walker *walker)
{
    const Grammar *grammar = walker->grammar;
    for (int i = 0; i < grammar->nrules; i++) {
        const Rule *rule = &grammar->rules[grammar->derives[i]];
        walker->first[i] = rule->length ? rule->rhs[0] : grammar_accept(grammar);
        walker->lengths[rule->lhs] += rule->length;
        if (walker->tail[grammar->derives[i]] < rule->length)
            VEC_PUSH(walker->scratch, walker->tailed[rule->lhs], grammar->derives[i]);
    }
}

bool compute_lookaheads(Automaton *automaton)
{
    const Grammar *grammar = automaton->grammar;
    automaton->follows = token_rows(automaton->arena, automaton, automaton->ngotos);
    automaton->lookaheads = token_rows(automaton->arena, automaton, automaton->reductions.len);
    Arena *scratch = arena_child(automaton->arena);
    Walker walker = {
        .automaton = automaton,
        .grammar = grammar,
        .scratch = scratch,
        .tail = find_tails(scratch, grammar),
        .merged = NEW_ARRAY(scratch, int, automaton->reductions.len),
        .place = NEW_ARRAY(scratch, int, grammar->nsymbols),
        .target = NEW_ARRAY(scratch, StateId, grammar->nsymbols),
        .tailed = NEW_ARRAY(scratch, IntVec, grammar->nsymbols),
        .lengths = NEW_ARRAY(scratch, int, grammar->nsymbols),
        .first = NEW_ARRAY(scratch, SymbolId, grammar->nrules),
        .walk_index = {.arena = scratch},
    };
    index_rules(&walker);
    bool done = compute_reads(automaton, scratch, automaton->follows) && close_follows(&walker) &&
                gather_lookaheads(&walker);
    arena_free(scratch);
    return done;
}

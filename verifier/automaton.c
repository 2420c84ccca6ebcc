/* The sets that Bison's report leaves out.  Each is the least solution of its equations, found by
 * going over them until nothing changes. */
#include "verifier/automaton.h"

typedef struct {
    TokenSet from, to;
} Inclusion;

typedef struct {
    XmlAutomaton *automaton;
    ARRAY(Inclusion) between_gotos, into_reductions;
    ARRAY(const XmlTransition *) path;
} FollowEquations;

const XmlTransition *find_transition(const XmlAutomaton *automaton, int state, int symbol)
{
    const XmlState *from = &automaton->states.at[state];
    for (int low = 0, high = from->transitions.len; low < high;) {
        const XmlTransition *middle = &from->transitions.at[(low + high) / 2];
        if (middle->symbol == symbol)
            return middle;
        if (middle->symbol < symbol)
            low = (low + high) / 2 + 1;
        else
            high = (low + high) / 2;
    }
    return NULL;
}

/* Add the first tokens of a rule's symbols from `start` on.  True if those are all nullable. */
static bool add_first(const XmlAutomaton *automaton, TokenSet to, const XmlRule *rule, int start,
                      bool *changed)
{
    for (int i = start; i < rule->rhs.len; i++) {
        const XmlSymbol *symbol = &automaton->symbols[rule->rhs.at[i]];
        *changed |= set_merge(to, symbol->first, automaton->words);
        if (!symbol->nullable)
            return false;
    }
    return true;
}

static void find_first(XmlAutomaton *automaton)
{
    XmlSymbol *symbols = automaton->symbols;
    for (int s = 0; s < automaton->nsymbols; s++) {
        symbols[s].first = set_new(automaton);
        symbols[s].leftmost = s < automaton->ntokens ? symbols[s].first : set_new(automaton);
        if (s < automaton->ntokens)
            set_add(symbols[s].first, s);
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (int r = automaton->rules.len - 1; r >= 0; r--) {
            const XmlRule *rule = &automaton->rules.at[r];
            XmlSymbol *lhs = &symbols[rule->lhs];
            if (rule->useful && add_first(automaton, lhs->first, rule, 0, &changed) &&
                !lhs->nullable)
                changed = lhs->nullable = true;
            if (rule->useful && rule->rhs.len)
                changed |=
                    set_merge(lhs->leftmost, symbols[rule->rhs.at[0]].leftmost, automaton->words);
        }
    }
}

/* A rule begins in `state`, and `follow` can come after it.  Say what can come after each of its
 * nonterminals, and after its end.  If precedence has removed a shift on the way, no parse uses the
 * rule here. */
static void add_equations(FollowEquations *equations, int state, int id, TokenSet follow)
{
    XmlAutomaton *automaton = equations->automaton;
    const XmlRule *rule = &automaton->rules.at[id];
    equations->path.len = 0;
    for (int i = 0; i < rule->rhs.len; i++) {
        const XmlTransition *step = find_transition(automaton, state, rule->rhs.at[i]);
        if (!step)
            return;
        APPEND(automaton->session, equations->path, step);
        state = step->target;
    }
    for (int i = 0; i < rule->rhs.len; i++) {
        TokenSet after = equations->path.at[i]->follow;
        if (after && add_first(automaton, after, rule, i + 1, &(bool){false}))
            APPEND(automaton->session, equations->between_gotos, (Inclusion){follow, after});
    }
    const XmlState *end = &automaton->states.at[state];
    for (int i = 0; i < end->reductions.len; i++)
        if (end->reductions.at[i].rule == id && end->reductions.at[i].by_default)
            APPEND(automaton->session, equations->into_reductions,
                   (Inclusion){follow, end->reductions.at[i].lookahead});
}

static void add_rules(FollowEquations *equations, int state, int symbol, TokenSet follow)
{
    const Numbers *rules = &equations->automaton->symbols[symbol].rules;
    for (int i = 0; i < rules->len; i++)
        add_equations(equations, state, rules->at[i], follow);
}

static void find_follow(XmlAutomaton *automaton)
{
    FollowEquations equations = {.automaton = automaton};
    add_rules(&equations, 0, automaton->ntokens, set_new(automaton));
    for (int s = 0; s < automaton->states.len; s++)
        for (int i = 0; i < automaton->states.at[s].transitions.len; i++) {
            const XmlTransition *transition = &automaton->states.at[s].transitions.at[i];
            add_rules(&equations, s, transition->symbol, transition->follow);
        }
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < equations.between_gotos.len; i++)
            changed |= set_merge(equations.between_gotos.at[i].to,
                                 equations.between_gotos.at[i].from, automaton->words);
    }
    for (int i = 0; i < equations.into_reductions.len; i++)
        set_merge(equations.into_reductions.at[i].to, equations.into_reductions.at[i].from,
                  automaton->words);
}

static void link_state(XmlAutomaton *automaton, int id)
{
    XmlState *state = &automaton->states.at[id];
    state->shifts = set_new(automaton);
    for (int i = 0; i < state->transitions.len; i++) {
        XmlTransition *transition = &state->transitions.at[i];
        automaton->states.at[transition->target].symbol = transition->symbol;
        APPEND(automaton->session, automaton->states.at[transition->target].predecessors, id);
        if (transition->symbol < automaton->ntokens)
            set_add(state->shifts, transition->symbol);
        else
            transition->follow = set_new(automaton);
    }
}

static void summarise_state(const XmlAutomaton *automaton, XmlState *state)
{
    state->reduces = set_new(automaton);
    state->empties = set_new(automaton);
    state->opens = set_new(automaton);
    if (state->accepting) /* The parser stops here, even if a rule goes on after $end. */
        return;
    for (int i = 0; i < state->reductions.len; i++) {
        set_merge(state->reduces, state->reductions.at[i].lookahead, automaton->words);
        if (automaton->rules.at[state->reductions.at[i].rule].rhs.len == 0)
            set_merge(state->empties, state->reductions.at[i].lookahead, automaton->words);
    }
    set_merge(state->opens, state->shifts, automaton->words);
    set_merge(state->opens, state->empties, automaton->words);
}

void automaton_complete(XmlAutomaton *automaton)
{
    for (int s = 0; s < automaton->states.len; s++)
        link_state(automaton, s);
    find_first(automaton);
    find_follow(automaton);
    for (int s = 0; s < automaton->states.len; s++)
        summarise_state(automaton, &automaton->states.at[s]);
}

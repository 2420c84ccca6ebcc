/* The sets that Bison's report leaves out.  Each is the least solution of its equations, found by
 * going over them until nothing changes. */
#include "verifier/automaton.h"

/* One set holds all of another. */
typedef struct {
    TokenSet *to, *from;
} Inclusion;

typedef struct {
    ARRAY(Inclusion) between_gotos, into_reductions;
} FollowEquations;

TokenSet *set_new(const XmlAutomaton *automaton)
{
    size_t nwords = automaton->ntokens / 64 + 1;
    TokenSet *set = allocate(automaton->session, sizeof *set + nwords * sizeof *set->words);
    set->nwords = nwords;
    return set;
}

static int transition_order(const void *symbol, const void *transition)
{
    return *(const int *)symbol - ((const XmlTransition *)transition)->symbol;
}

const XmlTransition *find_transition(const XmlState *state, int symbol)
{
    if (!state->transitions.len)
        return NULL;
    return bsearch(&symbol, state->transitions.at, state->transitions.len, sizeof(XmlTransition),
                   transition_order);
}

/* Add the first tokens of a rule's symbols from `start` on.  True if those are all nullable. */
static bool add_first(TokenSet *to, const XmlRule *rule, int start, bool *changed)
{
    for (int i = start; i < rule->rhs.len; i++) {
        *changed |= set_merge(to, rule->rhs.at[i]->first);
        if (!rule->rhs.at[i]->nullable)
            return false;
    }
    return true;
}

static void find_first(const XmlAutomaton *automaton)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (int r = automaton->rules.len - 1; r >= 0; r--) {
            const XmlRule *rule = &automaton->rules.at[r];
            if (rule->useful && add_first(rule->lhs->first, rule, 0, &changed) &&
                !rule->lhs->nullable)
                changed = rule->lhs->nullable = true;
            if (rule->useful && rule->rhs.len)
                changed |= set_merge(rule->lhs->leftmost, rule->rhs.at[0]->leftmost);
        }
    }
}

/* A rule begins in `state`, and `follow` can come after it.  Say what can come after each of its
 * nonterminals, and after its end.  If precedence has removed a shift on the way, no parse uses the
 * rule here. */
static void add_equations(Session *session, FollowEquations *equations, const XmlState *state,
                          const XmlRule *rule, TokenSet *follow)
{
    const XmlState *end = state;
    for (int i = 0; i < rule->rhs.len; i++) {
        const XmlTransition *step = find_transition(end, rule->rhs.at[i]->number);
        if (!step)
            return;
        end = step->target;
    }
    for (int i = 0; i < rule->rhs.len; i++) {
        const XmlTransition *step = find_transition(state, rule->rhs.at[i]->number);
        if (step->follow && add_first(step->follow, rule, i + 1, &(bool){false}))
            APPEND(session, equations->between_gotos, (Inclusion){step->follow, follow});
        state = step->target;
    }
    for (int i = 0; i < end->reductions.len; i++)
        if (end->reductions.at[i].rule == rule && end->reductions.at[i].by_default)
            APPEND(session, equations->into_reductions,
                   (Inclusion){end->reductions.at[i].lookahead, follow});
}

static void find_follow(const XmlAutomaton *automaton)
{
    Session *session = automaton->session;
    FollowEquations equations = {0};
    for (int r = 0; r < automaton->rules.len; r++)
        if (automaton->rules.at[r].lhs->number == automaton->ntokens)
            add_equations(session, &equations, automaton->states.at[0], &automaton->rules.at[r],
                          set_new(automaton));
    for (int s = 0; s < automaton->states.len; s++)
        for (int i = 0; i < automaton->states.at[s]->transitions.len; i++) {
            const XmlTransition *step = &automaton->states.at[s]->transitions.at[i];
            for (int r = 0; step->follow && r < step->target->symbol->rules.len; r++)
                add_equations(session, &equations, automaton->states.at[s],
                              step->target->symbol->rules.at[r], step->follow);
        }
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < equations.between_gotos.len; i++)
            changed |=
                set_merge(equations.between_gotos.at[i].to, equations.between_gotos.at[i].from);
    }
    for (int i = 0; i < equations.into_reductions.len; i++)
        set_merge(equations.into_reductions.at[i].to, equations.into_reductions.at[i].from);
}

void automaton_complete(XmlAutomaton *automaton)
{
    find_first(automaton);
    find_follow(automaton);
    for (int s = 0; s < automaton->states.len; s++) {
        XmlState *state = automaton->states.at[s];
        if (state->accepting)
            continue;
        for (int i = 0; i < state->reductions.len; i++) {
            set_merge(state->reduces, state->reductions.at[i].lookahead);
            if (state->reductions.at[i].rule->rhs.len == 0)
                set_merge(state->empties, state->reductions.at[i].lookahead);
        }
        set_merge(state->opens, state->shifts);
        set_merge(state->opens, state->empties);
        set_merge(state->acts, state->shifts);
        set_merge(state->acts, state->reduces);
    }
}

/* Precedence, applied as Bison applies it, and the removal of the states that it cuts off.
 *
 * The reductions of a state meet its shifts one after another, by rising rule.  So once a rule has
 * beaten the shift of a token, later rules keep that token whatever their precedence; and an error
 * that %nonassoc makes overrides every reduction in the cell. */
#include "lr/automaton.h"

bool find_contested(const Automaton *automaton, const BuildState *node, Word *contested)
{
    if (node->nreductions + (node->nshifts > 0) < 2)
        return false;
    int words = automaton->grammar->token_words;
    Word *taken = contested + words;
    bits_clear(contested, 2 * words);
    node_add_shifts(node, taken);
    for (int i = 0; i < node->nreductions; i++) {
        const Word *more = token_row(automaton, automaton->lookaheads, node->first_reduction + i);
        for (int word = 0; word < words; word++) {
            contested[word] |= taken[word] & more[word];
            taken[word] |= more[word];
        }
    }
    return bits_any(contested, words);
}

static void keep_shifts(BuildState *node, const Word *shifts)
{
    int kept = 0;
    for (int i = 0; i < node->ntransitions; i++)
        if (i >= node->nshifts || bits_has(shifts, node->transitions[i].symbol))
            node->transitions[kept++] = node->transitions[i];
    node->nshifts -= node->ntransitions - kept;
    node->ntransitions = kept;
}

/* Bison counts conflicts among the rest of a cell's reductions before the error replaces them. */
static void count_overruled(const Automaton *automaton, Resolution *resolution)
{
    const BuildState *node = &automaton->nodes.at[resolution->state];
    int others = 0;
    for (int i = node->first_reduction; i < node->first_reduction + node->nreductions; i++)
        others += automaton->reductions.at[i] != resolution->rule &&
                  bits_has(token_row(automaton, automaton->lookaheads, i), resolution->token);
    resolution->overruled = MAX(others - 1, 0);
}

/* `work` has room for three sets of tokens. */
static void resolve_state(Automaton *automaton, StateId state, Word *work)
{
    BuildState *node = &automaton->nodes.at[state];
    int words = automaton->grammar->token_words;
    Word *shifts = work, *errors = work + words, *contested = errors + words;
    bits_clear(work, 3 * words);
    node_add_shifts(node, shifts);
    int end = node->first_reduction + node->nreductions, earlier = automaton->resolutions.len;
    for (int i = node->first_reduction; i < end; i++) {
        Word *lookahead = token_row(automaton, automaton->lookaheads, i);
        bits_and(contested, lookahead, shifts, words);
        BITS_EACH (token, contested, words) {
            Resolution resolution = {state, token, automaton->reductions.at[i], RESOLVED_ERROR, 0};
            if (!precedence_resolves(automaton->grammar, resolution.rule, token, &resolution.as))
                continue;
            VEC_PUSH(automaton->arena, automaton->resolutions, resolution);
            if (resolution.as == RESOLVED_SHIFT)
                bits_remove(lookahead, token);
            else
                bits_remove(shifts, token);
            if (resolution.as == RESOLVED_ERROR)
                bits_add(errors, token);
        }
    }
    for (int i = earlier; i < automaton->resolutions.len; i++)
        if (automaton->resolutions.at[i].as == RESOLVED_ERROR)
            count_overruled(automaton, &automaton->resolutions.at[i]);
    for (int i = node->first_reduction; i < end; i++) {
        Word *lookahead = token_row(automaton, automaton->lookaheads, i);
        bits_minus(lookahead, lookahead, errors, words);
    }
    keep_shifts(node, shifts);
}

bool apply_precedence(Automaton *automaton)
{
    Word *work = token_rows(automaton->arena, automaton, 3);
    for (StateId state = 0; state < automaton->nodes.len; state++) {
        const BuildState *node = &automaton->nodes.at[state];
        if (node->nshifts == 0 || node->nreductions == 0)
            continue;
        if (!budget_spend(automaton->options.budget,
                          5 + (int64_t)node->nshifts * node->nreductions / 2))
            return false;
        resolve_state(automaton, state, work);
    }
    return true;
}

/* The new number of each state, or NO_STATE; NULL if all are reachable. */
static StateId *number_reachable(Arena *scratch, const Automaton *automaton)
{
    int nstates = automaton->nodes.len, nreached = 1;
    bool *reached = NEW_ARRAY(scratch, bool, nstates);
    StateId *queue = NEW_ARRAY(scratch, StateId, nstates);
    reached[0] = true;
    for (int next = 0; next < nreached; next++) {
        const BuildState *node = &automaton->nodes.at[queue[next]];
        for (int i = 0; i < node->ntransitions; i++) {
            StateId target = node->transitions[i].target;
            if (!reached[target]) {
                reached[target] = true;
                queue[nreached++] = target;
            }
        }
    }
    if (nreached == nstates)
        return NULL;
    StateId *numbers = NEW_ARRAY(scratch, StateId, nstates);
    for (StateId state = 0, next = 0; state < nstates; state++)
        numbers[state] = reached[state] ? next++ : NO_STATE;
    return numbers;
}

static void renumber_states(Automaton *automaton, const StateId *numbers)
{
    int nstates = automaton->nodes.len;
    automaton->nodes.len = automaton->ngotos = 0;
    for (StateId state = 0; state < nstates; state++) {
        if (numbers[state] == NO_STATE)
            continue;
        BuildState node = automaton->nodes.at[state];
        for (int i = 0; i < node.ntransitions; i++)
            node.transitions[i].target = numbers[node.transitions[i].target];
        int ngotos = node.ntransitions - node.nshifts;
        memmove(token_row(automaton, automaton->follows, automaton->ngotos),
                token_row(automaton, automaton->follows, node.first_goto),
                (size_t)ngotos * automaton->grammar->token_words * sizeof(Word));
        node.first_goto = automaton->ngotos;
        automaton->ngotos += ngotos;
        automaton->nodes.at[automaton->nodes.len++] = node;
    }
}

static void renumber_resolutions(Automaton *automaton, const StateId *numbers)
{
    int kept = 0;
    for (int i = 0; i < automaton->resolutions.len; i++) {
        Resolution resolution = automaton->resolutions.at[i];
        resolution.state = numbers[resolution.state];
        if (resolution.state != NO_STATE)
            automaton->resolutions.at[kept++] = resolution;
    }
    automaton->resolutions.len = kept;
}

void remove_unreachable(Automaton *automaton)
{
    Arena *scratch = arena_child(automaton->arena);
    const StateId *numbers = number_reachable(scratch, automaton);
    if (numbers) {
        renumber_states(automaton, numbers);
        renumber_resolutions(automaton, numbers);
    }
    arena_free(scratch);
}

/* The check of an edit to a scannerless grammar.
 *
 * An edit changes the atoms and the states, so the two grammars are compared on texts, and an
 * ambiguity is known again by the names in it. */
#include "fix/check/text.h"

#include "diagnose/names.h"
#include "verify/recognise.h"

enum { SAMPLES = 24, CONFLICTS_PROBED = 12 };

/* What was decided with so little work would be found again at quick effort. */
enum { EASY_TICKS = 2000000 };

typedef struct {
    const FixCheck *check;
    const Restrictions *old, *new; /* With the lowered grammars. */
    SymbolId *atoms;               /* By old atom: the new one that has its sample character. */
    Interner signatures;
} TextCheck;

static const char *signature_of(Arena *arena, const Grammar *grammar, const Instance *instance)
{
    const Lexical *lexical = &instance->lexical;
    if (lexical->cause != CAUSE_OTHER)
        return arena_printf(arena, "%d %s %s", lexical->cause,
                            symbol_name(grammar, lexical->culprit),
                            symbol_name(grammar, lexical->rival));
    const char *names[2];
    for (int side = 0; side < 2; side++)
        names[side] = rule_name(arena, grammar, instance_rule(instance, grammar, side));
    bool swap = strcmp(names[0], names[1]) > 0;
    return arena_printf(arena, "%d %s %s", instance->cause, names[swap], names[!swap]);
}

static Match match_signature(const void *context, Arena *scratch, const Grammar *grammar,
                             const Instance *instance)
{
    const char *signature = signature_of(scratch, grammar, instance);
    return intern_find(context, signature, strlen(signature)) >= 0 ? MATCH_SAME : MATCH_OTHER;
}

static void map_atoms(TextCheck *state)
{
    const Grammar *old = state->old->grammar, *new = state->new->grammar;
    state->atoms = NEW_ARRAY(state->check->scratch, SymbolId, old->ntokens);
    for (SymbolId atom = 0; atom < old->ntokens; atom++) {
        CharSet chars = atom_chars(old, atom);
        SymbolId counterpart =
            chars.nranges ? NO_SYMBOL : grammar_find(new, symbol_name(old, atom));
        for (int i = 0; chars.nranges && i < new->pragmas->nclasses; i++)
            if (charset_has(new->pragmas->classes[i].chars, charset_sample(chars)))
                counterpart = new->pragmas->classes[i].token;
        state->atoms[atom] = counterpart == NO_SYMBOL ? SYMBOL_UNDEFINED : counterpart;
    }
}

/* Priorities are part of the lowered rules, so the rules and the pragmas decide. */
static bool parses(const TextCheck *state, Arena *scratch, bool edited, Sentence sentence)
{
    const Restrictions *restrictions = edited ? state->new : state->old;
    SymbolId *text = NEW_ARRAY(scratch, SymbolId, sentence.length + 1);
    for (int i = 0; i < sentence.length; i++)
        text[i] = edited ? state->atoms[sentence.tokens[i]] : sentence.tokens[i];

    Input input =
        input_new(scratch, restrictions, text, sentence.length + 1, &state->check->file->budget);
    return input_derives(&input, grammar_accept(restrictions->grammar), 0, input.length);
}

static bool is_lost(void *context, Arena *scratch, const Sample *sample)
{
    const TextCheck *state = context;
    const FixCheck *check = state->check;
    if (parses(state, scratch, true, sample->sentence) ||
        !parses(state, scratch, false, sample->sentence))
        return false;
    check->outcome->lost = sentence_copy(check->file->arena, sample->sentence);
    return true;
}

static bool probe_group(TextCheck *state, const Group *group)
{
    FileContext *file = state->check->file;
    int probed = MIN(group->instances.len, CONFLICTS_PROBED);
    for (int i = 0; i < probed; i++) {
        const Instance *instance = &group->instances.at[(int64_t)i * group->instances.len / probed];
        const Conflict *cell = &file->analysis->tables->conflicts[instance->conflict];
        for (int side = 0; side < 2; side++) {
            Move move = {cell->state, cell->token, instance->diff->witness->actions[side]};
            if (probe_move(file_prober(file), move, SAMPLES, is_lost, state))
                return true;
        }
    }
    return false;
}

static bool probe_dropped(TextCheck *state)
{
    FileContext *file = state->check->file;
    const Grammar *lowered = file->analysis->grammar;
    for (RuleId rule = 0; rule < lowered->nrules; rule++)
        if (ids_have(&state->check->candidate->dropped, written_rule(lowered, rule)) &&
            probe_rule(file_prober(file), rule, 2 * SAMPLES, is_lost, state))
            return true;
    return false;
}

/* A pragma is meant to forbid some texts, so one that it loses is only something to mention. */
static bool keeps_texts(TextCheck *state)
{
    const FixCheck *check = state->check;
    RejectReason rejected = REJECT_NONE;
    for (int g = 0; g < check->target->groups.len; g++)
        if (!parses(state, check->scratch, true,
                    instance_sentence(check->target->groups.at[g]->shown)))
            rejected = REJECT_LOSES_WITNESS;
    bool lost = !rejected && probe_dropped(state);
    for (int g = 0; g < check->target->groups.len && !rejected && !lost; g++)
        lost = probe_group(state, check->target->groups.at[g]);
    if (lost && check->candidate->kind != CANDIDATE_PRAGMA)
        rejected = REJECT_LOSES_SENTENCE;
    if (out_of_budget(check->file))
        rejected = REJECT_BUDGET;
    return !rejected || reject(check, rejected);
}

bool text_passes(const FixCheck *check)
{
    const Grammar *old = check->file->analysis->grammar;
    const Grammar *new = scannerless_lower(check->scratch, check->stage->grammar, false);
    TextCheck state = {check, restrictions_new(check->scratch, old),
                       restrictions_new(check->scratch, new), .signatures.arena = check->scratch};
    map_atoms(&state);
    for (int g = 0; g < check->target->groups.len; g++)
        for (int i = 0; i < check->target->groups.at[g]->instances.len; i++) {
            const char *signature =
                signature_of(check->scratch, old, &check->target->groups.at[g]->instances.at[i]);
            intern(&state.signatures, signature, strlen(signature), NULL);
        }
    return keeps_texts(&state) && search_again(check, NULL, match_signature, &state.signatures,
                                               check->file->analysis->ticks > EASY_TICKS) != NULL;
}

/* The trial of an edit to a scannerless grammar.
 *
 * An edit changes the atoms and the states, so the two grammars are compared on texts, and an
 * ambiguity is known again by the names in it. */
#include "explain/names.h"
#include "explain/trial/court.h"
#include "pragmas/chart.h"

enum { USUAL_SAMPLES = 8, THOROUGH_SAMPLES = 48, CONFLICTS_PROBED = 12 };

typedef struct {
    const Court *court;
    const Restrictions *old, *new; /* With the lowered grammars. */
    SymbolId *atoms;               /* By old atom: the new one that has its sample character. */
    Interner signatures;
} Hearing;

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

static void map_atoms(Hearing *hearing)
{
    const Grammar *old = hearing->old->grammar, *new = hearing->new->grammar;
    hearing->atoms = NEW_ARRAY(hearing->court->scratch, SymbolId, old->ntokens);
    for (SymbolId atom = 0; atom < old->ntokens; atom++) {
        CharSet chars = atom_chars(old, atom);
        SymbolId twin = chars.nranges ? NO_SYMBOL : grammar_find(new, symbol_name(old, atom));
        for (int i = 0; chars.nranges && i < new->pragmas->nclasses; i++)
            if (charset_has(new->pragmas->classes[i].chars, charset_sample(chars)))
                twin = new->pragmas->classes[i].token;
        hearing->atoms[atom] = twin == NO_SYMBOL ? SYMBOL_UNDEFINED : twin;
    }
}

/* Priorities are part of the lowered rules, so the rules and the pragmas decide. */
static bool parses(const Hearing *hearing, Arena *scratch, bool edited, Sentence sentence)
{
    const Restrictions *restrictions = edited ? hearing->new : hearing->old;
    SymbolId *text = NEW_ARRAY(scratch, SymbolId, sentence.length + 1);
    for (int i = 0; i < sentence.length; i++)
        text[i] = edited ? hearing->atoms[sentence.tokens[i]] : sentence.tokens[i];

    Input input =
        input_new(scratch, restrictions, text, sentence.length + 1, &hearing->court->study->budget);
    return input_derives(&input, grammar_accept(restrictions->grammar), 0, input.length);
}

static bool is_lost(void *context, Arena *scratch, const Sample *sample)
{
    const Hearing *hearing = context;
    const Court *court = hearing->court;
    if (parses(hearing, scratch, true, sample->sentence) ||
        !parses(hearing, scratch, false, sample->sentence))
        return false;
    court->trial->lost = sentence_copy(court->study->arena, sample->sentence);
    return true;
}

static bool probe_group(Hearing *hearing, const Group *group)
{
    Study *study = hearing->court->study;
    int probed = MIN(group->instances.len, CONFLICTS_PROBED);
    for (int i = 0; i < probed; i++) {
        const Instance *instance = &group->instances.at[(int64_t)i * group->instances.len / probed];
        const Conflict *cell = &study->analysis->tables->conflicts[instance->conflict];
        for (int side = 0; side < 2; side++) {
            Move move = {cell->state, cell->token, instance->dispute->witness->actions[side]};
            if (probe_move(study_prober(study), move,
                           study->thorough ? THOROUGH_SAMPLES : USUAL_SAMPLES, is_lost, hearing))
                return true;
        }
    }
    return false;
}

static bool probe_dropped(Hearing *hearing)
{
    Study *study = hearing->court->study;
    const Grammar *lowered = study->analysis->grammar;
    for (RuleId rule = 0; rule < lowered->nrules; rule++)
        if (ids_have(&hearing->court->proposal->dropped, written_rule(lowered, rule)) &&
            probe_rule(study_prober(study), rule, THOROUGH_SAMPLES, is_lost, hearing))
            return true;
    return false;
}

/* A pragma is meant to forbid some texts, so one that it loses is only something to mention. */
static bool keeps_texts(Hearing *hearing)
{
    const Court *court = hearing->court;
    Objection objection = OBJECTION_NONE;
    for (int g = 0; g < court->ngroups; g++)
        if (!parses(hearing, court->scratch, true, instance_sentence(court->groups[g]->shown)))
            objection = OBJECTION_LOSES_WITNESS;
    bool lost = !objection && probe_dropped(hearing);
    for (int g = 0; g < court->ngroups && !objection && !lost; g++)
        lost = probe_group(hearing, court->groups[g]);
    if (lost && court->proposal->kind != PROPOSAL_PRAGMA)
        objection = OBJECTION_LOSES_SENTENCE;
    if (out_of_budget(court->study))
        objection = OBJECTION_BUDGET;
    return !objection || object(court, objection);
}

bool text_passes(const Court *court)
{
    const Grammar *old = court->study->analysis->grammar;
    const Grammar *new = scannerless_lower(court->scratch, court->grammar, false);
    Hearing hearing = {court, restrictions_new(court->scratch, old),
                       restrictions_new(court->scratch, new), .signatures.arena = court->scratch};
    map_atoms(&hearing);
    for (int g = 0; g < court->ngroups; g++)
        for (int i = 0; i < court->groups[g]->instances.len; i++) {
            const char *signature =
                signature_of(court->scratch, old, &court->groups[g]->instances.at[i]);
            intern(&hearing.signatures, signature, strlen(signature), NULL);
        }
    return keeps_texts(&hearing) &&
           search_again(court, NULL, match_signature, &hearing.signatures) != NULL;
}

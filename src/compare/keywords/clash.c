#include "compare/keywords/clash.h"

#include "compare/compare.h"
#include "compare/wording.h"
#include "parse/general.h"
#include "sentence/probe.h"

enum { MOST_CONFLICTS = 6, MOST_SAMPLES = 12 };
enum { SAMPLING_TICKS = 20000000, COMPARING_TICKS = 60000000 };

static Derivation widened(Arena *arena, const KeywordVariant *variant, Derivation derivation)
{
    Step *steps = NEW_ARRAY(arena, Step, derivation.length);
    for (int i = 0; i < derivation.length; i++) {
        Step step = derivation.steps[i];
        steps[i] = step_is_shift(step) || !variant ? step : variant->rules[step];
    }
    return (Derivation){steps, derivation.length};
}

static const char *conflict_text(Arena *arena, const Tables *tables, const Conflict *conflict)
{
    const Grammar *grammar = tables->grammar;
    const char *token = symbol_name(grammar, conflict->token);
    const char *last = quote_rule(arena, grammar, conflict->actions[conflict->nactions - 1]);
    if (conflict->actions[0] != ACTION_SHIFT)
        return arena_printf(arena, "before %s the parser could reduce by %s or by %s", token,
                            quote_rule(arena, grammar, conflict->actions[0]), last);
    const State *target = &tables->states[tables_goto(tables, conflict->state, conflict->token)];
    return arena_printf(arena, "before %s the parser could reduce by %s or go on with %s", token,
                        last, quote_rule(arena, grammar, grammar->items[target->kernel[0]].rule));
}

typedef struct {
    Arena *arena;
    const KeywordVariant *variant;
    const Conflict *conflict;
    Budget *budget;
    KeywordClash best;
    const Conflict *best_conflict;
} ClashSearch;

static bool uses_error(Sentence sentence)
{
    for (int i = 0; i < sentence.length; i++)
        if (sentence.tokens[i] == SYMBOL_ERROR)
            return true;
    return false;
}

/* An ambiguous sentence says most, so it goes before a shorter one that is not. */
static int64_t clash_rank(ClashKind kind, Sentence sentence)
{
    return (int64_t)uses_error(sentence) << 40 | (int64_t)kind << 32 | sentence.length;
}

static bool take_sample(void *context, Arena *scratch, const Sample *sample)
{
    ClashSearch *search = context;
    const Tables *tables = search->variant->tables;
    if (!sample->moves)
        return false;
    GeneralParse parse = parse_general(scratch, tables, sample->sentence,
                                       (GeneralOptions){.want_forest = true}, search->budget);
    if (parse.result != RUN_ACCEPTED)
        return false;
    Derivations parses = forest_parses(scratch, parse.forest, 1, search->budget);
    ClashKind kind = parses.len > 1 ? CLASH_AMBIGUOUS : CLASH_CONFLICT;
    if (!parses.len ||
        (search->best.sentence.tokens && clash_rank(kind, sample->sentence) >=
                                             clash_rank(search->best.kind, search->best.sentence)))
        return false;
    search->best =
        (KeywordClash){.kind = kind, .sentence = sentence_copy(search->arena, sample->sentence)};
    for (int i = 0; i < MIN(parses.len, 2); i++)
        search->best.readings[i] = widened(search->arena, search->variant, parses.at[i]);
    search->best_conflict = search->conflict;
    return kind == CLASH_AMBIGUOUS;
}

KeywordClash clash_of_conflicts(Arena *arena, Arena *scratch, const KeywordTrial *trial,
                                const KeywordVariant *variant, IdList conflicts)
{
    const Tables *tables = variant->tables;
    Budget budget = {.limit = SAMPLING_TICKS, .stop = trial->stop};
    Prober *prober = prober_new(scratch, tables, &budget);
    ClashSearch search = {arena, variant, .budget = &budget, .best.kind = CLASH_CONFLICT,
                          .best_conflict = &tables->conflicts[conflicts.at[0]]};
    int stride = (conflicts.len + MOST_CONFLICTS - 1) / MOST_CONFLICTS;
    for (int i = 0; i < conflicts.len; i += stride) {
        const Conflict *conflict = search.conflict = &tables->conflicts[conflicts.at[i]];
        Move move = {conflict->state, conflict->token, conflict->actions[conflict->nactions - 1]};
        probe_move(prober, move, MOST_SAMPLES, take_sample, &search);
        move.action = conflict->actions[0];
        if (!search.best.sentence.tokens)
            probe_move(prober, move, MOST_SAMPLES, take_sample, &search);
    }
    search.best.message = conflict_text(arena, tables, search.best_conflict);
    return search.best;
}

KeywordClash clash_of_parsers(Arena *arena, Arena *scratch, const KeywordTrial *trial,
                              const KeywordVariant *variant)
{
    Budget budget = {.limit = COMPARING_TICKS, .stop = trial->stop};
    CompareOptions options = {.ignore_gained = true,
                              .first_only = true,
                              .identifier = trial->words->identifier,
                              .name_rules = {trial->name_rules, variant->name_rules},
                              .allow_new_names = true};
    const Comparison *comparison =
        compare_parsers(scratch, trial->tables, variant->tables, &options, &budget);
    if (comparison->verdict != COMPARISON_DIFFERENT)
        return (KeywordClash){.kind = comparison->obstacle ? CLASH_UNDECIDED : CLASH_NONE,
                              .message = comparison->obstacle};
    const ParserChange *change = &comparison->changes.at[0];
    bool lost = change->kind == CHANGE_LOST;
    return (KeywordClash){
        lost ? CLASH_LOST : CLASH_REPARSED,
        sentence_copy(arena, change->outcomes[BEFORE].sentence),
        {widened(arena, NULL, change->outcomes[BEFORE].derivation),
         widened(arena, variant, lost ? (Derivation){0} : change->outcomes[AFTER].derivation)},
        change->position,
        lost ? "Bison would report no new conflict, but input would be lost"
             : "Bison would report no new conflict, but input would be read differently"};
}

#include "diagnose/warnings/losses.h"

#include "diagnose/warnings/choice.h"
#include "diagnose/warnings/plain.h"
#include "parse/general.h"

/* One pair of actions is probed at so many of its conflicts, with so many sentences each. */
enum { USUAL_CELLS = 3, THOROUGH_CELLS = 50, USUAL_SAMPLES = 12, THOROUGH_SAMPLES = 100 };
/* A grammar with no more rules than this also has its shortest sentences tried. */
enum { SMALL_GRAMMAR = 60 };
enum { BLAME_TICKS = 30000, SHORTENING_TICKS = 150000 };

typedef struct {
    Arena *arena;
    const Tables *tables;
    Budget *budget;
    Losses *losses;
    const ConflictResult *outcomes; /* May be NULL. */
    uint64_t wanted;                /* The key of the pair that is being probed. */
} LossFinder;

static uint64_t pair_key(const LossFinder *search, ConflictId conflict, Action loser)
{
    bool harmless = search->outcomes && search->outcomes[conflict].verdict == VERDICT_HARMLESS;
    return map_key(2 * (search->tables->conflicts[conflict].actions[0] + 1) + harmless, loser);
}

/* The keys of the two kinds differ in the sign of their upper half. */
static uint64_t loss_key(const LossFinder *search, const LostSentence *loss)
{
    Move move = loss->move;
    if (loss->by_precedence)
        return map_key(~move.token, resolution_against(search->tables, move)->rule);
    return pair_key(search, tables_conflict(search->tables, move.state, move.token), move.action);
}

/* A parser that hangs is the worse news.  Then the shorter sentence is better, and then one that
 * has a rule to name. */
static bool is_better(const LostSentence *loss, const LostSentence *other)
{
    if (loss->endless != other->endless)
        return loss->endless;
    if (loss->sentence.length != other->sentence.length)
        return loss->sentence.length < other->sentence.length;
    return other->rule <= 0 && loss->rule > 0;
}

static void keep_shortest(LossFinder *search, LostSentence loss)
{
    Losses *losses = search->losses;
    int32_t *index = map_at(&losses->index, loss_key(search, &loss));
    if (*index >= 0)
        loss.is_plain = losses->list.at[*index].is_plain |= loss.is_plain;
    if (*index >= 0 && !is_better(&loss, &losses->list.at[*index]))
        return;
    if (*index < 0) {
        *index = losses->list.len;
        VEC_PUSH(search->arena, losses->list, loss);
    }
    loss.sentence = sentence_copy(search->arena, loss.sentence);
    losses->list.at[*index] = loss;
}

static bool is_refusal(RunResult result)
{
    return result == RUN_REJECTED || result == RUN_FORBIDDEN;
}

/* Run the deterministic parser, and keep the sentence as a loss if a conflict is why it fails.
 * `blame` receives RUN_REJECTED if the tables have no parse of it at all. */
static bool try_parser(LossFinder *search, Arena *scratch, Sentence sentence, RuleId rule,
                       RunResult *blame)
{
    ParserFate fate = parser_fate(scratch, search->tables, sentence);
    budget_spend(search->budget, (fate >= PARSER_LOOPS ? 400 : 4) * (int64_t)(sentence.length + 1));
    if (fate != PARSER_REJECTS && fate != PARSER_LOOPS)
        return false;
    Budget share = budget_share(search->budget, BLAME_TICKS);
    LostSentence loss = {sentence, .endless = fate == PARSER_LOOPS, .rule = rule,
                         .is_plain = rule != NO_RULE};
    *blame = find_lost_move(scratch, search->tables, sentence, &share, &loss.move);
    budget_spend(search->budget, share.spent);
    if (*blame == RUN_ACCEPTED)
        keep_shortest(search, loss);
    return true;
}

typedef struct {
    LossFinder search;
    PlainUses *uses;
    Arena *scratch;
    IntVec steps, tokens, stack;
    bool *contested_token, *contested_rule; /* It is in a conflict or in a resolution. */
} PlainTrial;

/* False if no one can type the sentence, since it has the error token or goes on after $end. */
static bool collect_tokens(PlainTrial *trial)
{
    bool typable = true;
    trial->tokens.len = 0;
    for (int i = 0; i < trial->steps.len; i++) {
        Step step = trial->steps.at[i];
        if (step_is_shift(step)) {
            VEC_PUSH(trial->scratch, trial->tokens, ~step);
            typable &= ~step > SYMBOL_UNDEFINED || i == trial->steps.len - 1;
        }
    }
    return typable;
}

static bool tables_have(const Tables *tables, Move move)
{
    return tables_allow(tables, move.state, move.token, move.action);
}

/* Go along the derivation while its moves pass the test.  If one fails, it is left in `move`. */
static bool follow_steps(PlainTrial *trial, bool (*passes)(const Tables *, Move), Move *move)
{
    const Tables *tables = trial->search.tables;
    IntVec *stack = &trial->stack;
    stack->len = 0;
    VEC_PUSH(trial->scratch, *stack, 0);
    for (int i = 0, position = 0; i < trial->steps.len; i++) {
        Step step = trial->steps.at[i];
        *move = (Move){VEC_LAST(*stack), trial->tokens.at[position], MAX(step, ACTION_SHIFT)};
        if (tables->states[move->state].accepting || !passes(tables, *move))
            return false;
        position += step_is_shift(step);
        stack->len -= step_pops(tables->grammar, step);
        VEC_PUSH(trial->scratch, *stack,
                 tables_goto(tables, VEC_LAST(*stack), step_symbol(tables->grammar, step)));
    }
    return true;
}

/* To keep one keyword of many from being a name in some place is what precedence is often for. */
static void blame_precedence(PlainTrial *trial, Sentence sentence, RuleId rule)
{
    LostSentence loss = {sentence, .by_precedence = true, .rule = rule, .is_plain = true};
    if (follow_steps(trial, tables_have, &loss.move))
        return;
    const Resolution *resolution = resolution_against(trial->search.tables, loss.move);
    if (resolution && !is_in_word_list(trial->uses, resolution->rule))
        keep_shortest(&trial->search, loss);
}

/* True if the parser rejects the sentence. */
static bool judge_sentence(PlainTrial *trial, Sentence sentence, RuleId rule)
{
    LossFinder *search = &trial->search;
    Arena *scratch = arena_child(trial->scratch);
    RunResult tables_say = RUN_UNKNOWN;
    bool rejected = false;
    if (parser_is_general(search->tables->grammar))
        tables_say = run_generalized(scratch, search->tables, sentence, search->budget);
    else
        rejected = try_parser(search, scratch, sentence, rule, &tables_say);
    rejected |= is_refusal(tables_say);
    if (is_refusal(tables_say))
        blame_precedence(trial, sentence, rule);
    arena_free(scratch);
    return rejected;
}

static void try_use(PlainTrial *trial, RuleId rule, int place, const Derivation *variant)
{
    RuleFate *fates = trial->search.losses->fates;
    bool made = plain_use(trial->uses, rule, place, variant, &trial->steps);
    budget_spend(trial->search.budget, 10 + 3 * (int64_t)trial->steps.len);
    if (!made)
        return;
    bool typable = collect_tokens(trial);
    Move move;
    if (follow_steps(trial, parser_takes, &move)) {
        for (int i = 0; i < trial->steps.len; i++)
            if (!step_is_shift(trial->steps.at[i]))
                fates[trial->steps.at[i]].used = true;
        return;
    }
    Sentence sentence = {trial->tokens.at, trial->tokens.len - 1};
    bool rejected = typable && judge_sentence(trial, sentence, rule);
    if (!variant)
        fates[rule] =
            (RuleFate){fates[rule].used, true, move,
                       rejected ? sentence_copy(trial->search.arena, sentence) : (Sentence){0}};
}

/* Any other variant meets no conflict and no resolution that the usual phrase does not meet. */
static bool is_contested(const PlainTrial *trial, Derivation variant)
{
    for (int i = 0; i < variant.length; i++) {
        Step step = variant.steps[i];
        if (step_is_shift(step) ? trial->contested_token[~step] : trial->contested_rule[step])
            return true;
    }
    return false;
}

static void mark_contested(PlainTrial *trial)
{
    const Tables *tables = trial->search.tables;
    trial->contested_token = NEW_ARRAY(trial->scratch, bool, tables->grammar->ntokens);
    trial->contested_rule = NEW_ARRAY(trial->scratch, bool, tables->grammar->nrules);
    for (int i = 0; i < tables->nresolutions; i++) {
        trial->contested_token[tables->resolutions[i].token] = true;
        trial->contested_rule[tables->resolutions[i].rule] = true;
    }
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        const Conflict *cell = &tables->conflicts[c];
        trial->contested_token[cell->token] = true;
        for (int i = cell->actions[0] == ACTION_SHIFT; i < cell->nactions; i++)
            trial->contested_rule[cell->actions[i]] = true;
    }
}

static void try_variants(PlainTrial *trial, RuleId id)
{
    const Rule *rule = &trial->search.tables->grammar->rules[id];
    for (int place = 0; place < rule->length && budget_left(trial->search.budget); place++) {
        Variants variants = plain_variants(trial->uses, rule->rhs[place]);
        for (int i = 0; i < variants.len; i++)
            if (is_contested(trial, variants.at[i]))
                try_use(trial, id, place, &variants.at[i]);
    }
}

static Losses try_plain_uses(Arena *arena, const Tables *tables, const ConflictResult *outcomes,
                             const int *extras, Budget *budget)
{
    const Grammar *grammar = tables->grammar;
    Losses losses = {.index.arena = arena, .fates = NEW_ARRAY(arena, RuleFate, grammar->nrules)};
    Arena *scratch = arena_child(arena);
    PlainTrial trial = {.search = {arena, tables, budget, &losses, outcomes, 0},
                        .uses = plain_uses_new(scratch, grammar, extras),
                        .scratch = scratch};
    mark_contested(&trial);
    for (RuleId id = 0; id < grammar->nrules && budget_spend(budget, 1); id++)
        try_use(&trial, id, 0, NULL);
    for (RuleId id = 0; id < grammar->nrules && budget_spend(budget, 1); id++)
        try_variants(&trial, id);
    arena_free(scratch);
    return losses;
}

Losses plain_losses(Arena *arena, const Tables *tables, Budget *budget)
{
    return try_plain_uses(arena, tables, NULL, NULL, budget);
}

Losses plain_losses_of_file(FileContext *file, Budget *budget)
{
    return try_plain_uses(file->arena, file->analysis->tables, file->analysis->outcomes,
                          lexer_token_costs(file->arena, file->lexer), budget);
}

static void try_sentence(LossFinder *search, Arena *scratch, Sentence sentence)
{
    RunResult blame;
    try_parser(search, scratch, sentence, NO_RULE, &blame);
}

static bool try_sample(void *context, Arena *scratch, const Sample *sample)
{
    LossFinder *search = context;
    if (sample->moves)
        try_sentence(search, scratch, sample->sentence);
    return map_get(&search->losses->index, search->wanted) >= 0;
}

/* Probe the conflicts that are harmless, or else the others. */
static void probe_conflicts(FileContext *file, LossFinder *search, bool harmless, Map *attempts)
{
    const Tables *tables = search->tables;
    int cells = file->thorough ? THOROUGH_CELLS : USUAL_CELLS;
    int samples = file->thorough ? THOROUGH_SAMPLES : USUAL_SAMPLES;
    for (ConflictId c = 0; c < tables->nconflicts && !out_of_budget(file); c++) {
        const Conflict *cell = &tables->conflicts[c];
        if ((file->analysis->outcomes[c].verdict == VERDICT_HARMLESS) != harmless)
            continue;
        for (int i = 1; i < cell->nactions; i++) {
            search->wanted = pair_key(search, c, cell->actions[i]);
            if (map_get(&search->losses->index, search->wanted) < 0 &&
                ++*map_at(attempts, search->wanted) < cells)
                probe_move(file_prober(file), (Move){cell->state, cell->token, cell->actions[i]},
                           samples, try_sample, search);
        }
    }
}

/* Try the sentence of a loss without one stretch of its tokens, the longest stretches first.  True
 * if that has given the loss a shorter sentence. */
static bool cut_stretch(LossFinder *search, Arena *arena, int index)
{
    Sentence whole = search->losses->list.at[index].sentence;
    SymbolId *tokens = NEW_ARRAY(arena, SymbolId, whole.length);
    for (int cut = whole.length - 1; cut > 0; cut--) {
        for (int at = 0; at + cut <= whole.length && budget_left(search->budget); at++) {
            for (int i = 0; i < whole.length - cut; i++)
                tokens[i] = whole.tokens[i < at ? i : i + cut];
            Arena *scratch = arena_child(arena);
            try_sentence(search, scratch, (Sentence){tokens, whole.length - cut});
            arena_free(scratch);
            if (search->losses->list.at[index].sentence.length < whole.length)
                return true;
        }
    }
    return false;
}

/* A sample has much in it that is beside the point. */
static void shorten_samples(LossFinder *search, Arena *scratch)
{
    Budget *whole = search->budget;
    for (int i = 0; i < search->losses->list.len; i++) {
        Budget share = budget_share(whole, SHORTENING_TICKS);
        search->budget = &share;
        while (search->losses->list.at[i].rule == NO_RULE && cut_stretch(search, scratch, i))
            continue;
        budget_spend(whole, share.spent);
    }
    search->budget = whole;
}

void probe_for_losses(FileContext *file, Losses *losses)
{
    const Tables *tables = file->analysis->tables;
    if (!tables->nconflicts || parser_is_general(tables->grammar))
        return;
    LossFinder search = {file->arena, tables, &file->budget, losses, file->analysis->outcomes, 0};
    Arena *scratch = arena_child(file->arena);
    Map attempts = {.arena = scratch};
    probe_conflicts(file, &search, true, &attempts);
    if (tables->grammar->nrules <= SMALL_GRAMMAR) {
        const ShortSentences *shortest = file_shortest_sentences(file);
        for (int i = 0; i < shortest->len && !out_of_budget(file); i++)
            try_sentence(&search, scratch, (Sentence){shortest->at[i].at, shortest->at[i].len});
    }
    probe_conflicts(file, &search, false, &attempts);
    shorten_samples(&search, scratch);
    arena_free(scratch);
}

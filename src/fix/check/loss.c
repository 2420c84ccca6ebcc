#include "fix/check/loss.h"

#include "parse/general.h"

enum {
    STATES_PER_MOVE = 3,
    MOVE_SAMPLES = 24,
    MOVE_LIMIT = 128,   /* Hundreds of operators make too many moves to probe them all. */
    RULE_SAMPLES = 192, /* For a rule that is deleted. */
    SIFTING_SAMPLES = 16,
    ENOUGH_LOSSES = 12,   /* To choose a short one from. */
    SHORTEST_LIMIT = 600, /* As many as there are at any effort. */
};

typedef struct {
    FileContext *file;
    const Tables *edited;
    const SymbolId *tokens;
    FoundLoss found; /* The worst so far, and of those the shortest. */
    int count;
} LossSearch;

Sentence sentence_translated(Arena *arena, const SymbolId *tokens, Sentence sentence)
{
    SymbolId *words = NEW_ARRAY(arena, SymbolId, sentence.length + 1);
    for (int i = 0; i < sentence.length; i++)
        words[i] =
            tokens[sentence.tokens[i]] == NO_SYMBOL ? SYMBOL_UNDEFINED : tokens[sentence.tokens[i]];
    return (Sentence){words, sentence.length};
}

bool accepts_now(const EditStage *stage, const Grammar *old, Sentence sentence)
{
    const SymbolId *tokens = symbols_by_name(stage->arena, old, stage->grammar);
    return run_deterministic(stage->arena, stage->tables,
                             sentence_translated(stage->arena, tokens, sentence),
                             NULL) == RUN_ACCEPTED;
}

static LossKind loss_of(LossSearch *search, Arena *scratch, Sentence before)
{
    const Tables *old = search->file->analysis->tables;
    Budget *budget = &search->file->budget;
    Sentence after = sentence_translated(scratch, search->tokens, before);
    bool glr = old->grammar->declared.glr;
    if (run_deterministic(scratch, search->edited, after, NULL) == RUN_ACCEPTED)
        return LOSS_NONE;
    if (!glr && run_deterministic(scratch, old, before, NULL) == RUN_ACCEPTED)
        return LOSS_REAL;
    RunResult now = run_generalized(scratch, search->edited, after, budget);
    if (now == RUN_ACCEPTED || now == RUN_UNKNOWN ||
        run_generalized(scratch, old, before, budget) != RUN_ACCEPTED)
        return LOSS_NONE;
    return glr ? LOSS_REAL : LOSS_LATENT;
}

static bool is_over(LossSearch *search)
{
    return search->found.kind == LOSS_REAL || search->count >= ENOUGH_LOSSES ||
           out_of_budget(search->file);
}

/* True if it is lost. */
static bool try_sentence(LossSearch *search, Arena *scratch, Sentence sentence)
{
    FoundLoss *found = &search->found;
    if (is_over(search) || !budget_spend(&search->file->budget, 10 + 6 * (int64_t)sentence.length))
        return true;
    Arena *arena = arena_child(scratch);
    LossKind kind = loss_of(search, arena, sentence);
    arena_free(arena);
    search->count += kind != LOSS_NONE;
    if (kind > found->kind || (kind != LOSS_NONE && sentence.length < found->sentence.length))
        *found = (FoundLoss){kind, sentence_copy(search->file->arena, sentence)};
    return kind != LOSS_NONE;
}

static bool test_sample(void *context, Arena *scratch, const Sample *sample)
{
    return try_sentence(context, scratch, sample->sentence);
}

/* A few of each reduction on a token, and of each shift after a rule. */
static Moves distinct_moves(Arena *arena, const Tables *tables, const Moves *all)
{
    Moves moves = {0};
    Map counts = {.arena = arena};
    for (int i = 0; i < all->len; i++) {
        Move move = all->at[i];
        int32_t kind =
            move.action == ACTION_SHIFT ? ~tables->states[move.state].kernel[0] : move.action;
        if (++*map_at(&counts, map_key(kind, move.token)) < STATES_PER_MOVE)
            VEC_PUSH(arena, moves, move);
    }
    return moves;
}

static Moves moves_of_target(Arena *arena, const Tables *tables, const FixTarget *target)
{
    Moves moves = {0};
    for (int c = 0; c < target->conflicts.len; c++) {
        const Conflict *cell = &tables->conflicts[target->conflicts.at[c]];
        for (int i = cell->nactions - 1; i >= 0; i--)
            VEC_PUSH(arena, moves, (Move){cell->state, cell->token, cell->actions[i]});
    }
    return moves;
}

FoundLoss loss_find(Arena *scratch, FileContext *file, const FixTarget *target,
                    const Tables *edited, const LossClues *clues)
{
    const Tables *old = file->analysis->tables;
    LossSearch search = {file, edited, clues ? clues->tokens : NULL, .found.kind = LOSS_NONE};
    if (!search.tokens)
        search.tokens = symbols_by_name(scratch, old->grammar, edited->grammar);
    for (int g = 0; g < target->groups.len; g++)
        for (int i = 0; i < target->groups.at[g]->instances.len; i++)
            if (!target->groups.at[g]->instances.at[i].diff->witness->uses_error)
                try_sentence(&search, scratch,
                             instance_sentence(&target->groups.at[g]->instances.at[i]));
    for (int i = 0; clues && i < clues->dropped.len && !is_over(&search); i++)
        probe_rule(file_prober(file), clues->dropped.at[i], RULE_SAMPLES, test_sample, &search);
    Moves all =
        clues && clues->removed.len ? clues->removed : moves_of_target(scratch, old, target);
    Moves moves = distinct_moves(scratch, old, &all);
    int probed = MIN(moves.len, MOVE_LIMIT);
    for (int i = 0; i < probed && !is_over(&search); i++)
        probe_move(file_prober(file), moves.at[(int64_t)i * moves.len / probed], MOVE_SAMPLES,
                   test_sample, &search);
    const ShortSentences *shortest = is_over(&search) ? NULL : file_shortest_sentences(file);
    for (int i = 0; shortest && i < MIN(shortest->len, SHORTEST_LIMIT) && !is_over(&search); i++)
        try_sentence(&search, scratch, (Sentence){shortest->at[i].at, shortest->at[i].len});
    return search.found;
}

Sentence loss_of_plain_use(Arena *scratch, Fixer *fixer, const Tables *edited)
{
    Losses losses = fixer_rejected_uses(fixer);
    LossSearch search = {fixer->file, edited,
                         symbols_by_name(scratch, fixer->file->written, edited->grammar),
                         .found.kind = LOSS_NONE};
    for (int i = 0; i < losses.list.len; i++)
        if (!losses.list.at[i].by_precedence)
            try_sentence(&search, scratch, losses.list.at[i].sentence);
    return search.found.sentence;
}

typedef struct {
    FileContext *file;
    const IntVec *rules;
} SampleFilter;

static bool needs_rules(void *context, Arena *scratch, const Sample *sample)
{
    const SampleFilter *filter = context;
    FileContext *file = filter->file;
    return sample->moves && run_without(scratch, file->analysis->tables, sample->sentence,
                                        filter->rules, &file->budget) == RUN_REJECTED;
}

bool is_needed(FileContext *file, const IntVec *rules)
{
    SampleFilter filter = {file, rules};
    for (int i = 0; i < rules->len && !is_scannerless(file->written); i++)
        if (probe_rule(file_prober(file), rules->at[i], SIFTING_SAMPLES, needs_rules, &filter))
            return true;
    return false;
}

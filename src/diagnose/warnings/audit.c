/* A sentence is blamed on a resolution if one of its bare parses needs the move that the resolution
 * removed, and no other that is gone.  If it needs several, it is blamed on the first, unless one
 * of them is reported anyway. */
#include "diagnose/warnings/audit.h"

#include "compare/change.h"
#include "lr/build.h"
#include "parse/general.h"

enum { USUAL_SAMPLES = 40, DEEP_SAMPLES = 400 };
static const int64_t audit_ticks = 6000000000;

/* A move that precedence removed, and the best evidence against it. */
typedef struct {
    Move move;
    RuleId rule; /* That the token was weighed against. */
    Sentence sentence;
    IntVec needs; /* The suspects that the sentence's parse needs; empty without a sentence. */
} Suspect;

typedef struct {
    Arena *arena;
    const Tables *bare, *real;
    Budget *budget;
    const int *token_costs;
    Interner moves; /* Numbered as the suspects are. */
    VEC(Suspect) suspects;
    int current;
    Map reported; /* By rule and token. */
} Audit;

/* Keep the sentence that needs the fewest removed moves, and of those the shortest. */
static bool weigh_sample(void *context, Arena *scratch, const Sample *sample)
{
    Audit *audit = context;
    Suspect *suspect = &audit->suspects.at[audit->current];
    IntVec needs = {0};
    budget_spend(audit->budget, 4 * (int64_t)sample->nmoves);
    for (int i = 0; i < sample->nmoves; i++) {
        int id = intern_find(&audit->moves, &sample->moves[i], sizeof(Move));
        if (id >= 0 && (!needs.len || id != audit->current))
            VEC_PUSH(scratch, needs, id);
    }
    if (!needs.len || needs.at[0] != audit->current ||
        (suspect->needs.len && suspect->needs.len < needs.len) ||
        (suspect->needs.len == needs.len && suspect->sentence.length <= sample->sentence.length) ||
        run_generalized(scratch, audit->real, sample->sentence, audit->budget) != RUN_REJECTED)
        return false;
    suspect->sentence = sentence_copy(audit->arena, sample->sentence);
    suspect->needs = (IntVec){COPY_ARRAY(audit->arena, needs.at, needs.len), needs.len, needs.len};
    return false;
}

static RuleId rival_rule(const Tables *bare, Move move)
{
    if (move.action != ACTION_SHIFT)
        return move.action;
    const Grammar *grammar = bare->grammar;
    const Conflict *cell = &bare->conflicts[tables_conflict(bare, move.state, move.token)];
    for (int i = 1; i < cell->nactions - 1; i++) {
        SymbolId lender = grammar->rules[cell->actions[i]].prec;
        if (lender != NO_SYMBOL &&
            grammar->symbols[lender].precedence >= grammar->symbols[move.token].precedence)
            return cell->actions[i];
    }
    return cell->actions[cell->nactions - 1];
}

static void list_suspects(Audit *audit, const Change *change)
{
    for (int i = 0; i < change->removed.len; i++) {
        Move move = change->removed.at[i];
        if (tables_conflict(audit->bare, move.state, move.token) != NO_CONFLICT &&
            intern(&audit->moves, &move, sizeof move, NULL) == audit->suspects.len)
            VEC_PUSH(audit->arena, audit->suspects,
                     (Suspect){.move = move, .rule = rival_rule(audit->bare, move)});
    }
}

static int32_t *reported(Audit *audit, const Suspect *suspect)
{
    return map_at(&audit->reported, map_key(suspect->rule, suspect->move.token));
}

static void report(Audit *audit, const Suspect *suspect, Arena *arena, AuditResult *result)
{
    *reported(audit, suspect) = 1;
    VEC_PUSH(arena, result->losses,
             (AuditedLoss){suspect->rule, suspect->move.token, suspect->move.action == ACTION_SHIFT,
                           sentence_copy(arena, suspect->sentence)});
}

static void examine(Audit *audit, const Change *change, int samples, Arena *arena,
                    AuditResult *result)
{
    Map forbidden = {.arena = audit->arena};
    for (int i = 0; i < change->emptied.len; i++)
        *map_at(&forbidden, map_key(change->emptied.at[i].state, change->emptied.at[i].token)) = 1;
    Prober *prober = prober_plain(audit->arena, audit->bare, audit->token_costs, audit->budget);
    for (; audit->current < audit->suspects.len; audit->current++) {
        const Suspect *suspect = &audit->suspects.at[audit->current];
        if (map_get(&forbidden, map_key(suspect->move.state, suspect->move.token)) >= 0 ||
            *reported(audit, suspect) >= 0)
            continue;
        probe_move(prober, suspect->move, samples, weigh_sample, audit);
        if (suspect->needs.len == 1)
            report(audit, suspect, arena, result);
    }
    for (int i = 0; i < audit->suspects.len; i++) {
        const Suspect *suspect = &audit->suspects.at[i];
        bool explained = suspect->needs.len < 2;
        for (int n = 0; n < suspect->needs.len; n++)
            explained |= *reported(audit, &audit->suspects.at[suspect->needs.at[n]]) > 0;
        if (!explained)
            report(audit, suspect, arena, result);
    }
}

AuditResult audit_resolutions(FileContext *file)
{
    const Settings *settings = &file->options->settings;
    const Tables *real = file->analysis->tables;
    AuditResult result = {0};
    Arena *scratch = arena_child(file->arena);
    Budget budget = {.limit = audit_ticks, .stop = settings->stop};
    Audit audit = {scratch,
                   .real = real,
                   .budget = &budget,
                   .token_costs = lexer_token_costs(scratch, file->lexer),
                   .moves.arena = scratch,
                   .reported.arena = scratch};
    TableOptions options = {.type = real->type, .ignore_precedence = true, .budget = &budget};
    audit.bare = tables_build(scratch, real->grammar, options);
    if (audit.bare) {
        const Change *change = change_between(scratch, audit.bare, real, &(IntVec){0}, &budget);
        list_suspects(&audit, change);
        examine(&audit, change, settings->effort == EFFORT_DEEP ? DEEP_SAMPLES : USUAL_SAMPLES,
                file->arena, &result);
    }
    result.cut_short = !audit.bare || !budget_spend(&budget, 1);
    arena_free(scratch);
    return result;
}

/* A sentence is blamed on a resolution if one of its bare parses needs the move that the resolution
 * removed, and no other that is gone.  If it needs several, it is blamed on the first, unless one
 * of them is reported anyway. */
#include "compare/change.h"
#include "diagnose/names.h"
#include "diagnose/warnings/checks.h"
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

static void report(Audit *audit, const Suspect *suspect, Arena *arena, FileResult *result)
{
    const Grammar *grammar = audit->real->grammar;
    const char *token = symbol_name(grammar, suspect->move.token);
    const char *rule = rule_quoted(arena, grammar, suspect->rule);
    Diagnostic remark = {
        .range = grammar->rules[suspect->rule].syntax.body,
        .kind = "precedence-rejects",
        .sentence = sentence_copy(arena, suspect->sentence),
        .advice = "if the input is meant to be valid, precedence is the wrong tool for this "
                  "conflict: rewrite the rules, or leave it to '%glr-parser'",
    };
    remark.message =
        suspect->move.action == ACTION_SHIFT
            ? arena_printf(arena,
                           "precedence makes the parser reject valid input: it reduces by %s where "
                           "it needs to shift %s",
                           rule, token)
            : arena_printf(arena,
                           "precedence makes the parser reject valid input: it shifts %s where it "
                           "needs to reduce by %s",
                           token, rule);
    *reported(audit, suspect) = 1;
    VEC_PUSH(arena, result->remarks, remark);
}

static void examine(Audit *audit, const Change *change, int samples, Arena *arena,
                    FileResult *result)
{
    Map forbidden = {.arena = audit->arena};
    for (int i = 0; i < change->emptied.len; i++)
        *map_at(&forbidden, map_key(change->emptied.at[i].state, change->emptied.at[i].token)) = 1;
    Prober *prober = prober_new(audit->arena, audit->bare, audit->budget);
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

void audit_precedence(FileContext *file, FileResult *result)
{
    const Settings *settings = &file->options->settings;
    const Tables *real = file->analysis->tables;
    if (!wants_warning(file, WARN_PRECEDENCE_REJECTS) || !real || !real->nresolutions || is_scannerless(file->written))
        return;
    Arena *scratch = arena_child(file->arena);
    Budget budget = {.limit = audit_ticks, .stop = settings->stop};
    Audit audit = {scratch, .real = real, .budget = &budget, .moves.arena = scratch,
                   .reported.arena = scratch};
    TableOptions options = {.type = real->type, .ignore_precedence = true, .budget = &budget};
    audit.bare = tables_build(scratch, real->grammar, options);
    if (audit.bare) {
        const Change *change = change_between(scratch, audit.bare, real, &(IntVec){0}, &budget);
        list_suspects(&audit, change);
        examine(&audit, change, settings->effort == EFFORT_DEEP ? DEEP_SAMPLES : USUAL_SAMPLES,
                file->arena, result);
    }
    if (!audit.bare || !budget_spend(&budget, 1))
        VEC_PUSH(file->arena, result->remarks,
                 (Diagnostic){.range = real->grammar->symbols[real->grammar->start].range,
                              .kind = "audit-cut-short",
                              .message =
                                  "the audit of precedence ended before it had looked at every "
                                  "resolved conflict"});
    arena_free(scratch);
}

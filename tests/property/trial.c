#include "tests/property/trial.h"

#include "base/random.h"
#include "engines/table.h"
#include "lr/build.h"
#include "verify/replay.h"
#include "yacc-frontend/reader.h"

#include <stdlib.h>

enum { BRUTE_LENGTH = 9, JOB_TICKS = 100000, STINTED_RUNS = 8 };

#define ALONE(engine) .engines = 1U << (engine)

const Contender contenders[NCONTENDERS] = {
    {"default", {.want_filter = false}, 35, 86},
    {"paired", {ALONE(ENGINE_PAIRED)}, 22, 84},
    {"lockstep", {ALONE(ENGINE_LOCKSTEP)}, 33, 0},
    {"lrk", {ALONE(ENGINE_LRK)}, 20, 0},
    {"nu lr0", {ALONE(ENGINE_NU), .precision = PRECISION_LR0}, 22, 0},
    {"nu slr1", {ALONE(ENGINE_NU), .precision = PRECISION_SLR1}, 22, 0},
    {"nu lalr1", {ALONE(ENGINE_NU), .precision = PRECISION_LALR1}, 22, 0},
    {"nu lr1", {ALONE(ENGINE_NU), .precision = PRECISION_LR1}, 22, 0},
    {"acla", {ALONE(ENGINE_ACLA)}, 20, 0},
    {"sample", {ALONE(ENGINE_SAMPLE)}, 0, 55},
    {"overlap", {ALONE(ENGINE_OVERLAP)}, 0, 45},
    {"earley", {ALONE(ENGINE_EARLEY)}, 0, 72},
    {"sat", {ALONE(ENGINE_SAT)}, 0, 15},
    {"pda", {ALONE(ENGINE_PDA)}, 0, 12},
    {"greedy", {ALONE(ENGINE_GREEDY)}, 0, 55},
    {"recursion", {ALONE(ENGINE_RECURSION)}, 0, 15},
    {"recursion, reuse", {ALONE(ENGINE_RECURSION) | 1U << ENGINE_REUSE}, 0, 15},
};

bool contender_available(const Contender *contender)
{
    for (EngineId id = 0; id < ENGINE_COUNT; id++)
        if (contender->settings.engines >> id & 1 && engine_get(id)->unavailable)
            return false;
    return true;
}

Trial trial_from(Arena *arena, const Source *source)
{
    ReadErrors errors = {0};
    const Grammar *grammar = read_grammar(arena, source, NULL, &errors);
    Trial trial = {.text = source->text};
    if (grammar)
        trial.tables =
            tables_build(arena, grammar, (TableOptions){.type = grammar->declared.lr_type});
    return trial;
}

/* Unused tokens, so that those in use lie in different words of a set. */
static const char *widen(Arena *arena, const char *grammar)
{
    Text text = {.arena = arena};
    for (int token = 0; token < 3; token++) {
        text_puts(&text, "%token");
        for (int i = 0; i < 100; i++)
            text_printf(&text, " UNUSED_%d_%d", token, i);
        text_printf(&text, " '%c'\n", 'a' + token);
    }
    text_puts(&text, grammar);
    return text_string(&text);
}

Trial trial_new(Arena *arena, uint64_t seed)
{
    GrammarShape shape = {.precedence = seed & 1, .extras = seed & 2};
    const char *text =
        seed % 3 == 2 ? tangled_grammar(arena, seed) : random_grammar(arena, seed, shape);
    if (seed % 7 == 6)
        text = widen(arena, text);
    ReadErrors errors = {0};
    return trial_from(arena, source_decode(arena, "random.y", text, strlen(text), &errors));
}

static const Analysis *run(Arena *arena, Trial trial, const Contender *contender, int threads)
{
    Settings settings = contender->settings;
    settings.threads = threads;
    settings.max_ticks = JOB_TICKS;
    return check_tables(arena, trial.tables, &settings);
}

static const char *at_conflict(Arena *arena, const Tables *tables, ConflictId id, const char *who,
                               const char *fault)
{
    const Conflict *conflict = &tables->conflicts[id];
    return arena_printf(arena, "%s, in state %d on %s: %s", who, conflict->state,
                        symbol_name(tables->grammar, conflict->token), fault);
}

static bool claims_only_handled(const ConflictResult *outcome)
{
    return outcome->final && outcome->witness && outcome->witness->handled;
}

static const char *judge_witness(Arena *arena, const Tables *tables, const Truth *truth,
                                 ConflictId id, const Witness *given)
{
    if (!given)
        return "ambiguous without a witness";
    Witness *witness = witness_copy(arena, given);
    if (!witness_replay(arena, tables, witness) || witness->conflict != id)
        return "the witness is not one for this conflict";
    int shortest = truth->shortest[id] < 0 ? truth->length + 1 : truth->shortest[id];
    return witness->length < shortest ? "brute force missed this witness" : NULL;
}

static const char *judge_outcome(Arena *arena, const Tables *tables, const Truth *truth,
                                 ConflictId id, const ConflictResult *outcome)
{
    if (outcome->verdict == VERDICT_HARMLESS && truth->shortest[id] >= 0)
        return arena_printf(arena, "harmless (%s: %s), but there is a witness of %d tokens",
                            outcome->engine, outcome->proof, truth->shortest[id]);
    if (claims_only_handled(outcome) && truth->unhandled[id])
        return "said to be always handled, but it is not";
    if (outcome->verdict == VERDICT_AMBIGUOUS)
        return judge_witness(arena, tables, truth, id, outcome->witness);
    return NULL;
}

static bool note_is_true(const Tables *tables, const Truth *truth, const char *note)
{
    static const char bounded[] = "no ambiguity up to length ", unbounded[] = "no ambiguity, ";
    long clear = -1;
    if (starts_with(note, bounded))
        clear = strtol(note + strlen(bounded), NULL, 10);
    else if (starts_with(note, unbounded))
        clear = LENGTH_HUGE;
    for (ConflictId id = 0; id < tables->nconflicts; id++)
        if (truth->shortest[id] >= 0 && truth->shortest[id] <= clear)
            return false;
    return true;
}

static const char *judge_analysis(Arena *arena, const Analysis *analysis, const Truth *truth,
                                  const char *who)
{
    const Tables *tables = analysis->tables;
    if (analysis->internal_error)
        return analysis->internal_error;
    for (ConflictId id = 0; id < tables->nconflicts; id++) {
        const char *fault = judge_outcome(arena, tables, truth, id, &analysis->outcomes[id]);
        if (fault)
            return at_conflict(arena, tables, id, who, fault);
    }
    for (RuleId rule = 0; analysis->filter && rule < tables->grammar->nrules; rule++)
        if (bits_has(analysis->filter->harmless, rule) && bits_has(truth->not_harmless, rule))
            return arena_printf(arena, "%s: rule %d is called harmless, but is not", who, rule);
    for (int i = 0; i < analysis->attempts.len; i++) {
        const char *note = analysis->attempts.at[i].note;
        if (!note_is_true(tables, truth, note))
            return arena_printf(arena, "%s: says \"%s\", but there is one", who, note);
    }
    return NULL;
}

/* This reaches sentences that are too long for brute force. */
static bool refutes(const ConflictResult *finding, const ConflictResult *claim)
{
    return finding->witness && (claim->verdict == VERDICT_HARMLESS ||
                                (claims_only_handled(claim) && !finding->witness->handled));
}

static const char *find_contradiction(Arena *arena, const Tables *tables,
                                      const Analysis *const *analyses)
{
    for (ConflictId id = 0; id < tables->nconflicts; id++)
        for (int i = 0; i < NCONTENDERS; i++)
            for (int j = 0; analyses[i] && j < NCONTENDERS; j++)
                if (analyses[j] && refutes(&analyses[j]->outcomes[id], &analyses[i]->outcomes[id]))
                    return at_conflict(arena, tables, id, contenders[i].name,
                                       arena_printf(arena, "refuted by %s", contenders[j].name));
    return NULL;
}

static void add_score(Score *score, const Analysis *analysis, const Truth *truth)
{
    for (ConflictId id = 0; id < analysis->tables->nconflicts; id++) {
        Verdict verdict = analysis->outcomes[id].verdict;
        bool witnessed = truth->shortest[id] >= 0;
        score->witnessed += witnessed;
        score->unwitnessed += !witnessed;
        score->ambiguous += witnessed && verdict == VERDICT_AMBIGUOUS;
        score->harmless += verdict == VERDICT_HARMLESS;
    }
}

const char *trial_judge(Arena *arena, Trial trial, Score *scores)
{
    const Truth *truth = brute_force(arena, trial.tables, BRUTE_LENGTH);
    const Analysis *analyses[NCONTENDERS] = {0};
    for (int i = 0; i < NCONTENDERS; i++) {
        if (!contender_available(&contenders[i]))
            continue;
        analyses[i] = run(arena, trial, &contenders[i], 1);
        const char *fault = judge_analysis(arena, analyses[i], truth, contenders[i].name);
        if (fault)
            return fault;
        add_score(&scores[i], analyses[i], truth);
    }
    return find_contradiction(arena, trial.tables, analyses);
}

/* A few engines, which pass on results and filters, and are cut off at some point of their work. */
static Settings stinted_settings(Random *random)
{
    Settings settings = {0};
    for (int i = 0; i < 3; i++)
        settings.engines |= 1U << random_below(random, ENGINE_COUNT);
    settings.engines |= (uint32_t)random_below(random, 2) << ENGINE_NU;
    settings.precision = (Precision)random_below(random, PRECISION_LR1 + 1);
    settings.max_ticks = 100 + random_below(random, 100);
    settings.max_ticks <<= random_below(random, 9);
    if (random_below(random, 4) == 0)
        settings.max_memory = 1000 + (size_t)random_below(random, 200000);
    if (random_below(random, 2))
        settings.length = 1 + random_below(random, BRUTE_LENGTH);
    settings.amber.ellipsis = random_below(random, 4) == 0;
    settings.amber.each = random_below(random, 6) == 0;
    if (random_below(random, 6) == 0)
        settings.amber.examples = 1 + random_below(random, 200);
    return settings;
}

const char *trial_stint(Arena *arena, Trial trial, uint64_t seed)
{
    const Truth *truth = brute_force(arena, trial.tables, BRUTE_LENGTH);
    Random random = {seed};
    const char *fault = NULL;
    for (int i = 0; i < STINTED_RUNS && !fault; i++) {
        Settings settings = stinted_settings(&random);
        const char *who =
            arena_printf(arena, "engines %#x at %s, with %d ticks, %zu bytes and length %d",
                         settings.engines, precision_name(settings.precision),
                         (int)settings.max_ticks, settings.max_memory, settings.length);
        fault = judge_analysis(arena, check_tables(arena, trial.tables, &settings), truth, who);
    }
    return fault;
}

static bool same_text(const char *one, const char *other)
{
    return one && other ? strcmp(one, other) == 0 : one == other;
}

static bool same_ids(const int32_t *one, int length, const int32_t *other, int other_length)
{
    return length == other_length && (length == 0 || memcmp(one, other, length * sizeof *one) == 0);
}

static bool same_witness(const Witness *one, const Witness *other)
{
    if (!one || !other)
        return one == other;
    for (int side = 0; side < 2; side++)
        if (!same_ids(one->parses[side].rules, one->parses[side].length, other->parses[side].rules,
                      other->parses[side].length))
            return false;
    return true;
}

static bool same_outcome(const ConflictResult *one, const ConflictResult *other)
{
    return one->verdict == other->verdict && one->final == other->final &&
           same_text(one->engine, other->engine) && same_text(one->proof, other->proof) &&
           same_witness(one->witness, other->witness);
}

const char *trial_threads(Arena *arena, Trial trial)
{
    for (const Contender *contender = contenders; contender < contenders + NCONTENDERS;
         contender++) {
        if (!contender_available(contender))
            continue;
        const Analysis *one = run(arena, trial, contender, 1);
        const Analysis *three = run(arena, trial, contender, 3);
        for (ConflictId id = 0; id < trial.tables->nconflicts; id++)
            if (!same_outcome(&one->outcomes[id], &three->outcomes[id]))
                return at_conflict(arena, trial.tables, id, contender->name,
                                   "the ruling depends on the number of threads");
    }
    return NULL;
}

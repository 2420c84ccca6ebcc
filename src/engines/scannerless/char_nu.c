#include "engines/scannerless/char_nu.h"

#include "engines/reconstruct.h"
#include "engines/scannerless/char_filter.h"
#include "grammar/scannerless/lower.h"

/* A deeper unfolding gets a few times what the one before it took, and at least this. */
enum { RETRY_FACTOR = 3, RETRY_TICKS = 5000000 };
/* The most that lr1 gets unless --precision asks for it: in the schedule, and under --engine. */
enum { LR1_TICKS = 30000000, LR1_REQUESTED_TICKS = 200000000 };

static const char *proof_of(const Job *job)
{
    return is_scannerless(job->grammar)
               ? "no two readings of a text survive the character-level NU test"
               : "no two parses that obey the pragmas survive the NU test";
}

typedef enum { TEST_UNFINISHED, TEST_FAILED, TEST_PASSED } CharFilterOutcome;

static CharFilterOutcome run_test(Job *job, UnfoldLevel unfolding, Precision precision,
                                  int64_t ticks, Word *harmless)
{
    Arena *scratch = arena_child(job->arena);
    Budget share = budget_share(job->budget, ticks);
    CharFilter char_filter;
    CharFilterOutcome outcome = TEST_UNFINISHED;
    if (char_filter_make(&char_filter, scratch, job->tables, unfolding, precision, &share, ticks) &&
        char_filter.pairs) {
        outcome = char_filter.pairs->ambiguous ? TEST_FAILED : TEST_PASSED;
        char_filter_harmless(scratch, &char_filter, harmless);
        for (ConflictId c = 0; unfolding == UNFOLD_NOTHING && c < job->tables->nconflicts; c++)
            if (!char_filter_suspects(&char_filter, &job->tables->conflicts[c]))
                job_harmless(job, c, proof_of(job));
    }
    budget_spend(job->budget, share.spent);
    arena_free(scratch);
    return outcome;
}

/* The graph does not tell where two parses meet, so any suspect nonterminal may be a root. */
static void hand_on_filter(Job *job, const Word *harmless, Precision precision)
{
    const Grammar *grammar = job->grammar;
    Word *rules = bits_new(job->arena, bits_words(grammar->nrules));
    Word *roots = bits_new(job->arena, bits_words(grammar->nsymbols));
    int written = 0, cleared = 0;
    for (RuleId r = 0; r < grammar->nrules; r++) {
        if (grammar->rules[r].lhs == grammar_accept(grammar))
            continue;
        written += written_rule(grammar, r) != NO_RULE;
        cleared += written_rule(grammar, r) != NO_RULE && bits_has(harmless, r);
        if (!bits_has(harmless, r)) {
            bits_add(rules, r);
            bits_add(roots, grammar->rules[r].lhs);
        }
    }
    job_note(job, "at %s, %d of %d rules are harmless", precision_name(precision), cleared,
             written);
    Filter *filter = reconstruct(job->arena, job->tables, rules, roots);
    filter->precision = precision;
    job_filter(job, filter);
}

/* Each test is sound by itself, so a rule is harmless if any of them finds it so.  The split states
 * of lr1 cost the most, so they come last, and only with the words unfolded. */
static void run(Job *job)
{
    bool scannerless = is_scannerless(job->grammar);
    Precision asked = job->settings->precision;
    bool wants_lr1 = asked == PRECISION_AUTO || asked == PRECISION_LR1;
    Precision reached = wants_lr1 ? PRECISION_LALR1 : asked;
    Word *harmless = bits_new(job->arena, bits_words(job->grammar->nrules));
    CharFilterOutcome best = TEST_UNFINISHED;
    int64_t ticks = budget_left(job->budget);
    for (UnfoldLevel unfolding = scannerless ? UNFOLD_WORDS : UNFOLD_NOTHING;
         unfolding <= UNFOLD_PHRASES && best != TEST_PASSED; unfolding++) {
        int64_t before = job->budget->spent;
        CharFilterOutcome outcome = run_test(job, unfolding, reached, ticks, harmless);
        best = MAX(best, outcome);
        ticks = RETRY_FACTOR * (job->budget->spent - before) + RETRY_TICKS;
    }
    if (best == TEST_FAILED && wants_lr1) {
        ticks = budget_left(job->budget);
        if (asked == PRECISION_AUTO)
            ticks = MIN(ticks, job->requested ? LR1_REQUESTED_TICKS : LR1_TICKS);
        CharFilterOutcome outcome = run_test(job, UNFOLD_WORDS, PRECISION_LR1, ticks, harmless);
        best = MAX(best, outcome);
        reached = outcome == TEST_UNFINISHED ? reached : PRECISION_LR1;
    }
    if (best == TEST_PASSED)
        job_unambiguous(job, proof_of(job));
    if (best == TEST_UNFINISHED)
        job_note(job, "the pair graph is too large for this effort");
    else if (scannerless || best == TEST_PASSED)
        hand_on_filter(job, harmless, reached);
}

const Engine char_nu_engine = {.name = "nu", .run = run};

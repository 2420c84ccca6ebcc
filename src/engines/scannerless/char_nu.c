#include "engines/scannerless/char_nu.h"

#include "engines/reconstruct.h"
#include "engines/scannerless/char_filter.h"
#include "grammar/scannerless/lower.h"

/* A deeper unfolding gets a few times what the one before it took, and at least this. */
enum { RETRY_FACTOR = 3, RETRY_TICKS = 5000000 };

static const char *proof_of(const Job *job)
{
    return is_scannerless(job->grammar)
               ? "no two readings of a text survive the character-level NU test"
               : "no two parses that obey the pragmas survive the NU test";
}

typedef enum { TEST_UNFINISHED, TEST_FAILED, TEST_PASSED } CharFilterOutcome;

static CharFilterOutcome run_test(Job *job, UnfoldLevel unfolding, int64_t ticks, Word *harmless)
{
    Arena *scratch = arena_child(job->arena);
    Budget share = budget_share(job->budget, ticks);
    CharFilter char_filter;
    CharFilterOutcome outcome = TEST_UNFINISHED;
    if (char_filter_make(&char_filter, scratch, job->tables, unfolding, &share, ticks) &&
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
static void hand_on_filter(Job *job, const Word *harmless)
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
    job_note(job, "%d of %d rules are harmless", cleared, written);
    Filter *filter = reconstruct(job->arena, job->tables, rules, roots);
    filter->precision = PRECISION_LALR1;
    job_filter(job, filter);
}

/* Each unfolding is sound by itself, so a rule is harmless if any of them finds it so. */
static void run(Job *job)
{
    bool scannerless = is_scannerless(job->grammar);
    Word *harmless = bits_new(job->arena, bits_words(job->grammar->nrules));
    CharFilterOutcome best = TEST_UNFINISHED;
    int64_t ticks = budget_left(job->budget);
    for (UnfoldLevel unfolding = scannerless ? UNFOLD_WORDS : UNFOLD_NOTHING;
         unfolding <= UNFOLD_PHRASES && best != TEST_PASSED; unfolding++) {
        int64_t before = job->budget->spent;
        CharFilterOutcome outcome = run_test(job, unfolding, ticks, harmless);
        best = MAX(best, outcome);
        ticks = RETRY_FACTOR * (job->budget->spent - before) + RETRY_TICKS;
    }
    if (best == TEST_PASSED)
        job_unambiguous(job, proof_of(job));
    if (best == TEST_UNFINISHED)
        job_note(job, "the pair graph is too large for this effort");
    else if (scannerless || best == TEST_PASSED)
        hand_on_filter(job, harmless);
}

const Engine char_nu_engine = {.name = "nu", .run = run};

#include "engines/acla/counting.h"

/* The span of some vectors modulo a prime, in echelon form. */
typedef struct {
    Arena *arena;
    Budget *budget;
    uint32_t prime;
    int width;
    uint32_t **rows; /* By column: the row whose last entry that is not 0 stands there, or NULL. */
    uint32_t *work;
} Span;

static void count(Span *span, IdList symbols, uint32_t times)
{
    for (int i = 0; i < symbols.len; i++)
        span->work[symbols.at[i]] = (span->work[symbols.at[i]] + times) % span->prime;
}

/* Add the difference of two strings to the span.  True if it was not in it yet. */
static bool span_add(Span *span, IdList plus, IdList minus)
{
    uint32_t *work = span->work, prime = span->prime;
    count(span, plus, 1);
    count(span, minus, prime - 1);
    budget_spend(span->budget, 2 + plus.len + span->width / 8);
    for (int column = span->width - 1; column >= 0; column--) {
        if (work[column] == 0)
            continue;
        const uint32_t *row = span->rows[column];
        if (!row) {
            span->rows[column] = COPY_ARRAY(span->arena, work, column + 1);
            memset(work, 0, (size_t)(column + 1) * sizeof *work);
            return true;
        }
        uint32_t scale = row[column], factor = prime - work[column];
        for (int i = 0; i <= column; i++)
            work[i] = (work[i] * scale + row[i] * factor) % prime;
        budget_spend(span->budget, 1 + column / 3);
    }
    return false;
}

/* The rules that derivations from the site's right sides can use. */
static IntVec rules_below(Arena *arena, const Grammar *grammar, Site site)
{
    bool *seen = NEW_ARRAY(arena, bool, grammar->nsymbols);
    IntVec below = {0};
    for (int next = -2; next < below.len; next++) {
        IdList rhs = rule_tail(grammar, next < 0 ? site.rules[next + 2] : below.at[next], 0);
        for (int i = 0; i < rhs.len; i++) {
            IdList rules = grammar_rules_of(grammar, rhs.at[i]);
            for (int r = 0; !seen[rhs.at[i]] && r < rules.len; r++)
                VEC_PUSH(arena, below, rules.at[r]);
            seen[rhs.at[i]] = true;
        }
    }
    return below;
}

bool counts_may_meet(Arena *scratch, const Grammar *grammar, Site site, Budget *budget)
{
    /* Twice the square of each fits in 32 bits. */
    static const uint32_t primes[] = {2, 32749, 3, 5};
    if (!site_vertical(site))
        return true;
    IntVec below = rules_below(scratch, grammar, site);
    for (int p = 0; p < COUNT_OF(primes); p++) {
        Span span = {scratch,
                     budget,
                     primes[p],
                     grammar->nsymbols,
                     NEW_ARRAY(scratch, uint32_t *, grammar->nsymbols),
                     NEW_ARRAY(scratch, uint32_t, grammar->nsymbols)};
        for (int i = 0; i < below.len; i++) {
            if (!budget_spend(budget, 1))
                return true;
            span_add(&span, rule_tail(grammar, below.at[i], 0),
                     (IdList){&grammar->rules[below.at[i]].lhs, 1});
        }
        if (span_add(&span, rule_tail(grammar, site.rules[0], 0),
                     rule_tail(grammar, site.rules[1], 0)))
            return false;
    }
    return true;
}

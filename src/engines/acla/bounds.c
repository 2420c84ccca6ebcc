#include "engines/acla/bounds.h"

#include "grammar/corners.h"

enum { FIRST, LAST, ENDS };

/* What all the strings of some symbols have in common.  LENGTH_HUGE stands for any larger length.
 */
typedef struct {
    int shortest, longest;
    Word *ends[ENDS];
} FormBounds;

struct Bounds {
    const Grammar *grammar;
    Budget *budget;
    int *longest;     /* By symbol. */
    Word *ends[ENDS]; /* A set of tokens for each symbol. */
    FormBounds work[2];
};

static SymbolId from_end(IdList symbols, int end, int place)
{
    return symbols.at[end == FIRST ? place : symbols.len - 1 - place];
}

static int total(const int *lengths, IdList symbols)
{
    int sum = 0;
    for (int i = 0; i < symbols.len; i++)
        sum = length_add(sum, lengths[symbols.at[i]]);
    return sum;
}

/* A symbol is measured once all that it uses has been.  Those left over reach a recursive one. */
static int *find_longest(Arena *arena, const Grammar *grammar)
{
    int *longest = NEW_ARRAY(arena, int, grammar->nsymbols);
    int *waiting = NEW_ARRAY(arena, int, grammar->nsymbols);
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        waiting[grammar->rules[rule].lhs] += grammar->rules[rule].length;
    IntVec ready = {0};
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++) {
        longest[symbol] = LENGTH_HUGE;
        if (waiting[symbol] == 0)
            VEC_PUSH(arena, ready, symbol);
    }
    while (ready.len) {
        SymbolId symbol = VEC_POP(ready);
        IdList rules = grammar_rules_of(grammar, symbol), uses = grammar_uses_of(grammar, symbol);
        longest[symbol] = is_token(grammar, symbol);
        for (int i = 0; i < rules.len; i++) {
            int length = total(longest, rule_tail(grammar, rules.at[i], 0));
            longest[symbol] = MAX(longest[symbol], length);
        }
        for (int i = 0; i < uses.len; i++) {
            SymbolId user = item_lhs(grammar, uses.at[i]);
            if (--waiting[user] == 0)
                VEC_PUSH(arena, ready, user);
        }
    }
    return longest;
}

Bounds *bounds_new(Arena *arena, const Grammar *grammar, Budget *budget)
{
    Bounds *bounds = NEW(arena, Bounds);
    *bounds = (Bounds){grammar, budget, .longest = find_longest(arena, grammar)};
    for (int end = 0; end < ENDS; end++) {
        bounds->ends[end] =
            corner_tokens(arena, grammar, end == FIRST ? CORNER_HIDDEN : CORNER_LAST);
        for (int side = 0; side < 2; side++)
            bounds->work[side].ends[end] = bits_new(arena, grammar->token_words);
    }
    budget_spend(budget, (int64_t)grammar->nitems * (4 + grammar->token_words / 4));
    return bounds;
}

static const FormBounds *outline(Bounds *bounds, int side, IdList symbols)
{
    const Grammar *grammar = bounds->grammar;
    int words = grammar->token_words;
    FormBounds *out = &bounds->work[side];
    out->shortest = total(grammar->shortest, symbols);
    out->longest = total(bounds->longest, symbols);
    for (int end = 0; end < ENDS; end++) {
        bits_clear(out->ends[end], words);
        for (int i = 0; i < symbols.len; i++) {
            SymbolId symbol = from_end(symbols, end, i);
            bits_merge(out->ends[end], &bounds->ends[end][(size_t)symbol * words], words);
            if (!grammar->nullable[symbol])
                break;
        }
    }
    budget_spend(bounds->budget, 3 + (int64_t)symbols.len * (1 + words / 8));
    return out;
}

static Overlap test_vertical(Bounds *bounds, Site site)
{
    const Grammar *grammar = bounds->grammar;
    int words = grammar->token_words;
    const FormBounds *one = outline(bounds, 0, rule_tail(grammar, site.rules[0], 0));
    const FormBounds *other = outline(bounds, 1, rule_tail(grammar, site.rules[1], 0));
    const Word *follow = grammar_follow(grammar, grammar->rules[site.rules[0]].lhs);
    bool begin_alike = bits_meet(one->ends[FIRST], other->ends[FIRST], words);
    bool end_alike = bits_meet(one->ends[LAST], other->ends[LAST], words);
    bool as_long = one->shortest <= other->longest && other->shortest <= one->longest;
    return (Overlap){
        .meet = one->shortest + other->shortest == 0 || (begin_alike && end_alike && as_long),
        .overhang = begin_alike ||
                    (one->shortest == 0 && bits_meet(other->ends[FIRST], follow, words)) ||
                    (other->shortest == 0 && bits_meet(one->ends[FIRST], follow, words)),
    };
}

static bool length_varies(const FormBounds *strings)
{
    return strings->shortest < strings->longest || strings->longest == LENGTH_HUGE;
}

/* What the child gains in one tree, the rest of the rule must lose. */
static Overlap test_horizontal(Bounds *bounds, Site site)
{
    IdList tail = rule_tail(bounds->grammar, site.rules[0], site.child);
    bool child = length_varies(outline(bounds, 0, (IdList){tail.at, 1}));
    bool rest = length_varies(outline(bounds, 1, (IdList){tail.at + 1, tail.len - 1}));
    return (Overlap){.meet = child && rest, .overhang = child};
}

Overlap bounds_test(Bounds *bounds, Site site)
{
    return site_vertical(site) ? test_vertical(bounds, site) : test_horizontal(bounds, site);
}

#include "verify/restrictions.h"

#include "grammar/pragmas.h"
#include "verify/recognise.h"

static const int64_t DEFAULT_TICKS = 50000000;

bool pragmas_restrict(const Grammar *grammar)
{
    return grammar->pragmas && (grammar->pragmas->nfollows || grammar->pragmas->nrejects);
}

/* A node whose right end is known, while its children are gone through from right to left. */
typedef struct {
    const Rule *rule;
    int children; /* Still to come. */
    int end;
} Open;

/* A parse read backwards is a rightmost derivation, which gives each node's span. */
static bool survives(Arena *scratch, Input *input, Reductions parse)
{
    const Grammar *grammar = input->restrictions->grammar;
    int at = input->length - 1, next = parse.length - 1;
    VEC(Open) open = {0};
    for (bool expand = true; expand || open.len;) {
        if (expand) {
            const Rule *rule = &grammar->rules[parse.rules[next--]];
            VEC_PUSH(scratch, open, (Open){rule, rule->length, at});
            expand = false;
        }
        Open *top = &VEC_LAST(open);
        if (top->children == 0) {
            open.len--;
            if (!input_admits(input, top->rule->lhs, at, top->end))
                return false;
        } else if (is_token(grammar, top->rule->rhs[--top->children])) {
            at--;
        } else {
            expand = true;
        }
    }
    return true;
}

bool pragmas_allow(Arena *scratch, const Grammar *grammar, const Witness *witness, Budget *budget)
{
    if (!pragmas_restrict(grammar))
        return true;
    Budget own = {.limit = DEFAULT_TICKS};
    budget = budget ? budget : &own;
    budget_spend(budget, grammar->nrules_written + grammar->pragmas->nfollows * grammar->ntokens);
    Arena *arena = arena_child(scratch);
    SymbolId *text = NEW_ARRAY(arena, SymbolId, witness->length + 1);
    for (int i = 0; i < witness->length; i++)
        text[i] = witness->sentence[i];
    text[witness->length] = SYMBOL_END;
    Input input =
        input_new(arena, restrictions_new(arena, grammar), text, witness->length + 1, budget);

    bool allowed = true;
    for (int i = 0; allowed && i < witness->length; i++)
        allowed = input_admits(&input, text[i], i, i + 1);
    allowed = allowed && survives(arena, &input, witness->parses[0]) &&
              survives(arena, &input, witness->parses[1]) && budget_spend(budget, 0);
    arena_free(arena);
    return allowed;
}

/* Random grammars with no pattern at all: few tokens, many empty rules, and rare features. */
#include "base/random.h"
#include "tests/support/oracle.h"

typedef struct {
    Random random;
    Text text;
    int ntokens, nnonterminals;
    int empty_percent, recursion_percent;
    bool glr, precedence, end_token, error_token;
} Tangle;

static int below(Tangle *tangle, int bound)
{
    return random_below(&tangle->random, bound);
}

static bool one_in(Tangle *tangle, int count)
{
    return below(tangle, count) == 0;
}

static void print_declarations(Tangle *tangle)
{
    static const char *const kinds[] = {"left", "right", "nonassoc", "precedence"};
    Text *text = &tangle->text;
    if (tangle->glr)
        text_puts(text, "%glr-parser\n");
    if (tangle->end_token)
        text_puts(text, "%token END 0\n");
    if (one_in(tangle, 4))
        text_printf(text, "%%define lr.type %s\n", one_in(tangle, 3) ? "canonical-lr" : "ielr");
    for (int token = 0; tangle->precedence && token < tangle->ntokens; token++)
        if (!one_in(tangle, 4))
            text_printf(text, "%%%s '%c'\n", kinds[below(tangle, COUNT_OF(kinds))], 'a' + token);
    if (one_in(tangle, 15))
        text_puts(text, "%start n0 n1\n");
}

static void print_symbol(Tangle *tangle, int lhs, bool may_recurse)
{
    int later = tangle->nnonterminals - lhs - 1;
    if (may_recurse && below(tangle, 100) < tangle->recursion_percent)
        text_printf(&tangle->text, " n%d", below(tangle, tangle->nnonterminals));
    else if (later > 0 && one_in(tangle, 2))
        text_printf(&tangle->text, " n%d", lhs + 1 + below(tangle, later));
    else if (tangle->end_token && one_in(tangle, 6))
        text_puts(&tangle->text, " END");
    else if (tangle->error_token && one_in(tangle, 5))
        text_puts(&tangle->text, " error");
    else
        text_printf(&tangle->text, " '%c'", 'a' + below(tangle, tangle->ntokens));
}

static void print_rule(Tangle *tangle, int lhs, bool may_recurse)
{
    int longest = one_in(tangle, 4) ? 5 : 3;
    int length = below(tangle, 100) < tangle->empty_percent ? 0 : 1 + below(tangle, longest);
    text_printf(&tangle->text, " n%d:", lhs);
    for (int i = 0; i < length; i++)
        print_symbol(tangle, lhs, may_recurse);
    if (tangle->precedence && one_in(tangle, 3))
        text_printf(&tangle->text, " %%prec '%c'", 'a' + below(tangle, tangle->ntokens));
    text_puts(&tangle->text, tangle->glr && !one_in(tangle, 8) ? " %merge <join>;\n" : ";\n");
}

const char *tangled_grammar(Arena *arena, uint64_t seed)
{
    Tangle tangle = {.random = {seed}, .text = {.arena = arena}};
    tangle.random.state = ~random_next(&tangle.random);
    tangle.ntokens = 1 + below(&tangle, 3);
    tangle.nnonterminals = 2 + below(&tangle, 5);
    tangle.empty_percent = 10 + below(&tangle, 30);
    tangle.recursion_percent = below(&tangle, 40);
    tangle.glr = one_in(&tangle, 2);
    tangle.precedence = one_in(&tangle, 2);
    tangle.end_token = one_in(&tangle, 10);
    tangle.error_token = one_in(&tangle, 6);
    print_declarations(&tangle);
    text_puts(&tangle.text, "%%\n");
    for (int lhs = 0; lhs < tangle.nnonterminals; lhs++)
        for (int i = 0, count = 1 + below(&tangle, 3); i < count; i++)
            print_rule(&tangle, lhs, i > 0);
    return text_string(&tangle.text);
}

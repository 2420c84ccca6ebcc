/* Random grammars.  Rules drawn blindly are nearly always ambiguous or free of conflicts, so most
 * grammars are also given a pattern or two of the kind that makes a conflict harmless. */
#include "base/random.h"
#include "tests/support/oracle.h"

enum { MAX_TOKENS = 5, MAX_RULES = 64, MAX_LENGTH = 6 };

/* Symbols below MAX_TOKENS are tokens.  The next is the start symbol. */
enum { START = MAX_TOKENS, STOP = -1 };

typedef struct {
    int lhs, length;
    int rhs[MAX_LENGTH];
} Production;

typedef struct {
    Random random;
    GrammarShape shape;
    int ntokens, nnonterminals;
    Production rules[MAX_RULES];
    int nrules;
    int empty_percent, token_percent;
    bool glr, named_tokens, splits;
    Text text;
} Generator;

static int below(Generator *gen, int bound)
{
    return random_below(&gen->random, bound);
}

static bool chance(Generator *gen, int percent)
{
    return below(gen, 100) < percent;
}

static int any_token(Generator *gen)
{
    return below(gen, gen->ntokens);
}

static int other_token(Generator *gen, int token)
{
    return (token + 1 + below(gen, gen->ntokens - 1)) % gen->ntokens;
}

static int any_nonterminal(Generator *gen)
{
    return START + below(gen, gen->nnonterminals);
}

static int any_symbol(Generator *gen)
{
    return chance(gen, gen->token_percent) ? any_token(gen) : any_nonterminal(gen);
}

static int new_nonterminal(Generator *gen)
{
    return START + gen->nnonterminals++;
}

static Production *add_rule(Generator *gen, int lhs, const int *rhs)
{
    Production *rule = &gen->rules[gen->nrules++];
    *rule = (Production){.lhs = lhs};
    for (; *rhs != STOP; rhs++)
        rule->rhs[rule->length++] = *rhs;
    return rule;
}

/* At most one argument may draw a random number: C leaves their order open. */
#define RULE(gen, lhs, ...) add_rule(gen, lhs, (const int[]){__VA_ARGS__, STOP})

static void insert(Generator *gen, Production *rule, int symbol)
{
    if (rule->length == MAX_LENGTH)
        return;
    int place = below(gen, rule->length + 1);
    for (int i = rule->length++; i > place; i--)
        rule->rhs[i] = rule->rhs[i - 1];
    rule->rhs[place] = symbol;
}

/* A nonterminal's first rule has only later nonterminals, so each derives a string. */
static void add_plain_rules(Generator *gen, int lhs, int count)
{
    for (int n = 0; n < count; n++) {
        Production *rule = RULE(gen, lhs, STOP);
        int length = chance(gen, gen->empty_percent) ? 0 : 1 + below(gen, 3);
        while (rule->length < length) {
            int symbol = any_symbol(gen);
            if (n > 0 || symbol < START || symbol > lhs)
                rule->rhs[rule->length++] = symbol;
        }
    }
}

static void add_plain_grammar(Generator *gen, int nnonterminals)
{
    gen->nnonterminals = nnonterminals;
    for (int lhs = START; lhs < START + nnonterminals; lhs++) {
        int earlier = gen->nrules;
        add_plain_rules(gen, lhs, 1 + below(gen, 3));
        if (earlier > 0)
            insert(gen, &gen->rules[below(gen, earlier)], lhs);
    }
}

static void add_operators(Generator *gen, int operand)
{
    for (int count = 1 + below(gen, 3); count > 0; count--) {
        int one = any_token(gen), other = any_token(gen);
        const int forms[][MAX_LENGTH] = {
            {operand, one, operand, STOP},
            {operand, other, operand, STOP},
            {one, operand, STOP},
            {operand, one, STOP},
            {one, operand, other, operand, STOP},
            {operand, one, operand, other, operand, STOP},
            {operand, operand, STOP},
        };
        add_rule(gen, operand, forms[below(gen, COUNT_OF(forms))]);
    }
}

/* Two nonterminals that derive the same token, or lists of it, or nothing. */
static void add_twins(Generator *gen, int twins[2])
{
    int token = any_token(gen), kind = below(gen, 6);
    for (int i = 0; i < 2; i++) {
        twins[i] = new_nonterminal(gen);
        RULE(gen, twins[i], kind == 0 ? STOP : token);
        if (kind == 1)
            RULE(gen, twins[i], twins[i], token);
        if (kind == 2)
            RULE(gen, twins[i], token, twins[i]);
    }
}

/* What tells the twins apart comes after a symbol or a list. */
static void add_late_choice(Generator *gen, int lhs)
{
    int twins[2], gap = any_symbol(gen), one = any_token(gen), other = other_token(gen, one);
    add_twins(gen, twins);
    if (chance(gen, 40)) {
        int element = gap;
        gap = new_nonterminal(gen);
        RULE(gen, gap, element);
        if (chance(gen, 50))
            RULE(gen, gap, element, chance(gen, 50) ? gap : element);
        else
            RULE(gen, gap, one, gap, other);
    }
    RULE(gen, lhs, twins[0], gap, one);
    RULE(gen, lhs, twins[1], gap, other);
}

/* What tells the twins apart is the token before them together with the token after. */
static void add_crossed_contexts(Generator *gen, int lhs)
{
    int twins[2], before[2] = {any_token(gen)}, after[2];
    before[1] = other_token(gen, before[0]);
    after[0] = any_token(gen);
    after[1] = other_token(gen, after[0]);
    add_twins(gen, twins);
    for (int i = 0; i < 4; i++)
        RULE(gen, lhs, before[i / 2], twins[i % 2], after[(i / 2 + i) % 2]);
}

static void add_nesting(Generator *gen, int lhs)
{
    int nest = new_nonterminal(gen), one = any_token(gen), other = other_token(gen, one);
    int centre = chance(gen, 50) ? STOP : any_token(gen);
    RULE(gen, lhs, nest);
    RULE(gen, nest, centre);
    RULE(gen, nest, one, nest, one);
    if (chance(gen, 70))
        RULE(gen, nest, other, nest, chance(gen, 70) ? other : one);
}

static void mutate(Generator *gen)
{
    Production *rule = &gen->rules[below(gen, gen->nrules)];
    if (rule->length > 0 && chance(gen, 50))
        rule->length--;
    else
        insert(gen, rule, any_token(gen));
}

static void add_rules(Generator *gen)
{
    static void (*const patterns[])(Generator *, int) = {
        add_late_choice, add_late_choice, add_crossed_contexts, add_nesting, add_operators,
    };
    int npatterns = chance(gen, 40) ? 0 : chance(gen, 75) ? 1 : 2;
    gen->ntokens = 2 + below(gen, npatterns > 0 ? 4 : 3);
    gen->empty_percent = chance(gen, 20) ? 35 : 8;
    gen->token_percent = npatterns > 0 ? 75 : 40 + below(gen, 30);
    add_plain_grammar(gen, npatterns > 0 ? 1 + below(gen, 2) : 2 + below(gen, 4));
    int plain = gen->nnonterminals;
    for (int i = 0; i < npatterns; i++) {
        int lhs = START + below(gen, plain);
        patterns[below(gen, COUNT_OF(patterns))](gen, lhs);
    }
    if (gen->shape.precedence && chance(gen, 50))
        add_operators(gen, any_nonterminal(gen));
    while (chance(gen, 25))
        mutate(gen);
}

static void print_symbol(Generator *gen, int symbol)
{
    if (symbol >= START)
        text_printf(&gen->text, symbol == START ? " s" : " n%d", symbol - START);
    else if (gen->named_tokens && symbol % 2 == 0)
        text_printf(&gen->text, chance(gen, 50) ? " T%d" : " \"t%d\"", symbol);
    else
        text_printf(&gen->text, " '%c'", 'a' + symbol);
}

/* Each token, and MARK, which no rule has, stands on one of a few levels or on none. */
static void print_precedence(Generator *gen)
{
    static const char *const kinds[] = {"%left", "%left", "%right", "%nonassoc", "%precedence"};
    int nlevels = 1 + below(gen, 3), levels[MAX_TOKENS] = {0};
    for (int token = 0; token < gen->ntokens; token++)
        levels[token] = chance(gen, 70) ? below(gen, nlevels) : -1;
    int mark = below(gen, nlevels);
    for (int level = 0; level < nlevels; level++) {
        text_printf(&gen->text, "%s P%d", kinds[below(gen, COUNT_OF(kinds))], level);
        for (int token = 0; token < gen->ntokens; token++)
            if (levels[token] == level)
                print_symbol(gen, token);
        text_puts(&gen->text, level == mark ? " MARK\n" : "\n");
    }
}

static void print_extra_declarations(Generator *gen)
{
    gen->glr = chance(gen, 35);
    gen->named_tokens = chance(gen, 20);
    if (gen->glr)
        text_puts(&gen->text, "%glr-parser\n");
    gen->splits = chance(gen, 50);
    if (gen->splits)
        text_printf(&gen->text, "%%define lr.type %s\n", chance(gen, 60) ? "ielr" : "canonical-lr");
    if (chance(gen, 10))
        text_puts(&gen->text, "%define lr.keep-unreachable-state\n");
    if (chance(gen, 5))
        text_puts(&gen->text, "%no-default-prec\n");
    for (int token = 0; gen->named_tokens && token < gen->ntokens; token += 2)
        text_printf(&gen->text, "%%token T%d \"t%d\"\n", token, token);
}

static void print_annotations(Generator *gen)
{
    if (gen->shape.precedence && chance(gen, 20)) {
        text_puts(&gen->text, " %prec");
        if (chance(gen, 40))
            text_puts(&gen->text, " MARK");
        else
            print_symbol(gen, any_token(gen));
    }
    bool merging = gen->nrules % 2; /* Then nearly every ambiguity is handled. */
    if (gen->glr && chance(gen, merging ? 0 : 45))
        text_printf(&gen->text, " %%dprec %d", 1 + below(gen, 3));
    if (gen->glr && chance(gen, merging ? 85 : 45))
        text_printf(&gen->text, " %%merge <%s>", chance(gen, 95) ? "join" : "pick");
}

static void print_rule(Generator *gen, const Production *rule)
{
    print_symbol(gen, rule->lhs);
    text_puts(&gen->text, rule->length > 0 ? ":" : ": %empty");
    for (int i = 0; i < rule->length; i++) {
        if (gen->shape.extras && chance(gen, 3))
            text_puts(&gen->text, " {}");
        if (gen->shape.extras && rule->rhs[i] < START && chance(gen, 3))
            text_puts(&gen->text, " error");
        else
            print_symbol(gen, rule->rhs[i]);
    }
    print_annotations(gen);
    text_puts(&gen->text, ";\n");
}

static void print_rules(Generator *gen)
{
    int useless = gen->shape.extras && chance(gen, 25) ? below(gen, gen->nrules) : -1;
    if (useless >= 0 && gen->splits) /* Only there does Bison get them right. */
        useless = gen->nrules - 1;
    for (int i = 0; i < gen->nrules; i++) {
        print_rule(gen, &gen->rules[i]);
        if (i == useless)
            text_puts(&gen->text, " unreachable: s {} 'b';\n s: 'z' barren;\n barren: barren s;\n");
    }
}

const char *random_grammar(Arena *arena, uint64_t seed, GrammarShape shape)
{
    Generator gen = {.random = {seed}, .shape = shape, .text = {.arena = arena}};
    gen.random.state = random_next(&gen.random) + shape.precedence + 2 * (uint64_t)shape.extras;
    add_rules(&gen);
    if (shape.extras)
        print_extra_declarations(&gen);
    if (shape.precedence)
        print_precedence(&gen);
    text_puts(&gen.text, "%%\n");
    print_rules(&gen);
    return text_string(&gen.text);
}

#include "grammar/draft.h"

#include "grammar/facts.h"

#include <assert.h>

Draft draft_new(Arena *arena)
{
    Draft draft = {.arena = arena, .start = NO_SYMBOL, .declared = {.expect = -1, .expect_rr = -1}};
    draft_symbol(&draft, "$end", true);
    draft_symbol(&draft, "error", true);
    draft_symbol(&draft, "$undefined", true);
    draft_symbol(&draft, "$accept", false);
    return draft;
}

SymbolId draft_symbol(Draft *draft, const char *name, bool token)
{
    VEC_PUSH(draft->arena, draft->symbols,
             (Symbol){.name = name, .identifier = name, .token = token});
    return draft->symbols.len - 1;
}

Rule *draft_rule(Draft *draft, SymbolId lhs, const SymbolId *rhs, int length)
{
    Rule rule = {.lhs = lhs, .length = length, .prec = NO_SYMBOL};
    rule.rhs = COPY_ARRAY(draft->arena, rhs, length);
    VEC_PUSH(draft->arena, draft->rules, rule);
    return &VEC_LAST(draft->rules);
}

void draft_start(Draft *draft, SymbolId start)
{
    assert(draft->rules.len == 0);
    draft->start = start;
    draft_rule(draft, DRAFT_ACCEPT, (SymbolId[]){start, SYMBOL_END}, 2);
}

typedef struct {
    bool *symbols, *rules;
} Useful;

static bool is_productive(const Grammar *grammar, const Rule *rule)
{
    for (int i = 0; i < rule->length; i++)
        if (!grammar->symbols[rule->rhs[i]].token &&
            grammar->shortest_rule[rule->rhs[i]] == NO_RULE)
            return false;
    return true;
}

/* What some sentence's derivation uses. */
static Useful find_useful(Arena *scratch, const Draft *draft)
{
    Grammar bare = {
        .symbols = draft->symbols.at,
        .nsymbols_written = draft->symbols.len,
        .rules = COPY_ARRAY(scratch, draft->rules.at, draft->rules.len),
        .nrules = draft->rules.len,
    };
    facts_shortest(scratch, &bare);
    Useful useful = {NEW_ARRAY(scratch, bool, draft->symbols.len),
                     NEW_ARRAY(scratch, bool, draft->rules.len)};
    IntVec todo = {0};
    VEC_PUSH(scratch, todo, bare.rules[0].lhs);
    useful.symbols[bare.rules[0].lhs] = true;
    while (todo.len) {
        IdList rules = grammar_rules_of(&bare, VEC_POP(todo));
        for (int r = 0; r < rules.len; r++) {
            const Rule *rule = &bare.rules[rules.at[r]];
            useful.rules[rules.at[r]] = is_productive(&bare, rule);
            for (int i = 0; useful.rules[rules.at[r]] && i < rule->length; i++) {
                if (!useful.symbols[rule->rhs[i]])
                    VEC_PUSH(scratch, todo, rule->rhs[i]);
                useful.symbols[rule->rhs[i]] = true;
            }
        }
    }
    return useful;
}

static SymbolId *number_symbols(const Draft *draft, const bool *useful, Grammar *grammar)
{
    enum { TOKENS, USEFUL, USELESS, KINDS };
    SymbolId *number = NEW_ARRAY(draft->arena, SymbolId, draft->symbols.len);
    int *ends[KINDS] = {&grammar->ntokens, &grammar->nsymbols, &grammar->nsymbols_written};
    grammar->symbols = NEW_ARRAY(draft->arena, Symbol, draft->symbols.len);
    for (int kind = TOKENS, count = 0; kind < KINDS; *ends[kind++] = count) {
        for (int s = 0; s < draft->symbols.len; s++) {
            if (kind == (draft->symbols.at[s].token ? TOKENS : useful[s] ? USEFUL : USELESS)) {
                number[s] = count;
                grammar->symbols[count++] = draft->symbols.at[s];
            }
        }
    }
    return number;
}

static RuleId *number_rules(const Draft *draft, const bool *useful, const SymbolId *symbols,
                            Grammar *grammar)
{
    RuleId *number = NEW_ARRAY(draft->arena, RuleId, draft->rules.len);
    grammar->rules = NEW_ARRAY(draft->arena, Rule, draft->rules.len);
    grammar->nrules_written = draft->rules.len;
    for (int r = 0; r < draft->rules.len; r++)
        grammar->nrules += useful[r];
    for (int r = 0, kept = 0, set_aside = grammar->nrules; r < draft->rules.len; r++) {
        Rule rule = draft->rules.at[r];
        SymbolId *rhs = NEW_ARRAY(draft->arena, SymbolId, rule.length);
        for (int i = 0; i < rule.length; i++)
            rhs[i] = symbols[rule.rhs[i]];
        rule.rhs = rhs;
        rule.lhs = symbols[rule.lhs];
        rule.prec = rule.prec == NO_SYMBOL ? NO_SYMBOL : symbols[rule.prec];
        number[r] = useful[r] ? kept++ : set_aside++;
        grammar->rules[number[r]] = rule;
    }
    return number;
}

Grammar *grammar_build(const Draft *draft, Numbering *numbering)
{
    assert(draft->rules.len > 0);
    Arena *scratch = arena_child(draft->arena);
    Useful useful = find_useful(scratch, draft);
    Grammar *grammar = NULL;
    if (useful.rules[0]) {
        grammar = NEW(draft->arena, Grammar);
        SymbolId *symbols = number_symbols(draft, useful.symbols, grammar);
        RuleId *rules = number_rules(draft, useful.rules, symbols, grammar);
        grammar->start = symbols[draft->start];
        grammar->declared = draft->declared;
        facts_shortest(draft->arena, grammar);
        facts_sets(draft->arena, grammar);
        if (numbering)
            *numbering = (Numbering){symbols, rules};
    }
    arena_free(scratch);
    return grammar;
}

#include "compare/keywords/variant.h"

#include "base/intern.h"
#include "grammar/draft.h"
#include "lr/build.h"

static Draft draft_of_symbols(Arena *arena, const Grammar *grammar)
{
    Draft draft = {arena, .start = grammar->start, .declared = grammar->declared};
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++)
        VEC_PUSH(arena, draft.symbols, grammar->symbols[symbol]);
    return draft;
}

/* `analyze: ANALYZE | ANALYSE` may stand beside the names too, but it is no list of keywords: it is
 * short, and has a use of its own. */
static bool is_keyword_list(const GrammarWords *words, SymbolId list)
{
    IdList uses = grammar_uses_of(words->grammar, list);
    bool only_names = true;
    for (int i = 0; i < uses.len; i++)
        only_names &= words->name_rules[words->grammar->items[uses.at[i]].rule];
    return only_names || is_long_list(words->grammar, list);
}

static const bool *with_list_uses(Arena *arena, const GrammarWords *words, const bool *doubles)
{
    const Grammar *grammar = words->grammar;
    bool *rules = COPY_ARRAY(arena, words->name_rules, grammar->nrules);
    for (RuleId id = 0; id < grammar->nrules; id++) {
        IdList uses = doubles[id] ? grammar_uses_of(grammar, grammar->rules[id].lhs) : (IdList){0};
        for (int i = 0; i < uses.len; i++) {
            RuleId user = grammar->items[uses.at[i]].rule;
            rules[user] |= grammar->rules[user].length == 1;
        }
    }
    return rules;
}

static const bool *find_doubles(Arena *arena, const GrammarWords *words, SymbolId target)
{
    const Grammar *grammar = words->grammar;
    const bool *above = deriving_alone(arena, grammar, target);
    bool *doubles = NEW_ARRAY(arena, bool, grammar->nrules);
    for (SymbolId symbol = grammar->ntokens; symbol < grammar->nsymbols; symbol++) {
        if (!above[symbol])
            continue;
        Arena *scratch = arena_child(arena);
        const bool *beside = derived_alone(scratch, grammar, symbol);
        for (RuleId id = 0; id < grammar->nrules; id++)
            doubles[id] |=
                words->name_rules[id] && beside[grammar->rules[id].lhs] &&
                is_token(grammar, grammar->rules[id].rhs[0]) &&
                (above[grammar->rules[id].lhs] || is_keyword_list(words, grammar->rules[id].lhs));
        arena_free(scratch);
    }
    return doubles;
}

KeywordTrial keyword_trial(Arena *arena, const Tables *tables, const GrammarWords *words,
                           SymbolId target, Stop *stop)
{
    const Grammar *grammar = tables->grammar;
    const bool *derived = derived_alone(arena, grammar, target);
    Draft draft = draft_of_symbols(arena, grammar);
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        VEC_PUSH(arena, draft.rules, grammar->rules[rule]);
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        if (words->keywords[token] && !derived[token])
            draft_rule(&draft, target, &token, 1)->prec =
                grammar->declared.no_default_prec ? NO_SYMBOL : token;
    const bool *doubles = find_doubles(arena, words, target);
    return (KeywordTrial){tables,  words,
                          target,  grammar_build(&draft, NULL),
                          doubles, with_list_uses(arena, words, doubles),
                          stop};
}

KeywordVariant variant_build(Arena *arena, const KeywordTrial *trial, const bool *added, bool move)
{
    int nold = trial->tables->grammar->nrules;
    Draft draft = draft_of_symbols(arena, trial->widest);
    IntVec kept = {0};
    for (RuleId id = 0; id < trial->widest->nrules; id++) {
        const Rule *rule = &trial->widest->rules[id];
        if (id < nold ? move && trial->doubles[id] && added[rule->rhs[0]] : !added[rule->rhs[0]])
            continue;
        VEC_PUSH(arena, kept, id);
        VEC_PUSH(arena, draft.rules, *rule);
    }
    Numbering numbering;
    const Grammar *grammar = grammar_build(&draft, &numbering);
    if (!grammar)
        return (KeywordVariant){0};
    const RuleId *rules = ids_permute(arena, ids_of(&kept), numbering.rules);
    bool *name_rules = NEW_ARRAY(arena, bool, grammar->nrules);
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        name_rules[rule] = rules[rule] < nold && trial->words->name_rules[rules[rule]];
    Budget budget = {.limit = INT64_MAX / 4, .stop = trial->stop};
    TableOptions options = {.type = trial->tables->type, .rough_counts = true, .budget = &budget};
    return (KeywordVariant){tables_build(arena, grammar, options), rules, name_rules};
}

SymbolId variant_keyword(const KeywordTrial *trial, const KeywordVariant *variant, RuleId rule)
{
    RuleId id = variant->rules[rule];
    return id < trial->tables->grammar->nrules ? NO_SYMBOL : trial->widest->rules[id].rhs[0];
}

/* A conflict is known by its token and its actions.  `rules` is NULL for the grammar itself. */
static int32_t *conflict_tally(Interner *kinds, Map *counts, const Conflict *conflict,
                               const RuleId *rules)
{
    int32_t *key = NEW_ARRAY(kinds->arena, int32_t, conflict->nactions + 1);
    key[conflict->nactions] = conflict->token;
    for (int i = 0; i < conflict->nactions; i++)
        key[i] =
            conflict->actions[i] >= 0 && rules ? rules[conflict->actions[i]] : conflict->actions[i];
    return map_at(counts, intern(kinds, key, (conflict->nactions + 1) * sizeof *key, NULL));
}

IntVec variant_conflicts(Arena *arena, const KeywordTrial *trial, const KeywordVariant *variant)
{
    Interner kinds = {.arena = arena};
    Map counts = {.arena = arena};
    for (ConflictId id = 0; id < trial->tables->nconflicts; id++)
        ++*conflict_tally(&kinds, &counts, &trial->tables->conflicts[id], NULL);
    IntVec by_new_rule = {0}, others = {0};
    for (ConflictId id = 0; id < variant->tables->nconflicts; id++) {
        const Conflict *conflict = &variant->tables->conflicts[id];
        if (--*conflict_tally(&kinds, &counts, conflict, variant->rules) >= -1)
            continue;
        RuleId last = conflict->actions[conflict->nactions - 1];
        IntVec *list = variant_keyword(trial, variant, last) == NO_SYMBOL ? &others : &by_new_rule;
        VEC_PUSH(arena, *list, id);
    }
    ids_append(arena, &by_new_rule, ids_of(&others));
    return by_new_rule;
}

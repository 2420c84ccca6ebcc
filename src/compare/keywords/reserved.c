#include "compare/keywords/reserved.h"

#include "compare/compare.h"
#include "compare/replay.h"
#include "parse/tree.h"

enum { MOST_BUDGETS = 10 };

typedef struct {
    Arena *arena;
    const Tables *const *tables;
    const Matching *matching;
    const GrammarWords *old_words;
    Budget *budget;
    NewKeyword keyword;
} KeywordCheck;

/* The rule around the last use of the word up to where the parsers part, or NO_RULE. */
static RuleId name_holder(Arena *scratch, const KeywordCheck *check, const ParserChange *change)
{
    Sentence sentence = change->outcomes[AFTER].sentence;
    const Grammar *old = check->tables[BEFORE]->grammar;
    Tree tree = tree_from_derivation(scratch, old, change->outcomes[BEFORE].derivation);
    int offset = sentence.length - VEC_LAST(tree).end;
    RuleId holder = NO_RULE;
    for (const TreeNode *node = tree.at; node != VEC_END(tree); node++)
        if (node->rule == NO_RULE && node->parent >= 0 &&
            sentence_token(sentence, offset + node->begin) == check->keyword.token &&
            (holder == NO_RULE || offset + node->begin <= change->position))
            holder = tree.at[node->parent].rule;
    return holder;
}

/* Put the old parser's outcome in the place of the first copy's, and keep the change if it stands.
 */
static void add_place(KeywordCheck *check, Arena *scratch, ParserChange change)
{
    Sentence sentence = change.outcomes[BEFORE].sentence;
    SymbolId *tokens = NEW_ARRAY(scratch, SymbolId, sentence.length);
    for (int i = 0; i < sentence.length; i++) {
        SymbolId partner = check->matching->symbols[AFTER][sentence.tokens[i]];
        tokens[i] = partner == NO_SYMBOL ? SYMBOL_UNDEFINED : partner;
    }
    if (!parser_outcome(scratch, check->tables[BEFORE], (Sentence){tokens, sentence.length},
                        check->budget, &change.outcomes[BEFORE]) ||
        !change.outcomes[BEFORE].accepted)
        return;
    RuleId rule = name_holder(scratch, check, &change);
    if (rule == NO_RULE)
        return;
    SymbolId holder = check->tables[BEFORE]->grammar->rules[rule].lhs;
    check->keyword.unreserved &= change.kind == CHANGE_LOST && !check->old_words->name_rules[rule];
    for (int i = 0; i < check->keyword.places.len; i++) {
        const LostName *known = &check->keyword.places.at[i];
        if (known->nonterminal == holder && known->change.kind == change.kind)
            return;
    }
    VEC_PUSH(check->arena, check->keyword.places,
             (LostName){holder, change_copy(check->arena, change)});
}

static bool is_a_name_somewhere(const GrammarWords *words, SymbolId token)
{
    IdList uses = grammar_uses_of(words->grammar, token);
    for (int i = 0; i < uses.len; i++)
        if (words->name_rules[words->grammar->items[uses.at[i]].rule])
            return true;
    return false;
}

NewKeywords check_new_keywords(Arena *arena, const Tables *const tables[VERSIONS],
                               const Matching *matching, const GrammarWords *const words[VERSIONS],
                               Budget each)
{
    NewKeywords keywords = {0};
    const GrammarWords *new = words[AFTER];
    if (new->identifier == NO_SYMBOL || matching->symbols[AFTER][new->identifier] == NO_SYMBOL)
        return keywords;
    Budget all = {.limit = MOST_BUDGETS * each.limit, .stop = each.stop};
    for (SymbolId token = 0; token < new->grammar->ntokens; token++) {
        if (!new->keywords[token] || matching->symbols[AFTER][token] != NO_SYMBOL)
            continue;
        if (!budget_spend(&all, 0)) {
            VEC_PUSH(arena, keywords, (NewKeyword){.token = token, .certain = new->certain[token]});
            continue;
        }
        Arena *scratch = arena_child(arena);
        Budget budget = each, replays = each;
        CompareOptions options = {.ignore_gained = true,
                                  .name_rules = {new->name_rules, new->name_rules},
                                  .identifier = new->identifier,
                                  .keyword = token};
        const Comparison *comparison =
            compare_parsers(scratch, tables[AFTER], tables[AFTER], &options, &budget);
        budget_spend(&all, budget.spent);
        KeywordCheck check = {arena,
                              tables,
                              matching,
                              words[BEFORE],
                              &replays,
                              {.token = token,
                               .certain = new->certain[token],
                               .harmless = comparison->verdict == COMPARISON_SAME,
                               .unreserved = is_a_name_somewhere(new, token)}};
        for (int i = 0; i < comparison->changes.len; i++)
            add_place(&check, scratch, comparison->changes.at[i]);
        VEC_PUSH(arena, keywords, check.keyword);
        arena_free(scratch);
    }
    return keywords;
}

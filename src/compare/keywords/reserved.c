#include "compare/keywords/reserved.h"

#include "compare/compare.h"
#include "compare/replay.h"
#include "parse/tree.h"

typedef struct {
    Arena *arena;
    const Tables *const *tables;
    const Matching *matching;
    Budget *budget;
    NewKeyword keyword;
} KeywordCheck;

/* The parent of the last use of the word, up to where the parsers part; NO_SYMBOL if it has none.
 */
static SymbolId name_holder(Arena *scratch, const KeywordCheck *check, const ParserChange *change)
{
    Sentence sentence = change->outcomes[AFTER].sentence;
    const Grammar *old = check->tables[BEFORE]->grammar;
    Tree tree = tree_from_derivation(scratch, old, change->outcomes[BEFORE].derivation);
    int offset = sentence.length - VEC_LAST(tree).end;
    SymbolId holder = NO_SYMBOL;
    for (const TreeNode *node = tree.at; node != VEC_END(tree); node++)
        if (node->rule == NO_RULE && node->parent >= 0 &&
            sentence_token(sentence, offset + node->begin) == check->keyword.token &&
            (holder == NO_SYMBOL || offset + node->begin <= change->position))
            holder = tree.at[node->parent].symbol;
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
    SymbolId holder = name_holder(scratch, check, &change);
    for (int i = 0; i < check->keyword.places.len; i++) {
        const LostName *known = &check->keyword.places.at[i];
        if (known->nonterminal == holder && known->change.kind == change.kind)
            return;
    }
    if (holder != NO_SYMBOL)
        VEC_PUSH(check->arena, check->keyword.places,
                 (LostName){holder, change_copy(check->arena, change)});
}

NewKeywords check_new_keywords(Arena *arena, const Tables *const tables[VERSIONS],
                               const Matching *matching, const GrammarWords *words, Budget each)
{
    NewKeywords keywords = {0};
    if (words->identifier == NO_SYMBOL || matching->symbols[AFTER][words->identifier] == NO_SYMBOL)
        return keywords;
    for (SymbolId token = 0; token < words->grammar->ntokens; token++) {
        if (!words->keywords[token] || matching->symbols[AFTER][token] != NO_SYMBOL)
            continue;
        Arena *scratch = arena_child(arena);
        Budget budget = each, replays = each;
        CompareOptions options = {.ignore_gained = true,
                                  .name_rules = {words->name_rules, words->name_rules},
                                  .keyword = token,
                                  .identifier = words->identifier};
        const Comparison *comparison =
            compare_parsers(scratch, tables[AFTER], tables[AFTER], &options, &budget);
        KeywordCheck check = {
            arena,
            tables,
            matching,
            &replays,
            {token, words->certain[token], comparison->verdict == COMPARISON_SAME, {0}}};
        for (int i = 0; i < comparison->changes.len; i++)
            add_place(&check, scratch, comparison->changes.at[i]);
        VEC_PUSH(arena, keywords, check.keyword);
        arena_free(scratch);
    }
    return keywords;
}

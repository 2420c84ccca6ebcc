#include "compare/keywords/advice.h"

#include "base/parallel.h"

/* Where this share of the keywords is known for certain, the rest may well be something else.  That
 * takes a lexer or long lists: in a small grammar a keyword is easily in no list. */
enum { CERTAIN_PERCENT = 70, MANY_KEYWORDS = 50 };

/* Unless `always_compare`, the parsers are compared only if precedence has more to settle. */
static KeywordClash try_variant(Arena *arena, const KeywordTrial *trial, SymbolId token, bool move,
                                bool always_compare)
{
    Arena *scratch = arena_child(arena);
    bool *added = NEW_ARRAY(scratch, bool, trial->widest->ntokens);
    added[token] = true;
    KeywordVariant variant = variant_build(scratch, trial, added, move);
    KeywordClash clash = {.kind = CLASH_UNDECIDED, .message = "its tables were not finished"};
    if (variant.tables) {
        IntVec conflicts = variant_conflicts(scratch, trial, &variant);
        if (conflicts.len)
            clash = clash_of_conflicts(arena, scratch, trial, &variant, ids_of(&conflicts));
        else if (always_compare || variant.tables->nresolutions != trial->tables->nresolutions)
            clash = clash_of_parsers(arena, scratch, trial, &variant);
        else
            clash = (KeywordClash){.kind = CLASH_NONE};
    }
    arena_free(scratch);
    return clash;
}

static void try_alone(Arena *arena, const KeywordTrial *trial, TriedKeyword *keyword,
                      bool always_compare)
{
    bool move = keyword->doubles.len > 0;
    keyword->clash = try_variant(arena, trial, keyword->token, move, always_compare);
    keyword->status = keyword->clash.kind == CLASH_UNDECIDED ? KEYWORD_UNDECIDED
                      : keyword->clash.kind != CLASH_NONE    ? KEYWORD_CLASHES
                                                             : KEYWORD_FREE;
    if (keyword->status == KEYWORD_FREE && move)
        keyword->status = KEYWORD_MOVABLE;
}

/* Each keyword needs tables of its own, which is nearly all of the work. */
static void try_first(Arena *arena, void *context, int index)
{
    KeywordAdvice *advice = context;
    TriedKeyword *keyword = &advice->keywords.at[index];
    try_alone(arena, &advice->trial, keyword, keyword->doubtful);
}

/* Take one of the keywords in each conflict out of the set.  False if none is to blame. */
static bool leave_out_conflicting(const KeywordTrial *trial, const KeywordVariant *variant,
                                  const IntVec *conflicts, bool *added)
{
    bool blamed = false;
    for (int i = 0; i < conflicts->len; i++) {
        const Conflict *conflict = &variant->tables->conflicts[conflicts->at[i]];
        SymbolId reduced =
            variant_keyword(trial, variant, conflict->actions[conflict->nactions - 1]);
        bool cured = reduced != NO_SYMBOL && !added[reduced];
        SymbolId culprit =
            added[conflict->token] || reduced == NO_SYMBOL ? conflict->token : reduced;
        if (cured || !added[culprit] || (blamed && culprit != conflict->token))
            continue;
        added[culprit] = false;
        blamed = true;
    }
    return blamed;
}

/* The last keyword of the set in the sentence, or else the last of all. */
static void leave_out_one(Sentence sentence, int ntokens, bool *added)
{
    SymbolId culprit = NO_SYMBOL;
    for (SymbolId token = 0; token < ntokens; token++)
        culprit = added[token] ? token : culprit;
    for (int i = 0; i < sentence.length; i++)
        culprit = added[sentence.tokens[i]] ? sentence.tokens[i] : culprit;
    added[culprit] = false;
}

static bool any_added(const KeywordAdvice *advice, const bool *added)
{
    for (int i = 0; i < advice->keywords.len; i++)
        if (added[advice->keywords.at[i].token])
            return true;
    return false;
}

/* Shrink the set until it has no new conflict, and is proved to keep the parser. */
static void try_together(Arena *arena, const KeywordAdvice *advice, bool *added)
{
    const KeywordTrial *trial = &advice->trial;
    int ntokens = trial->widest->ntokens;
    for (bool passed = false; !passed && any_added(advice, added);) {
        Arena *scratch = arena_child(arena);
        KeywordVariant variant = variant_build(scratch, trial, added, true);
        IntVec conflicts =
            variant.tables ? variant_conflicts(scratch, trial, &variant) : (IntVec){0};
        if (!variant.tables) {
            memset(added, 0, ntokens * sizeof *added);
        } else if (!conflicts.len) {
            KeywordClash clash = clash_of_parsers(scratch, scratch, trial, &variant);
            passed = clash.kind == CLASH_NONE;
            if (!passed)
                leave_out_one(clash.sentence, ntokens, added);
        } else if (!leave_out_conflicting(trial, &variant, &conflicts, added)) {
            leave_out_one((Sentence){0}, ntokens, added);
        }
        arena_free(scratch);
    }
}

static void list_keywords(Arena *arena, KeywordAdvice *advice, bool has_lexer)
{
    const KeywordTrial *trial = &advice->trial;
    const Grammar *grammar = trial->tables->grammar;
    int keywords = 0, certain = 0;
    for (SymbolId token = 0; token < grammar->ntokens; token++) {
        keywords += trial->words->keywords[token];
        certain += trial->words->certain[token];
    }
    bool most_are_certain =
        (has_lexer || certain >= MANY_KEYWORDS) && 100 * certain >= CERTAIN_PERCENT * keywords;
    for (RuleId rule = grammar->nrules; rule < trial->widest->nrules; rule++) {
        TriedKeyword keyword = {.token = trial->widest->rules[rule].rhs[0]};
        keyword.doubtful = !trial->words->certain[keyword.token] && most_are_certain;
        IdList uses = grammar_uses_of(grammar, keyword.token);
        for (int i = 0; i < uses.len; i++)
            if (trial->doubles[grammar->items[uses.at[i]].rule])
                VEC_PUSH(arena, keyword.doubles, grammar->items[uses.at[i]].rule);

        VEC_PUSH(arena, advice->keywords, keyword);
    }
}

static void add_list_users(Arena *arena, KeywordAdvice *advice, const TriedKeyword *keyword)
{
    const Grammar *grammar = advice->trial.tables->grammar;
    for (int i = 0; i < keyword->doubles.len; i++) {
        IdList uses = grammar_uses_of(grammar, grammar->rules[keyword->doubles.at[i]].lhs);
        for (int u = 0; u < uses.len; u++)
            if (!advice->trial.words->name_rules[grammar->items[uses.at[u]].rule])
                ids_add(arena, &advice->list_users, item_lhs(grammar, uses.at[u]));
    }
}

/* A keyword that gives precedence nothing new to settle is not compared alone at first: the proof
 * for the whole set covers it.  If it is left out of the set, that is made up for. */
KeywordAdvice *advise_on_keywords(Arena *arena, const Tables *tables, const Lexer *lexer,
                                  SymbolId target, bool complete, int threads, Stop *stop)
{
    KeywordAdvice *advice = NEW(arena, KeywordAdvice);
    advice->trial =
        keyword_trial(arena, tables, words_of(arena, tables->grammar, lexer), target, stop);
    list_keywords(arena, advice, lexer_files(lexer).len > 0);
    bool *added = NEW_ARRAY(arena, bool, tables->grammar->ntokens);
    TriedKeyword *end = VEC_END(advice->keywords);
    parallel_in_arenas(arena, threads, advice->keywords.len, try_first, advice);
    for (TriedKeyword *keyword = advice->keywords.at; keyword != end; keyword++)
        added[keyword->token] = keyword->status <= KEYWORD_MOVABLE && !keyword->doubtful;
    try_together(arena, advice, added);
    for (TriedKeyword *keyword = advice->keywords.at; keyword != end; keyword++) {
        keyword->chosen = added[keyword->token];
        if (keyword->status <= KEYWORD_MOVABLE && !keyword->chosen && !keyword->doubtful)
            try_alone(arena, &advice->trial, keyword, true);
        if (keyword->status == KEYWORD_MOVABLE && complete)
            keyword->clash = try_variant(arena, &advice->trial, keyword->token, false, false);
        if (keyword->chosen)
            add_list_users(arena, advice, keyword);
        advice->counts[keyword->status] += !is_beside_the_point(keyword);
        advice->nbeside += is_beside_the_point(keyword);

        advice->nchosen += keyword->chosen;
    }
    return advice;
}

/* The comparison of two parsers against brute force: a random grammar gets a few random edits, and
 * both parsers are run on every short sentence. */
#include "base/random.h"
#include "compare/compare.h"
#include "compare/replay.h"
#include "grammar/draft.h"
#include "grammar/write.h"
#include "lr/build.h"
#include "parse/tree.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

enum { LONGEST = 7, MOST_SENTENCES = 1200, TICKS = 2000000 };

typedef struct {
    Draft draft;
    const Grammar *old;
    Random *random;
} Mutator;

static int pick(Mutator *mutator, int bound)
{
    return random_below(mutator->random, bound);
}

/* Any rule but one of $accept or of a mid-rule action. */
static int pick_rule(Mutator *mutator)
{
    for (;;) {
        int rule = pick(mutator, mutator->draft.rules.len);
        SymbolId lhs = mutator->draft.rules.at[rule].lhs;
        if (lhs != grammar_accept(mutator->old) && !mutator->draft.symbols.at[lhs].midrule)
            return rule;
    }
}

static SymbolId pick_token(Mutator *mutator)
{
    int plain = mutator->old->ntokens - SYMBOL_UNDEFINED - 1;
    SymbolId token = plain ? SYMBOL_UNDEFINED + 1 + pick(mutator, plain) : SYMBOL_ERROR;
    return selects_start(mutator->old, token) ? SYMBOL_ERROR : token;
}

static SymbolId pick_nonterminal(Mutator *mutator)
{
    int rule = pick_rule(mutator);
    return mutator->draft.rules.at[rule].lhs;
}

static void remove_rule(Draft *draft, int rule)
{
    draft->rules.len--;
    memmove(&draft->rules.at[rule], &draft->rules.at[rule + 1],
            (draft->rules.len - rule) * sizeof(Rule));
}

/* A copy of `host`, with `count` of its symbols from `place` on replaced by `middle`. */
static Rule spliced(Draft *draft, Rule host, int place, int count, IdList middle)
{
    IntVec rhs = {0};
    ids_append(draft->arena, &rhs, (IdList){host.rhs, place});
    ids_append(draft->arena, &rhs, middle);
    ids_append(draft->arena, &rhs, (IdList){host.rhs + place + count, host.length - place - count});
    host.rhs = rhs.at;
    host.length = rhs.len;
    return host;
}

static void drop_rule(Mutator *mutator)
{
    if (mutator->draft.rules.len > 4)
        remove_rule(&mutator->draft, pick_rule(mutator));
}

static void add_rule(Mutator *mutator)
{
    SymbolId rhs[3];
    int length = pick(mutator, 4);
    for (int i = 0; i < length; i++)
        rhs[i] = pick(mutator, 2) ? pick_token(mutator) : pick_nonterminal(mutator);
    draft_rule(&mutator->draft, pick_nonterminal(mutator), rhs, length);
}

static void change_precedence(Mutator *mutator)
{
    Symbol *token = &mutator->draft.symbols.at[pick_token(mutator)];
    token->precedence = pick(mutator, 4);
    token->assoc = token->precedence ? ASSOC_LEFT + pick(mutator, 4) : ASSOC_NONE;
}

static void change_prec(Mutator *mutator)
{
    int rule = pick_rule(mutator);
    mutator->draft.rules.at[rule].prec = pick_token(mutator);
}

static void change_ranking(Mutator *mutator)
{
    int rule = pick_rule(mutator);
    mutator->draft.rules.at[rule].dprec = pick(mutator, 4);
}

static void change_parser(Mutator *mutator)
{
    if (pick(mutator, 2))
        mutator->draft.declared.glr ^= true;
    else
        mutator->draft.declared.lr_type = pick(mutator, 3);
}

static void reorder(Mutator *mutator)
{
    int one = pick_rule(mutator), other = pick_rule(mutator);
    Rule *rules = mutator->draft.rules.at, moved = rules[one];
    rules[one] = rules[other];
    rules[other] = moved;
}

static void rename_symbol(Mutator *mutator)
{
    Symbol *symbol = &mutator->draft.symbols.at[pick_nonterminal(mutator)];
    symbol->name = symbol->identifier = arena_printf(mutator->draft.arena, "%s_", symbol->name);
}

static void inline_use(Mutator *mutator)
{
    Draft *draft = &mutator->draft;
    int id = pick_rule(mutator), count = draft->rules.len;
    Rule host = draft->rules.at[id];
    int place = host.length ? pick(mutator, host.length) : 0;
    if (!host.length || draft->symbols.at[host.rhs[place]].token)
        return;
    for (int i = 0; i < count; i++) {
        Rule inner = draft->rules.at[i];
        if (inner.lhs == host.rhs[place])
            VEC_PUSH(draft->arena, draft->rules,
                     spliced(draft, host, place, 1, (IdList){inner.rhs, inner.length}));
    }
    remove_rule(draft, id);
}

static void extract(Mutator *mutator)
{
    Draft *draft = &mutator->draft;
    int id = pick_rule(mutator);
    Rule host = draft->rules.at[id];
    int place = pick(mutator, host.length + 1), count = pick(mutator, host.length - place + 1);
    SymbolId helper =
        draft_symbol(draft, arena_printf(draft->arena, "h%d", draft->symbols.len), false);
    draft_rule(draft, helper, host.rhs + place, count);
    draft->rules.at[id] = spliced(draft, host, place, count, (IdList){&helper, 1});
}

/* A copy of a nonterminal takes over some of its uses. */
static void copy_symbol(Mutator *mutator)
{
    Draft *draft = &mutator->draft;
    SymbolId symbol = pick_nonterminal(mutator);
    SymbolId copy =
        draft_symbol(draft, arena_printf(draft->arena, "c%d", draft->symbols.len), false);
    for (int id = 0, count = draft->rules.len; id < count; id++)
        if (draft->rules.at[id].lhs == symbol)
            draft_rule(draft, copy, draft->rules.at[id].rhs, draft->rules.at[id].length);
    for (Rule *rule = draft->rules.at; rule != VEC_END(draft->rules); rule++)
        for (int i = 0; i < rule->length && rule->lhs != grammar_accept(mutator->old); i++)
            if (rule->rhs[i] == symbol && pick(mutator, 2))
                *rule = spliced(draft, *rule, i, 1, (IdList){&copy, 1});
}

typedef void Mutation(Mutator *);

/* The first keep the rules, and the last only rearrange them. */
static Mutation *const mutations[] = {change_precedence, change_prec, change_ranking, change_parser,
                                      drop_rule,         add_rule,    reorder,        rename_symbol,
                                      inline_use,        extract};
enum { DECLARATION_MUTATIONS = 4, FIRST_REFACTORING = 6 };

static Mutator mutator_of(Arena *arena, const Grammar *old, Random *random)
{
    Mutator mutator = {{arena, .start = old->start, .declared = old->declared}, old, random};
    for (SymbolId symbol = 0; symbol < old->nsymbols; symbol++)
        VEC_PUSH(arena, mutator.draft.symbols, old->symbols[symbol]);
    for (RuleId rule = 0; rule < old->nrules; rule++)
        VEC_PUSH(arena, mutator.draft.rules, old->rules[rule]);
    return mutator;
}

static const Tables *tables_of_draft(Draft *draft)
{
    const Grammar *new = grammar_build(draft, NULL);
    return new ? tables_build(draft->arena, new, (TableOptions){.type = new->declared.lr_type})
               : NULL;
}

static const Tables *mutated(Arena *arena, const Grammar *old, Random *random, int first, int end)
{
    Mutator mutator = mutator_of(arena, old, random);
    for (int count = 1 + pick(&mutator, 3); count > 0; count--)
        mutations[first + pick(&mutator, end - first)](&mutator);
    return tables_of_draft(&mutator.draft);
}

/* Put `action` after some symbols of the rules.  It is a token until with_actions is applied, so
 * that an edit copies it as it would copy the text of an action. */
static SymbolId place_actions(Mutator *mutator)
{
    Draft *draft = &mutator->draft;
    SymbolId action = draft_symbol(draft, "ACTION", true);
    for (Rule *rule = draft->rules.at; rule != VEC_END(draft->rules); rule++)
        for (int i = rule->length; i > 0 && rule->lhs != grammar_accept(mutator->old); i--)
            if (pick(mutator, 2))
                *rule = spliced(draft, *rule, i, 0, (IdList){&action, 1});
    return action;
}

/* The tables, with each use of `action` as a mid-rule action of its own. */
static const Tables *with_actions(Draft draft, SymbolId action)
{
    draft.symbols.at = COPY_ARRAY(draft.arena, draft.symbols.at, draft.symbols.len);
    draft.rules.at = COPY_ARRAY(draft.arena, draft.rules.at, draft.rules.len);
    draft.symbols.cap = draft.symbols.len;
    draft.rules.cap = draft.rules.len;
    for (int id = 0; id < draft.rules.len; id++)
        for (int i = 0; i < draft.rules.at[id].length; i++) {
            if (draft.rules.at[id].rhs[i] != action)
                continue;
            SymbolId own =
                draft_symbol(&draft, arena_printf(draft.arena, "$@%d", draft.symbols.len), false);
            draft.symbols.at[own].midrule = true;
            draft_rule(&draft, own, NULL, 0);
            draft.rules.at[id] = spliced(&draft, draft.rules.at[id], i, 1, (IdList){&own, 1});
        }
    return tables_of_draft(&draft);
}

typedef struct {
    Arena *arena;
    Cells *cells;
    bool same_rules;
    int shortest[CHANGE_KINDS]; /* -1 if there is none. */
} BruteForce;

static bool phrases_cross(Arena *arena, const Cells *cells, const ParserOutcome *outcomes)
{
    Tree old =
        tree_from_derivation(arena, cells->tables[BEFORE]->grammar, outcomes[BEFORE].derivation);
    Tree new =
        tree_from_derivation(arena, cells->tables[AFTER]->grammar, outcomes[AFTER].derivation);
    for (const TreeNode *a = old.at; a != VEC_END(old); a++)
        for (const TreeNode *b = new.at; b != VEC_END(new); b++)
            if ((a->begin < b->begin && b->begin < a->end && a->end < b->end) ||
                (b->begin < a->begin && a->begin < b->end && b->end < a->end))
                return true;
    return false;
}

/* Two facts about readings need nothing of the code under test: phrases that cross are a change,
 * and so is any difference at all if the rules are the same. */
static void check_reading(const BruteForce *force, Arena *arena, const ParserChange *change,
                          bool differs)
{
    const ParserOutcome *old = &change->outcomes[BEFORE], *new = &change->outcomes[AFTER];
    if (!old->accepted || !new->accepted || old->merges || new->merges)
        return;
    bool equal = ids_equal((IdList){old->derivation.steps, old->derivation.length},
                           (IdList){new->derivation.steps, new->derivation.length});
    CU_ASSERT(!force->same_rules || differs != equal);
    CU_ASSERT(differs || !phrases_cross(arena, force->cells, change->outcomes));
}

/* Sentences by rising length.  One that both parsers give up on before its end is not extended. */
static void try_all(BruteForce *force)
{
    VEC(IdList) queue = {0};
    VEC_PUSH(force->arena, queue, (IdList){0});
    for (int i = 0; i < queue.len && i < MOST_SENTENCES; i++) {
        IdList tokens = queue.at[i];
        Arena *scratch = arena_child(force->arena);
        ParserChange change;
        bool differs = replay_sentence(scratch, force->cells, tokens, false, &change),
             viable = false;
        check_reading(force, scratch, &change, differs);
        if (differs && force->shortest[change.kind] < 0)
            force->shortest[change.kind] = tokens.len;
        for (Version version = BEFORE; version < VERSIONS; version++)
            viable |= change.outcomes[version].error_index >= tokens.len;
        arena_free(scratch);
        for (JointToken token = SYMBOL_ERROR;
             viable && tokens.len < LONGEST && token < force->cells->matching->ntokens; token++) {
            IntVec longer = {0};
            ids_append(force->arena, &longer, tokens);
            VEC_PUSH(force->arena, longer, token);
            if (token != SYMBOL_UNDEFINED)
                VEC_PUSH(force->arena, queue, ids_of(&longer));
        }
    }
}

static void complain(Arena *arena, const char *what, uint64_t seed, const Tables *old,
                     const Tables *new)
{
    Text text = {.arena = arena};
    grammar_write(&text, old->grammar);
    text_puts(&text, "--- became ---\n");
    grammar_write(&text, new->grammar);
    fprintf(stderr, "\nseed %llu: %s\n%s", (unsigned long long)seed, what, text_string(&text));
    CU_FAIL("the comparison is wrong");
}

typedef struct {
    int verdicts[COMPARISON_UNDECIDED + 1];
    int found, as_short; /* Kinds of change that both found; those with an example as short. */
} ComparisonTally;

static void check_pair(Arena *arena, uint64_t seed, const Tables *old, const Tables *new,
                       CompareOptions options, ComparisonTally *tally, bool same_rules)
{
    Budget budget = {.limit = TICKS}, plenty = {.limit = INT64_MAX};

    const Comparison *comparison = compare_parsers(arena, old, new, &options, &budget);
    BruteForce force = {
        arena, cells_new(arena, comparison->matching, old, new, &plenty), same_rules, {-1, -1, -1}};
    try_all(&force);
    tally->verdicts[comparison->verdict]++;
    for (ChangeKind kind = 0; kind < CHANGE_KINDS; kind++) {
        const ParserChange *example = comparison_first(comparison, kind);
        if (comparison->ruled_out[kind] && (example || force.shortest[kind] >= 0))
            complain(arena, "a change was ruled out, but there is one", seed, old, new);
        if (example && force.shortest[kind] >= 0) {
            tally->found++;
            tally->as_short += example->outcomes[BEFORE].sentence.length <= force.shortest[kind];
        }
    }
    bool plain = !old->nconflicts && !old->nresolutions && !new->nconflicts && !new->nresolutions;
    if (plain && same_rules && comparison->verdict != COMPARISON_SAME)
        complain(arena, "an edit that changes nothing was not proved to", seed, old, new);
}

static void run_edits(Arena *arena, int first, int end, int cases)
{
    ComparisonTally tally = {0};
    for (uint64_t seed = 1; seed <= (uint64_t)test_cases(cases); seed++) {
        Arena *scratch = arena_child(arena);
        Random random = {seed * 31 + first};
        GrammarShape shape = {.precedence = seed % 4 != 0, .extras = seed % 3 == 0};
        const Tables *old = tables_from(scratch, seed % 7 ? random_grammar(scratch, seed, shape)
                                                          : tangled_grammar(scratch, seed));
        const Tables *new = mutated(scratch, old->grammar, &random, first, end);
        if (new)
            check_pair(scratch, seed, old, new, (CompareOptions){.ignore_gained = seed % 5 == 0},
                       &tally, end <= DECLARATION_MUTATIONS);
        arena_free(scratch);
    }
    int all = tally.verdicts[0] + tally.verdicts[1] + tally.verdicts[2];
    printf("\n%d same, %d different, %d undecided; %d of %d examples are the shortest\n",
           tally.verdicts[0], tally.verdicts[1], tally.verdicts[2], tally.as_short, tally.found);
    CU_ASSERT(tally.verdicts[COMPARISON_UNDECIDED] <= 2 + all / 12);
    CU_ASSERT(tally.as_short + 2 >= tally.found * 9 / 10);
    CU_ASSERT(all < 50 ||
              (tally.verdicts[COMPARISON_SAME] && tally.verdicts[COMPARISON_DIFFERENT]));
}

static void edits_to_declarations(Arena *arena)
{
    run_edits(arena, 0, DECLARATION_MUTATIONS, 400);
}

static void refactorings(Arena *arena)
{
    run_edits(arena, FIRST_REFACTORING, COUNT_OF(mutations), 400);
}

static void edits_of_all_kinds(Arena *arena)
{
    run_edits(arena, 0, COUNT_OF(mutations), 400);
}

/* One token stands for a new keyword and another for the identifier, and some of the rules with one
 * symbol for name rules. */
static void keywords_taken_for_names(Arena *arena)
{
    ComparisonTally tally = {0};
    for (uint64_t seed = 1; seed <= (uint64_t)test_cases(300); seed++) {
        Arena *scratch = arena_child(arena);
        const Tables *tables = tables_from(
            scratch, random_grammar(scratch, seed, (GrammarShape){.precedence = seed % 2}));
        const Grammar *grammar = tables->grammar;
        Mutator mutator = {.old = grammar, .random = &(Random){seed}};
        bool *name_rules = NEW_ARRAY(scratch, bool, grammar->nrules);
        for (RuleId rule = 0; rule < grammar->nrules; rule++)
            name_rules[rule] = grammar->rules[rule].length == 1 && pick(&mutator, 4);
        CompareOptions options = {.name_rules = {name_rules, name_rules},
                                  .keyword = pick_token(&mutator)};
        options.identifier = pick_token(&mutator);
        if (options.keyword != options.identifier)
            check_pair(scratch, seed, tables, tables, options, &tally, false);
        arena_free(scratch);
    }
    CU_ASSERT(tally.verdicts[COMPARISON_DIFFERENT] > 4 * tally.verdicts[COMPARISON_UNDECIDED]);
}

/* With no conflict in either version each sentence has one tree, which a refactoring keeps.  The
 * exceptions are a rule that is inlined and then cut in another place, which does group the tokens
 * differently, and an empty rule that is inlined next to another use of itself. */
static void refactorings_without_conflicts_are_proved(Arena *arena)
{
    int tried = 0, proved = 0;
    for (uint64_t seed = 1; seed <= (uint64_t)test_cases(4000); seed++) {
        Arena *scratch = arena_child(arena);
        Random random = {seed};
        const Tables *old = tables_from(scratch, random_grammar(scratch, seed, (GrammarShape){0}));
        const Tables *new = old->nconflicts ? NULL
                                            : mutated(scratch, old->grammar, &random,
                                                      FIRST_REFACTORING, COUNT_OF(mutations));
        if (new && !new->nconflicts) {
            Budget budget = {.limit = TICKS};
            const Comparison *comparison =
                compare_parsers(scratch, old, new, &(CompareOptions){0}, &budget);
            CU_ASSERT(!comparison_first(comparison, CHANGE_LOST));
            CU_ASSERT(!comparison_first(comparison, CHANGE_GAINED));
            proved += comparison->verdict == COMPARISON_SAME;
            tried++;
        }
        arena_free(scratch);
    }
    CU_ASSERT(tried > 0 && proved >= tried - tried / 200);
}

static void edits_around_mid_rule_actions(Arena *arena)
{
    ComparisonTally tally = {0};
    for (uint64_t seed = 1; seed <= (uint64_t)MAX(test_cases(100), 20); seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = random_grammar(scratch, seed, (GrammarShape){.precedence = seed % 4});
        Mutator mutator = mutator_of(scratch, tables_from(scratch, text)->grammar, &(Random){seed});
        SymbolId action = place_actions(&mutator);
        const Tables *old = with_actions(mutator.draft, action);
        int edit = pick(&mutator, COUNT_OF(mutations));
        mutations[edit](&mutator);
        const Tables *new = with_actions(mutator.draft, action);
        if (new)
            check_pair(scratch, seed, old, new, (CompareOptions){0}, &tally,
                       edit < DECLARATION_MUTATIONS);
        arena_free(scratch);
    }
    CU_ASSERT(tally.verdicts[COMPARISON_SAME] > tally.verdicts[COMPARISON_UNDECIDED]);
}

/* Only such a nonterminal can stand next to itself without a conflict. */
static bool has_marker(const Grammar *grammar)
{
    for (SymbolId symbol = grammar->ntokens; symbol < grammar->nsymbols; symbol++)
        if (!grammar->symbols[symbol].midrule &&
            !bits_any(grammar_first(grammar, symbol), grammar->token_words))
            return true;
    return false;
}

/* Neither version has a conflict, so both run the same actions at the same places. */
static void rules_with_actions_can_be_split(Arena *arena)
{
    static Mutation *const splits[] = {inline_use, copy_symbol, rename_symbol, reorder};
    int tried = 0;
    for (uint64_t seed = 1; seed <= (uint64_t)test_cases(4000); seed++) {
        Arena *scratch = arena_child(arena);
        const Tables *plain =
            tables_from(scratch, random_grammar(scratch, seed, (GrammarShape){0}));
        Mutator start = mutator_of(scratch, plain->grammar, &(Random){seed});
        SymbolId action = place_actions(&start);
        const Tables *old = plain->nconflicts ? plain : with_actions(start.draft, action);
        for (int i = 0; i < 4 && !old->nconflicts && !has_marker(old->grammar); i++) {
            splits[pick(&start, COUNT_OF(splits))](&start);
            const Tables *new = with_actions(start.draft, action);
            for (int way = 0; way < 2 && !new->nconflicts; way++, tried++) {
                const Tables *from = way ? new : old, *to = way ? old : new;
                Budget budget = {.limit = TICKS};
                if (compare_parsers(scratch, from, to, &(CompareOptions){0}, &budget)->changes.len)
                    complain(scratch, "a split was taken for a change", seed, from, to);
            }
        }
        arena_free(scratch);
    }
    CU_ASSERT(tried > 0);
}

int main(void)
{
    static const Test tests[] = {TEST(edits_to_declarations),
                                 TEST(refactorings),
                                 TEST(edits_of_all_kinds),
                                 TEST(keywords_taken_for_names),
                                 TEST(refactorings_without_conflicts_are_proved),
                                 TEST(edits_around_mid_rule_actions),
                                 TEST(rules_with_actions_can_be_split)};
    return run_tests("compare_random", tests, COUNT_OF(tests));
}

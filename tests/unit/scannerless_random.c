/* The verdicts on random grammars with pragmas, held against a brute-force count of their trees. */
#include "engines/check.h"
#include "engines/scannerless/char_filter.h"
#include "engines/table.h"
#include "grammar/scannerless/lower.h"
#include "grammar/scannerless/spell.h"
#include "scannerless_model.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"
#include "yacc-frontend/reader.h"

#include <stdio.h>

enum { BRUTE_LENGTH = 5 };

typedef struct {
    Arena *arena;
    uint64_t seed;
    const char *text;
    Model *model;
    const Grammar *grammar;
    int shortest;
    Verdict *claims; /* By conflict, from all the engines so far. */
} Case;

static void expect(const Case *c, bool holds, const char *claim, uint32_t engines)
{
    CU_ASSERT(holds);
    if (!holds)
        fprintf(stderr, "\nseed %d, engines %#x: not so that %s\n%s", (int)c->seed, engines, claim,
                c->text);
}

static const char *witness_text(Arena *arena, const Grammar *grammar, const Witness *witness)
{
    if (is_scannerless(grammar))
        return spell_text(arena, grammar, witness->sentence, witness->length);
    char *text = NEW_ARRAY(arena, char, witness->length + 1);
    for (int i = 0; i < witness->length; i++)
        text[i] = symbol_name(grammar, witness->sentence[i])[1];
    return text;
}

/* Returns the length of the shortest witness, or -1. */
static int judge(Case *c, Settings settings, Verdict *verdict)
{
    const Analysis *analysis = check_grammar(c->arena, c->grammar, &settings);
    int shortest = -1, nconflicts = analysis->tables ? analysis->tables->nconflicts : 0;
    c->claims = c->claims ? c->claims : NEW_ARRAY(c->arena, Verdict, nconflicts);
    for (ConflictId k = 0; k < nconflicts; k++) {
        const ConflictResult *outcome = &analysis->outcomes[k];
        if (outcome->verdict != VERDICT_UNDECIDED) {
            expect(c, c->claims[k] == VERDICT_UNDECIDED || c->claims[k] == outcome->verdict,
                   "the engines agree on each conflict", settings.engines);
            c->claims[k] = outcome->verdict;
        }
        const Witness *witness = outcome->witness;
        if (witness && witness->length <= MODEL_LONGEST)
            expect(c, model_count(c->model, witness_text(c->arena, analysis->grammar, witness)) > 1,
                   "a witness is ambiguous", settings.engines);
        if (witness && (shortest < 0 || witness->length < shortest))
            shortest = witness->length;
    }
    expect(c, analysis->verdict != VERDICT_HARMLESS || c->shortest < 0,
           "a proved grammar is unambiguous", settings.engines);
    *verdict = analysis->verdict;
    return shortest;
}

static Verdict judge_all(Case *c)
{
    Verdict verdict = VERDICT_UNDECIDED, other = VERDICT_UNDECIDED;
    Settings quick = {.effort = EFFORT_QUICK};
    judge(c, quick, &verdict);
    for (int filtered = 0; filtered < 2; filtered++) {
        Settings pda = {
            .engines = 1U << ENGINE_PDA, .length = BRUTE_LENGTH, .no_filter = !filtered};
        expect(c, judge(c, pda, &other) == c->shortest, "the generator finds a shortest ambiguity",
               pda.engines);
    }
    quick.engines = 1U << ENGINE_NU;
    quick.precision = (Precision)(c->seed % (PRECISION_LR1 + 1));
    judge(c, quick, &other);
    quick.precision = PRECISION_AUTO;
    /* The rest would take long to give up, so they take turns, and skip what is undecided. */
    quick.engines = 1U << ENGINE_PAIRED;
    quick.no_filter = verdict == VERDICT_AMBIGUOUS && c->seed % 2;
    if (verdict != VERDICT_UNDECIDED)
        judge(c, quick, &other);
    quick.engines = 1U << c->seed / 8 % ENGINE_COUNT;
    quick.length = BRUTE_LENGTH;
    if (verdict != VERDICT_UNDECIDED && c->seed % 8 == 0)
        judge(c, quick, &other);
    if (verdict == VERDICT_UNDECIDED && c->shortest >= 0)
        judge(c, (Settings){0}, &verdict);
    expect(c, verdict == VERDICT_AMBIGUOUS || c->shortest < 0, "a short ambiguity is found", 0);
    return verdict;
}

static void try_grammars(Arena *arena, bool scannerless, int count)
{
    int verdicts[3] = {0}, valid = 0;
    for (int seed = 0; seed < count; seed++) {
        Case c = {arena_child(arena), .seed = seed};
        c.model = model_new(c.arena, c.seed, scannerless);
        c.text = model_text(c.model);
        ReadErrors errors = {0};
        Source *source = source_decode(c.arena, "random.y", c.text, strlen(c.text), &errors);
        c.grammar = read_grammar(c.arena, source, NULL, &errors);
        if (model_is_circular(c.model)) {
            expect(&c, !c.grammar, "a circular reject is an error", 0);
        } else if (!c.grammar) {
            expect(&c, strstr(errors.at[0].message, "sentence"), "the grammar is valid", 0);
        } else {
            c.shortest = model_shortest_ambiguity(c.model, BRUTE_LENGTH);
            verdicts[judge_all(&c)]++;
            valid++;
        }
        arena_free(c.arena);
    }
    printf("%d unambiguous, %d ambiguous, %d undecided: ", verdicts[VERDICT_HARMLESS],
           verdicts[VERDICT_AMBIGUOUS], verdicts[VERDICT_UNDECIDED]);
    CU_ASSERT(count < 200 || verdicts[VERDICT_AMBIGUOUS] > valid / 10);
    CU_ASSERT(count < 200 || verdicts[VERDICT_UNDECIDED] < valid / 10);
}

static void scannerless_verdicts_agree_with_the_count(Arena *arena)
{
    try_grammars(arena, true, test_cases(240));
}

static void token_verdicts_agree_with_the_count(Arena *arena)
{
    try_grammars(arena, false, test_cases(100));
}

static void check_char_filter(const Case *c, const Tables *tables, const Truth *truth,
                              UnfoldLevel unfolding, Precision precision)
{
    Budget budget = {.limit = 5000000};
    CharFilter char_filter;
    if (!char_filter_make(&char_filter, c->arena, tables, unfolding, precision, &budget,
                          budget.limit) ||
        !char_filter.pairs)
        return;
    int words = bits_words(tables->grammar->nrules);
    Word *harmless = bits_new(c->arena, words);
    char_filter_harmless(c->arena, &char_filter, harmless);
    expect(c, !bits_meet(harmless, truth->not_harmless, words), "harmless rules are so", unfolding);
    for (ConflictId k = 0; k < tables->nconflicts; k++) {
        bool suspect = unfolding == UNFOLD_NOTHING
                           ? char_filter_suspects(&char_filter, &tables->conflicts[k])
                           : char_filter.pairs->ambiguous;
        expect(c, suspect || truth->shortest[k] < 0, "harmless conflicts are so", unfolding);
    }
}

/* The oracle of the other engines knows no pragmas, but it does know which rules are harmless. */
static void the_filter_keeps_its_promise(Arena *arena)
{
    for (int seed = 0; seed < test_cases(200); seed++) {
        Case c = {arena_child(arena), .seed = seed};
        c.text = seed % 3 ? random_grammar(c.arena, c.seed, (GrammarShape){seed % 3 == 2, true})
                          : tangled_grammar(c.arena, c.seed);
        const Tables *tables = tables_from(c.arena, c.text);
        const Truth *truth = brute_force(c.arena, tables, 6);
        for (UnfoldLevel unfolding = UNFOLD_NOTHING; unfolding <= UNFOLD_PHRASES; unfolding++)
            for (Precision precision = PRECISION_SLR1; precision <= PRECISION_LR1; precision++)
                check_char_filter(&c, tables, truth, unfolding, precision);
        arena_free(c.arena);
    }
}

int main(void)
{
    static const Test tests[] = {
        TEST(scannerless_verdicts_agree_with_the_count),
        TEST(token_verdicts_agree_with_the_count),
        TEST(the_filter_keeps_its_promise),
    };
    return run_tests("scannerless_random", tests, COUNT_OF(tests));
}

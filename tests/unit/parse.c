/* The parsers of src/parse, held against a search that follows every stack on its own. */
#include "base/random.h"
#include "parse/general.h"
#include "parse/tree.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"
#include "verify/replay.h"

#include <stdio.h>

enum { LONGEST = 5, DEEPEST = 14, MOST_STEPS = 60, MOST_VISITS = 20000 };

typedef struct {
    const Tables *tables;
    Sentence sentence;
    int parses, farthest, visits;
    bool cut; /* Some run was not followed to its end. */
} Runs;

/* NOLINTNEXTLINE(misc-no-recursion): MOST_STEPS bounds it. */
static void follow(Runs *runs, const StateId *stack, int depth, int position, int steps)
{
    const State *top = &runs->tables->states[stack[depth - 1]];
    SymbolId token = sentence_token(runs->sentence, position);
    runs->farthest = MAX(runs->farthest, position);
    runs->parses += top->accepting;
    if (depth == DEEPEST || steps == MOST_STEPS || ++runs->visits > MOST_VISITS) {
        runs->cut = true;
        return;
    }
    for (int i = -1; i < top->nreductions && !top->accepting; i++) {
        Action action = i < 0 ? ACTION_SHIFT : top->reductions[i].rule;
        if (!tables_allow(runs->tables, stack[depth - 1], token, action))
            continue;
        const Rule *rule = i < 0 ? NULL : &runs->tables->grammar->rules[action];
        int left = depth - (rule ? rule->length : 0);
        StateId next[DEEPEST];
        memcpy(next, stack, left * sizeof *next);
        next[left] = tables_goto(runs->tables, stack[left - 1], rule ? rule->lhs : token);
        follow(runs, next, left + 1, position + !rule, steps + 1);
    }
}

static Runs all_runs(const Tables *tables, Sentence sentence)
{
    Runs runs = {tables, .sentence = sentence};
    follow(&runs, &(StateId){0}, 1, 0, 0);
    return runs;
}

static bool expects_truly(Arena *arena, const Tables *tables, Sentence sentence, SyntaxError error,
                          bool deterministic)
{
    SymbolId tokens[LONGEST + 1];
    memcpy(tokens, sentence.tokens, error.position * sizeof *tokens);
    for (SymbolId token = 0; token < tables->grammar->ntokens; token++) {
        tokens[error.position] = token;
        Sentence longer = {tokens, error.position + 1};
        Runs runs = all_runs(tables, longer);
        Moves moves = {0};
        if (deterministic && run_deterministic(arena, tables, longer, &moves) != RUN_UNKNOWN) {
            runs = (Runs){0};
            for (int i = 0; i < moves.len; i++)
                runs.farthest += moves.at[i].action == ACTION_SHIFT;
        } else if (deterministic || runs.cut) {
            continue;
        }
        if (token != SYMBOL_ERROR &&
            bits_has(error.expected, token) != (runs.farthest > error.position))
            return false;
    }
    return true;
}

static bool forest_is_true(Arena *arena, const Tables *tables, const Runs *runs,
                           const ParseForest *forest)
{
    Budget budget = {.limit = 1000000};
    Derivations parses = forest_parses(arena, forest, 4, &budget);
    if (runs->cut ? runs->parses > 1 && parses.len < 2 : (parses.len > 1) != (runs->parses > 1))
        return false;
    for (int i = 0; i < parses.len; i++) {
        Moves moves = moves_of_derivation(arena, tables, runs->sentence, parses.at[i]);
        Move last = VEC_LAST(moves);
        Witness witness = {
            runs->sentence.tokens, runs->sentence.length,
            .parses = {reductions_of(arena, parses.at[0]), reductions_of(arena, parses.at[i])}};
        if (!tables->states[tables_goto(tables, last.state, last.token)].accepting ||
            (i > 0 && !witness_replay(arena, tables, &witness)))
            return false;
    }
    return parses.len > 0;
}

static bool parsers_agree(Arena *arena, const Tables *tables, Sentence sentence, int seen[3])
{
    Runs runs = all_runs(tables, sentence);
    Budget budget = {.limit = 1000000};
    GeneralParse parse =
        parse_general(arena, tables, sentence,
                      (GeneralOptions){.want_forest = true, .want_expected = true}, &budget);
    Moves moves = {0};
    RunResult alone = run_deterministic(arena, tables, sentence, &moves);
    seen[MIN(runs.parses, 2)]++;
    if ((alone == RUN_REJECTED || alone == RUN_FORBIDDEN) &&
        !expects_truly(arena, tables, sentence, error_after(arena, tables, &moves), true))
        return false;
    if (parse.result == RUN_ACCEPTED)
        return (runs.cut || runs.parses) && forest_is_true(arena, tables, &runs, parse.forest);
    return alone != RUN_ACCEPTED && parse.result != RUN_UNKNOWN && !runs.parses &&
           (runs.cut || parse.error.position == runs.farthest) &&
           expects_truly(arena, tables, sentence, parse.error, false);
}

static void random_grammars(Arena *arena)
{
    int seen[3] = {0};
    for (int seed = 0; seed < test_cases(400) || !seen[2]; seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = random_grammar(scratch, seed, (GrammarShape){seed % 2, seed % 3 == 0});
        const Tables *tables = tables_from(scratch, text);
        Random random = {seed};
        for (int tries = 0; tries < 30; tries++) {
            SymbolId tokens[LONGEST];
            Sentence sentence = {tokens, tries % (LONGEST + 1)};
            for (int i = 0; i < sentence.length; i++)
                tokens[i] = SYMBOL_UNDEFINED + random_below(&random, tables->grammar->ntokens - 2);
            bool agree = parsers_agree(scratch, tables, sentence, seen);
            if (!agree)
                printf("seed %d, %s:\n%s", seed,
                       symbols_text(scratch, tables->grammar, (IdList){tokens, sentence.length}, 9),
                       text);
            CU_ASSERT_FATAL(agree);
        }
        arena_free(scratch);
    }
    CU_ASSERT(seen[0] && seen[1]);
}

static int64_t ticks_for_list(Arena *arena, const Tables *tables, int length)
{
    SymbolId *tokens = NEW_ARRAY(arena, SymbolId, length);
    for (int i = 0; i < length; i++)
        tokens[i] = grammar_find(tables->grammar, "'x'");
    Budget budget = {.limit = INT64_MAX / 4};
    CU_ASSERT_EQUAL(run_generalized(arena, tables, (Sentence){tokens, length}, &budget),
                    RUN_ACCEPTED);
    return budget.spent;
}

static void right_recursion_takes_linear_work(Arena *arena)
{
    const Tables *tables = tables_from(arena, "%%\nlist: 'x' list | 'x';");
    CU_ASSERT(ticks_for_list(arena, tables, 10000) < 11 * ticks_for_list(arena, tables, 1000));
}

int main(void)
{
    const Test tests[] = {TEST(random_grammars), TEST(right_recursion_takes_linear_work)};
    return run_tests("parse", tests, COUNT_OF(tests));
}

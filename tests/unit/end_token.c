/* Rules that name the end of the input, which a lexer returns as often as it is asked. */
#include "base/random.h"
#include "engines/check.h"
#include "engines/table.h"
#include "tests/support/unit.h"

enum { MAX_STEPS = 12, MAX_LENGTH = 3 };

/* All runs of a parser on one input. */
typedef struct {
    const Tables *tables;
    SymbolId input[MAX_LENGTH];
    int length;
    bool *ambiguous; /* By conflict. */
    int uneven;      /* How often two parses read different numbers of $end. */
} Runs;

typedef struct {
    StateId states[MAX_STEPS + 1];
    int top, position, steps;
} RunStack;

/* The numbers of tokens after which this stack can be accepted, as bits. */
/* NOLINTNEXTLINE(misc-no-recursion): MAX_STEPS bounds it. */
static unsigned accepted_at(Runs *runs, const RunStack *stack)
{
    const Tables *tables = runs->tables;
    StateId state = stack->states[stack->top];
    SymbolId token = stack->position < runs->length ? runs->input[stack->position] : SYMBOL_END;
    if (tables->states[state].accepting || stack->steps == MAX_STEPS)
        return (unsigned)tables->states[state].accepting << stack->position;
    unsigned all = 0;
    for (Action action = ACTION_SHIFT; action < tables->grammar->nrules; action++) {
        if (!tables_allow(tables, state, token, action))
            continue;
        Step step = action == ACTION_SHIFT ? shift_step(token) : action;
        RunStack next = *stack;
        next.top -= step_pops(tables->grammar, step) - 1;
        next.states[next.top] =
            tables_goto(tables, next.states[next.top - 1], step_symbol(tables->grammar, step));
        next.position += action == ACTION_SHIFT;
        next.steps++;
        unsigned found = accepted_at(runs, &next);
        if (found && all)
            runs->ambiguous[tables_conflict(tables, state, token)] = true;
        runs->uneven += found && all && !(found & all);
        all |= found;
    }
    return all;
}

static const char *grammar_with_end(Arena *arena, uint64_t seed)
{
    static const char *const symbols[] = {"s", "a", "b", "a", "b", "X", "Y", "END", "END"};
    Random random = {seed};
    Text text = {.arena = arena};
    text_puts(&text, "%token END 0 X Y %% s: a; a: X; b: Y;");
    for (int rule = 0; rule < 4; rule++) {
        text_printf(&text, " %s:", symbols[rule % 3]);
        for (int length = random_below(&random, 4); length > 0; length--)
            text_printf(&text, " %s", symbols[random_below(&random, COUNT_OF(symbols))]);
        text_puts(&text, ";");
    }
    return text_string(&text);
}

static void no_prover_overlooks_a_parse_that_reads_the_end_again(Arena *arena)
{
    static const EngineId provers[] = {ENGINE_PAIRED, ENGINE_LOCKSTEP, ENGINE_LRK,
                                       ENGINE_NU,     ENGINE_ACLA,     ENGINE_EARLEY};
    int uneven = 0, proofs = 0, cases = test_cases(200);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        const Tables *tables = tables_from(scratch, grammar_with_end(scratch, seed));
        Runs runs = {tables, .ambiguous = NEW_ARRAY(scratch, bool, tables->nconflicts)};
        for (runs.length = 0; runs.length <= MAX_LENGTH; runs.length++)
            for (int choice = 0; choice < 1 << runs.length; choice++) {
                for (int i = 0; i < runs.length; i++)
                    runs.input[i] = grammar_find(tables->grammar, choice >> i & 1 ? "X" : "Y");
                accepted_at(&runs, &(RunStack){0});
            }
        uneven += runs.uneven > 0;
        for (int i = 0; i < COUNT_OF(provers); i++) {
            Settings settings = {.engines = 1U << provers[i], .max_ticks = 30000};
            const ConflictResult *outcomes = check_tables(scratch, tables, &settings)->outcomes;
            for (ConflictId c = 0; c < tables->nconflicts; c++) {
                CU_ASSERT_FATAL(outcomes[c].verdict != VERDICT_HARMLESS || !runs.ambiguous[c]);
                proofs += outcomes[c].verdict == VERDICT_HARMLESS;
            }
        }
        arena_free(scratch);
    }
    CU_ASSERT(cases < 200 || (uneven > cases / 20 && proofs > cases / 4));
}

static Verdict verdict_of(Arena *arena, uint32_t engines, const char *rules)
{
    const Tables *tables = tables_from(arena, arena_printf(arena, "%%token END 0 %%%% %s", rules));
    CU_ASSERT(tables->nconflicts > 0);
    return check_tables(arena, tables, &(Settings){.effort = EFFORT_QUICK, .engines = engines})
        ->verdict;
}

static void only_an_uneven_end_spoils_a_proof(Arena *arena)
{
    CU_ASSERT_EQUAL(verdict_of(arena, 0, "s: a END | b; a: 'a'; b: 'a';"), VERDICT_UNDECIDED);
    CU_ASSERT_EQUAL(verdict_of(arena, 0, "s: 'a' | 'a' END;"), VERDICT_UNDECIDED);
    CU_ASSERT_EQUAL(
        verdict_of(arena, 0, "s: a 'x' 'y' e | b 'x' 'z' e; a: 'n'; b: 'n'; e: ';' | END;"),
        VERDICT_HARMLESS);
    CU_ASSERT_EQUAL(
        verdict_of(arena, 1U << ENGINE_LRK, "t: s END; s: a 'x' 'y' | b 'x' 'z'; a: 'n'; b: 'n';"),
        VERDICT_HARMLESS);
}

int main(void)
{
    static const Test tests[] = {
        TEST(no_prover_overlooks_a_parse_that_reads_the_end_again),
        TEST(only_an_uneven_end_spoils_a_proof),
    };
    return run_tests("end_token", tests, COUNT_OF(tests));
}

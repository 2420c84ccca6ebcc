/* The oracle judges every engine, so it is judged in turn by a yet plainer method: list every run
 * of the parser, and replay every two that read the same sentence. */
#include "tests/support/oracle.h"

#include "tests/support/unit.h"
#include "verify/replay.h"

enum { LENGTH = 5, MAX_STEPS = 40, MAX_RUNS = 4000, MAX_SENTENCES = 200 };

typedef struct {
    StateId stack[MAX_STEPS + 2];
    SymbolId tokens[LENGTH + 1];
    RuleId rules[MAX_STEPS + 1];
    int depth, ntokens, nrules;
    SymbolId next; /* Chosen but not yet shifted, or NO_SYMBOL. */
} Run;

typedef VEC(Run) Runs;

static void push_successors(Arena *arena, const Tables *tables, Run run, Runs *todo)
{
    const State *state = &tables->states[run.stack[run.depth]];
    for (int i = 0; i < state->nreductions; i++) {
        if (!bits_has(state->reductions[i].lookahead, run.next))
            continue;
        Run reduced = run;
        reduced.rules[reduced.nrules++] = state->reductions[i].rule;
        const Rule *rule = &tables->grammar->rules[state->reductions[i].rule];
        reduced.depth += 1 - rule->length;
        reduced.stack[reduced.depth] = tables_goto(tables, run.stack[reduced.depth - 1], rule->lhs);
        VEC_PUSH(arena, *todo, reduced);
    }
    if (bits_has(state->shifts, run.next)) {
        run.stack[run.depth + 1] = tables_goto(tables, run.stack[run.depth], run.next);
        run.depth++;
        run.tokens[run.ntokens++] = run.next;
        run.next = NO_SYMBOL;
        VEC_PUSH(arena, *todo, run);
    }
}

/* False if some runs were too long, or too many, to list. */
static bool list_runs(Arena *arena, const Tables *tables, Runs *complete)
{
    Runs todo = {0};
    bool all = true;
    VEC_PUSH(arena, todo, (Run){.next = NO_SYMBOL});
    for (int count = 0; todo.len > 0; count++) {
        Run run = VEC_POP(todo);
        if (count == MAX_RUNS || complete->len == MAX_SENTENCES)
            return false;
        if (tables->states[run.stack[run.depth]].accepting)
            VEC_PUSH(arena, *complete, run);
        else if (run.ntokens + run.nrules == MAX_STEPS)
            all = false;
        else if (run.next != NO_SYMBOL)
            push_successors(arena, tables, run, &todo);
        else
            for (run.next = run.ntokens < LENGTH ? tables->grammar->ntokens : 1; run.next-- > 0;)
                VEC_PUSH(arena, todo, run);
    }
    return all;
}

static bool agrees(Arena *arena, const Tables *tables, int *exact)
{
    Runs runs = {0};
    bool all = list_runs(arena, tables, &runs);
    const Truth *truth = brute_force_within(arena, tables, LENGTH, 100000000);
    bool *met = NEW_ARRAY(arena, bool, tables->nconflicts);
    for (int i = 0; i < runs.len; i++)
        for (int j = 0; j < i; j++) {
            const Run *one = &runs.at[i], *other = &runs.at[j];
            if (memcmp(one->tokens, other->tokens, sizeof one->tokens) != 0)
                continue;
            Witness witness = {
                one->tokens, one->ntokens - 1,
                .parses = {{one->rules, one->nrules}, {other->rules, other->nrules}}};
            if (!witness_replay(arena, tables, &witness))
                return false;
            int shortest = truth->shortest[witness.conflict];
            if (shortest < 0 || shortest > witness.length)
                return false;
            met[witness.conflict] |= shortest == witness.length;
        }
    for (ConflictId id = 0; all && id < tables->nconflicts; id++) {
        if (met[id] != (truth->shortest[id] >= 0))
            return false;
        *exact += met[id];
    }
    return truth->length == LENGTH;
}

static void it_agrees_with_listing_runs(Arena *arena)
{
    int exact = 0, count = test_cases(400);
    for (int seed = 0; seed < count; seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = random_grammar(scratch, seed, (GrammarShape){seed & 1, seed & 2});
        bool right = agrees(scratch, tables_from(scratch, text), &exact);
        if (!right)
            fprintf(stderr, "\nseed %d:\n%s", seed, text);
        CU_ASSERT(right);
        arena_free(scratch);
    }
    CU_ASSERT(exact >= count / 10);
}

static void it_sees_through_cycles(Arena *arena)
{
    const Tables *tables = tables_from(arena, "%% s: 'a' l 'b'; l: %empty | l l;");
    const Truth *truth = brute_force(arena, tables, 6);
    CU_ASSERT(truth->length == 6 && tables->nconflicts > 0);
    for (ConflictId id = 0; id < tables->nconflicts; id++)
        CU_ASSERT_EQUAL(truth->shortest[id], 2);
}

static void it_names_the_rules_in_diff(Arena *arena)
{
    const char *text = "%% s: '(' t ')'; t: a | b | t t; a: x; b: x; x: 'x';";
    CU_ASSERT_EQUAL(brute_force(arena, tables_from(arena, text), 6)->not_harmless[0], 0x7c);
}

static void it_tells_handled_from_unhandled(Arena *arena)
{
    const char *text = "%glr-parser %% s: a 'p' %dprec 1 | b 'p' %dprec 2 | a 'q' | b 'q';"
                       "a: 'x'; b: 'x';";
    const Truth *truth = brute_force(arena, tables_from(arena, text), 4);
    CU_ASSERT(truth->shortest[0] == 2 && !truth->unhandled[0]);
    CU_ASSERT(truth->shortest[1] == 2 && truth->unhandled[1]);
}

int main(void)
{
    const Test tests[] = {
        TEST(it_agrees_with_listing_runs),
        TEST(it_sees_through_cycles),
        TEST(it_names_the_rules_in_diff),
        TEST(it_tells_handled_from_unhandled),
    };
    return run_tests("oracle", tests, COUNT_OF(tests));
}

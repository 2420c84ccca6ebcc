/* Parts of the pair search that few grammars need, but without which it would give wrong proofs. */
#include "base/random.h"
#include "engines/answers.h"
#include "engines/check.h"
#include "engines/pair/cut.h"
#include "engines/pair/search.h"
#include "engines/table.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

static void only_conflicts_with_the_same_actions_share_a_proof(Arena *arena)
{
    const Tables *tables =
        tables_from(arena, "%% s: p 'a' '1' | q 'a' '2' | p 'b' '1' | q 'b' '2' | u 'c' | v 'c';"
                           "p: 'x'; q: 'x'; u: 'x'; v: 'x';");
    const Analysis *analysis =
        check_tables(arena, tables, &(Settings){.engines = 1U << ENGINE_LOCKSTEP});
    CU_ASSERT_EQUAL(analysis->outcomes[0].verdict, VERDICT_HARMLESS);
    CU_ASSERT_EQUAL(analysis->outcomes[1].verdict, VERDICT_HARMLESS);
    CU_ASSERT_EQUAL(analysis->outcomes[2].verdict, VERDICT_UNDECIDED);
}

/* A stack of the states that the digits name, the lowest first. */
static StackId stack_of(Stacks *stacks, const char *digits)
{
    StackId stack = STACK_EMPTY;
    for (; *digits; digits++)
        stack = stack_push(stacks, stack, *digits - '0', CELL_NONEMPTY);
    return stack;
}

/* Does a stack that is one cut cell stand for these states, the base first? */
static bool stands_for(Arena *arena, CutStacks *cuts, StackId stack, const char *digits)
{
    for (Link link; cuts_advance(cuts, &link);)
        continue;
    IntVec level = {0};
    VEC_PUSH(arena, level, stack_top(cuts->stacks, stack)->kind);
    for (int i = (int)strlen(digits) - 1; i > 0; i--) {
        IntVec below = {0};
        for (int k = 0; k < level.len; k++)
            if (level.at[k] >= 0 && cuts->nodes.at[level.at[k]].state == digits[i] - '0')
                for (int32_t at = cuts->nodes.at[level.at[k]].links; at >= 0;
                     at = cuts->links.at[at].next)
                    ids_add(arena, &below, cuts->links.at[at].under);
        level = below;
    }
    return ids_have(&level, ~(digits[0] - '0'));
}

/* A frame's exit is laid on a caller once.  What its cut stack comes to stand for later, must be on
 * that caller too. */
static void check_late_link(Arena *arena, int32_t inner_owner, int32_t outer_owner)
{
    Stacks stacks = stacks_new(arena);
    CutStacks cuts = cuts_new(&stacks, NULL, &(int64_t){0});
    StackId upper = cuts_truncate(&cuts, inner_owner, 2, stack_of(&stacks, "35"), 1);
    StackId both = cuts_concatenate(&cuts, outer_owner, 0, stack_of(&stacks, "12"), upper);
    CU_ASSERT(stands_for(arena, &cuts, both, "01235"));
    CU_ASSERT(!stands_for(arena, &cuts, both, "01245"));
    CU_ASSERT_EQUAL(cuts_truncate(&cuts, inner_owner, 2, stack_of(&stacks, "45"), 1), upper);
    CU_ASSERT(stands_for(arena, &cuts, both, "01245"));
}

static void a_shared_cut_stack_passes_on_late_links(Arena *arena)
{
    check_late_link(arena, SHARED_OWNERS - 1, SHARED_OWNERS - 1);
}

static void a_copied_cut_stack_passes_on_late_links(Arena *arena)
{
    check_late_link(arena, SHARED_OWNERS, SHARED_OWNERS + 1);
}

/* Both conflicts lead into one frame, where a stack grows too deep before the parsers can join. */
static void a_frame_that_was_given_up_proves_nothing_later(Arena *arena)
{
    const Tables *tables =
        tables_from(arena, "%% s: t | 'w' t; t: a 'x' l | b 'x' r; a: 'm' | 'n'; b: 'm' | 'n';"
                           "l: 'y' 'y' 'y' 'y' 'y'; r: 'y' | r 'y';");
    TableInfo *info = table_info_new(arena, tables, NULL);
    PairSearch *search = NULL;
    CU_ASSERT_EQUAL_FATAL(tables->nconflicts, 2);
    for (ConflictId c = 0; c < 2; c++) {
        search_start(&search, arena, info, (SearchOptions){3, CUT_NEVER, .leaves = true}, c);
        CU_ASSERT_EQUAL(search_run(search, &(Budget){.limit = 100000}, 100000), SEARCH_GAVE_UP);
    }
    CU_ASSERT(search_is_shared(search));
}

static void a_witness_refutes_a_proof_in_either_order(Arena *arena)
{
    const Tables *tables = tables_from(arena, "%% e: e '+' e | 'n';");
    const Analysis *analysis = check_tables(arena, tables, &(Settings){0});
    ConflictResult answers[] = {analysis->outcomes[0],
                                {VERDICT_HARMLESS, "faulty", "a wrong proof", .final = true}};
    CU_ASSERT_PTR_NULL(analysis->internal_error);
    for (int first = 0; first < 2; first++) {
        ConflictResult known = {0}, passed_on = {0};
        conflict_result_improve(arena, &known, &answers[first]);
        CU_ASSERT(conflict_result_improve(arena, &known, &answers[!first]));
        conflict_result_improve(arena, &passed_on, &known);
        CU_ASSERT_EQUAL(passed_on.verdict, VERDICT_AMBIGUOUS);
        Analysis faulty = {tables->grammar, tables, .outcomes = &passed_on};
        const char *error = analysis_contradiction(arena, &faulty);
        CU_ASSERT(
            error &&
            strstr(error, "the faulty engine called the conflict in state 5 on '+' harmless"));
    }
}

/* Rules with brackets that mostly match, but may be split between rules or stand alone. */
static const char *bracket_grammar(Arena *arena, uint64_t seed)
{
    static const char *const symbols[] = {"s", "a", "b", "s", "a", "b", "'x'", "'x'", "'y'"};
    static const char *const strays[] = {"'('", "')'", "open", "close", "')' '('"};
    Random random = {seed};
    Text text = {.arena = arena};
    text_puts(&text, seed % 4 ? "%% " : "%left 'x' '(' %% ");
    for (int rule = 0; rule < 7; rule++) {
        text_printf(&text, "%s:", symbols[rule % 3]);
        int length = random_below(&random, 4), open = random_below(&random, 4);
        int close = open + random_below(&random, 3);
        for (int i = 0; i <= MAX(length, close); i++) {
            if (open <= length && i == open)
                text_puts(&text, " '('");
            if (open <= length && i == close)
                text_puts(&text, random_below(&random, 6) ? " ')'" : " close");
            if (i < length || (open <= length && i < close))
                text_printf(&text, " %s",
                            random_below(&random, 25)
                                ? symbols[random_below(&random, COUNT_OF(symbols))]
                                : strays[random_below(&random, COUNT_OF(strays))]);
        }
        text_puts(&text, "; ");
    }
    text_puts(&text, "s: 'x'; a: 'y'; b: 'x'; close: ')'; open: '(' a;");
    return text_string(&text);
}

/* Witnesses come from brute force and from a search that does not step over brackets. */
static void stepping_over_brackets_hides_no_ambiguity(Arena *arena)
{
    int gained = 0, witnesses = 0, cases = test_cases(200);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = bracket_grammar(scratch, seed);
        const Tables *tables = tables_from(scratch, text);
        const Truth *truth = brute_force(scratch, tables, 8);
        const Analysis *sampled = check_tables(
            scratch, tables, &(Settings){.engines = 1U << ENGINE_SAMPLE, .max_ticks = 100000});
        TableInfo *info = table_info_new(scratch, tables, NULL);
        for (ConflictId c = 0; c < MIN(tables->nconflicts, 8); c++) {
            bool ambiguous = truth->shortest[c] >= 0 || sampled->outcomes[c].witness, proved[2];
            for (int skips = 0; skips < 2; skips++) {
                SearchOptions options = {3, CUT_BY_PAIR, (seed + c) % 3, .leaves = true,
                                         .certifiable = !skips};
                PairSearch *search = NULL;
                search_start(&search, scratch, info, options, c);
                proved[skips] =
                    search_run(search, &(Budget){.limit = 20000}, 20000) == SEARCH_EXHAUSTED;
            }
            if (proved[1] && ambiguous)
                fprintf(stderr, "seed %d, conflict %d:\n%s\n", seed, c, text);
            CU_ASSERT_FATAL(!proved[1] || !ambiguous);
            gained += proved[1] && !proved[0];
            witnesses += ambiguous;
        }
        arena_free(scratch);
    }
    CU_ASSERT(cases < 200 || (gained > 0 && witnesses > cases));
}

static void brackets_keep_other_conflicts_out_of_a_proof(Arena *arena)
{
    const Tables *tables =
        tables_from(arena, "%% s: a '(' e ')' 'y' | b '(' e ')' 'z'; a: 'i'; b: 'i';"
                           "e: e e | e '+' e e | '-' e | '(' e ')' | 'n';");
    PairSearch *search = NULL;
    search_start(&search, arena, table_info_new(arena, tables, NULL),
                 (SearchOptions){WHOLE_STACK_DEPTH, .leaves = true}, 0);
    CU_ASSERT_EQUAL(search_run(search, &(Budget){.limit = 2000}, 2000), SEARCH_EXHAUSTED);
}

/* m has as many of each bracket, but closes one first. */
static void a_rule_that_closes_before_it_opens_is_not_balanced(Arena *arena)
{
    const Tables *tables =
        tables_from(arena, "%% s: a '(' m ')' | b '(' x ')' '(' x ')'; a: 'i'; b: 'i';"
                           "m: x ')' '(' x; x: 'x' | 'y';");
    Settings settings = {.engines = 1U << ENGINE_LOCKSTEP};
    CU_ASSERT_EQUAL(check_tables(arena, tables, &settings)->outcomes[0].verdict, VERDICT_UNDECIDED);
}

static void no_left_context_goes_against_precedence(Arena *arena)
{
    const Tables *tables =
        tables_from(arena, "%left 'j' %% t: t join t %prec 'j' | t join t 'u' | 'n'; join: 'j';");
    const Analysis *analysis = check_tables(arena, tables, &(Settings){.effort = EFFORT_QUICK});
    CU_ASSERT_EQUAL(tables->nconflicts, 1);
    CU_ASSERT_EQUAL(analysis->verdict, VERDICT_HARMLESS);
}

static void a_parser_stops_when_it_accepts(Arena *arena)
{
    const Tables *tables = tables_from(arena, "%token END 0 %% s: 'q' | s END s;");
    const Analysis *analysis =
        check_tables(arena, tables, &(Settings){.engines = 1U << ENGINE_EARLEY, .length = 6});
    CU_ASSERT_EQUAL_FATAL(analysis->verdict, VERDICT_HARMLESS);
    CU_ASSERT_STRING_EQUAL(analysis->outcomes[0].proof, "the parser accepts before it gets here");
}

int main(void)
{
    static const Test tests[] = {
        TEST(only_conflicts_with_the_same_actions_share_a_proof),
        TEST(a_shared_cut_stack_passes_on_late_links),
        TEST(a_copied_cut_stack_passes_on_late_links),
        TEST(a_frame_that_was_given_up_proves_nothing_later),
        TEST(a_witness_refutes_a_proof_in_either_order),
        TEST(stepping_over_brackets_hides_no_ambiguity),
        TEST(brackets_keep_other_conflicts_out_of_a_proof),
        TEST(a_rule_that_closes_before_it_opens_is_not_balanced),
        TEST(no_left_context_goes_against_precedence),
        TEST(a_parser_stops_when_it_accepts),
    };
    return run_tests("pair_safeguards", tests, COUNT_OF(tests));
}

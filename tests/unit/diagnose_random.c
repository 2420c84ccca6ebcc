/* Findings, fixes and remarks on random grammars, against every short sentence. */
#include "lr/build.h"
#include "parse/run.h"
#include "tests/support/forest.h"
#include "tests/support/oracle.h"
#include "tests/support/results.h"
#include "verify/replay.h"

#include <stdio.h>

enum { LENGTH = 6, SENTENCE_LIMIT = 150, PARSE_TICKS = 300000, STEP_LIMIT = 500 };

typedef VEC(Sentence) Sentences;

static bool parses(Arena *arena, const Tables *tables, Sentence sentence)
{
    Arena *scratch = arena_child(arena);
    Budget budget = {.limit = INT32_MAX};
    Forest forest = forest_new(scratch, tables, &budget);
    bool alive = true;
    for (int i = 0; alive && i <= sentence.length; i++)
        alive = forest_read(&forest, i < sentence.length ? sentence.tokens[i] : SYMBOL_END);
    alive = alive && forest_accept(&forest) != NONE;
    arena_free(scratch);
    return alive;
}

/* Depth first, without the error token. */
static Sentences short_sentences(Arena *arena, const Tables *tables)
{
    Budget budget = {.limit = PARSE_TICKS};
    Forest forest = forest_new(arena, tables, &budget);
    ForestMark marks[LENGTH + 1] = {forest_mark(&forest)};
    SymbolId tokens[LENGTH + 1] = {NO_SYMBOL};
    Sentences sentences = {0};
    for (int at = 0; at >= 0 && sentences.len < SENTENCE_LIMIT;) {
        forest_undo(&forest, marks[at]);
        tokens[at] = tokens[at] == SYMBOL_END ? SYMBOL_UNDEFINED + 1 : tokens[at] + 1;
        if (tokens[at] >= (at == LENGTH ? 1 : tables->grammar->ntokens)) {
            at--;
        } else if (!forest_read(&forest, tokens[at])) {
            continue;
        } else if (tokens[at] != SYMBOL_END) {
            marks[++at] = forest_mark(&forest);
            tokens[at] = NO_SYMBOL;
        } else if (forest_accept(&forest) != NONE) {
            VEC_PUSH(arena, sentences, (Sentence){COPY_ARRAY(arena, tokens, at), at});
        }
    }
    return sentences;
}

/* The rules that Bison's deterministic parser reduces by, or NULL if it does not accept. */
static const char *first_parse(Arena *arena, const Tables *tables, Sentence sentence)
{
    const Grammar *grammar = tables->grammar;
    StateId stack[STEP_LIMIT + 1] = {0};
    Text parse = {.arena = arena};
    for (int step = 0, top = 0, at = 0; step < STEP_LIMIT; step++) {
        if (tables->states[stack[top]].accepting)
            return text_string(&parse);
        SymbolId symbol = at < sentence.length ? sentence.tokens[at] : SYMBOL_END;
        Action action = ACTION_SHIFT;
        while (action < grammar->nrules && !tables_allow(tables, stack[top], symbol, action))
            action++;
        if (action == grammar->nrules)
            return NULL;
        if (action == ACTION_SHIFT) {
            at++;
        } else {
            rule_print(&parse, grammar, action);
            top -= grammar->rules[action].length;
            symbol = grammar->rules[action].lhs;
        }
        stack[top + 1] = tables_goto(tables, stack[top], symbol);
        top++;
    }
    return NULL;
}

static Sentence translated(Arena *arena, const Grammar *from, const Grammar *to, Sentence sentence)
{
    SymbolId *tokens = NEW_ARRAY(arena, SymbolId, sentence.length);
    for (int i = 0; i < sentence.length; i++) {
        SymbolId token = grammar_find(to, symbol_name(from, sentence.tokens[i]));
        tokens[i] = token == NO_SYMBOL ? SYMBOL_UNDEFINED : token;
    }
    return (Sentence){tokens, sentence.length};
}

static const char *grammar_for(Arena *arena, int seed)
{
    return random_grammar(arena, (uint64_t)seed, (GrammarShape){seed % 2 == 1, seed % 4 >= 2});
}

static void expect(bool holds, const char *what, const char *text)
{
    if (!holds)
        printf("\n%s:\n%s\n", what, text);
    CU_ASSERT(holds);
}

static bool reading_is_derivation(const Grammar *grammar, const Diagnostic *finding, int side)
{
    const FindingReading *reading = &finding->ambiguity->readings[side];
    int leaves = 0;
    for (int n = 0; n < reading->tree.len; n++) {
        const TreeNode *node = &reading->tree.at[n];
        if (node->rule == NO_RULE) {
            if (leaves == finding->ambiguity->nexample ||
                finding->ambiguity->example[leaves++] != node->symbol)
                return false;
            continue;
        }
        const Rule *rule = &grammar->rules[node->rule];
        int count = 0;
        for (int child = node->first; child < n; child++)
            if (reading->tree.at[child].parent == n &&
                (count == rule->length || rule->rhs[count++] != reading->tree.at[child].symbol))
                return false;
        if (count != rule->length || rule->lhs != node->symbol)
            return false;
    }
    return leaves == finding->ambiguity->nexample &&
           VEC_LAST(reading->tree).symbol == finding->ambiguity->nonterminal;
}

static void check_finding(Arena *arena, const FileResult *result, const Diagnostic *finding)
{
    const Tables *tables = result->analysis->tables;
    const char *text = result->source->text;
    Witness witness = *finding->ambiguity->witness;
    expect(witness_replay(arena, tables, &witness), "the witness does not replay", text);
    for (int side = 0; side < 2; side++)
        expect(reading_is_derivation(tables->grammar, finding, side), "a bad reading", text);
    expect(strcmp(finding->ambiguity->readings[0].line, finding->ambiguity->readings[1].line) != 0,
           "the readings look alike", text);
    const Conflict *cell = &tables->conflicts[witness.conflict];
    if (finding->ambiguity->taken >= 0 && !witness.handled)
        expect(witness.actions[finding->ambiguity->taken] == cell->actions[0],
               "the wrong one is taken", text);
}

static void check_fix(Arena *arena, const FileResult *result, const Fix *fix, Sentences sentences)
{
    const Tables *old = result->analysis->tables;
    const char *text = fixed_text(arena, result->source, fix),
               *caveat = fix->caveat ? fix->caveat : "";
    const Tables *new = tables_from(arena, text);
    const char *both = arena_printf(arena, "%s\n%s\n%s", result->source->text, text, caveat);
    expect(new->nconflicts < old->nconflicts + !!strstr(fix->title, "%dprec"), "no fewer", both);
    bool same = !old->grammar->declared.glr && !strstr(caveat, "differently");
    for (int i = 0; i < sentences.len; i++) {
        Sentence after = translated(arena, old->grammar, new->grammar, sentences.at[i]);
        const char *before = same ? first_parse(arena, old, sentences.at[i]) : NULL;
        const char *now = before ? first_parse(arena, new, after) : NULL;
        expect(!before || (now && strcmp(before, now) == 0), "the parser has changed", both);
        expect(now || strstr(caveat, "no longer allow") || parses(arena, new, after),
               "a sentence is lost without a word", both);
    }
}

static void findings_and_fixes_hold(Arena *arena)
{
    int fixes = 0, cases = test_cases(120);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        CheckOptions options = {.settings.effort = EFFORT_QUICK, .all_fixes = seed % 5 == 0};
        const FileResult *result = result_of(scratch, grammar_for(scratch, seed), &options);
        const Analysis *analysis = result->analysis;
        Sentences sentences = short_sentences(scratch, analysis->tables);
        int ambiguous = 0;
        for (ConflictId c = 0; c < analysis->tables->nconflicts; c++)
            ambiguous += analysis->outcomes[c].verdict == VERDICT_AMBIGUOUS;
        for (int i = 0; i < result->findings.len; i++) {
            const Diagnostic *finding = &result->findings.at[i];
            ambiguous -= finding->ambiguity->nconflicts;
            check_finding(scratch, result, finding);
            for (int f = 0; f < finding->nfixes && finding->fixes[f].nedits; f++, fixes++)
                check_fix(scratch, result, &finding->fixes[f], sentences);
        }
        expect(ambiguous == 0, "findings do not partition the conflicts", result->source->text);
        arena_free(scratch);
    }
    CU_ASSERT(fixes >= cases / 8);
}

/* Probes alone miss the sentences that fixes to these would lose. */
static void fixes_to_tangled_grammars_hold(Arena *arena)
{
    static const char *const texts[] = {
        "%%\ns: 'a' | 'a' 'b' | 'b' s s;\nn1: 'b' | 'b' n1;\nn2: 'b' | 'b' n2;\nn3: s | s s;\n"
        "s: n1 n3 'b' | n2 n3 'a';\n",
        "%nonassoc 'a' 'b'\n%%\ns: 'c' 'b' | 'a' 'c' | 'b' | s s | s 'c' s 'b' s | 'a' s;\n",
    };
    for (int i = 0; i < COUNT_OF(texts); i++) {
        const FileResult *result =
            result_of(arena, texts[i], &(CheckOptions){.settings.effort = EFFORT_QUICK});
        Sentences sentences = short_sentences(arena, result->analysis->tables);
        CU_ASSERT(result->findings.len > 0);
        for (const Diagnostic *at = result->findings.at; at != VEC_END(result->findings); at++)
            for (int f = 0; f < at->nfixes && at->fixes[f].nedits; f++)
                check_fix(arena, result, &at->fixes[f], sentences);
    }
}

static void generalized_parser_agrees(Arena *arena)
{
    int accepted = 0;
    for (int seed = 0; seed < test_cases(60); seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = grammar_for(scratch, seed);
        const Tables *tables = tables_from(scratch, text);
        const Tables *bare =
            tables_build(scratch, tables->grammar, (TableOptions){.ignore_precedence = true});
        Sentences sentences = short_sentences(scratch, bare);
        for (int i = 0; i < 2 * sentences.len; i++) {
            Sentence sentence = sentences.at[i / 2];
            sentence.length -= i % 2 && sentence.length;
            Budget budget = {.limit = INT32_MAX};
            bool accepts = run_generalized(scratch, tables, sentence, &budget) == RUN_ACCEPTED;
            expect(accepts == parses(scratch, tables, sentence), "the parsers disagree", text);
            accepted += accepts;
        }
        arena_free(scratch);
    }
    CU_ASSERT(accepted > 0);
}

static int count_remarks(Arena *arena, const FileResult *result, const Tables *bare,
                         const char *kind)
{
    const Tables *tables = result->analysis->tables;
    int count = 0;
    for (int i = 0; i < result->remarks.len; i++) {
        const Diagnostic *remark = &result->remarks.at[i];
        Sentence sentence = {remark->sentence.tokens, remark->sentence.length};
        if (strcmp(remark->kind, kind) != 0)
            continue;
        count++;
        expect(parses(arena, bare ? bare : tables, sentence), "not valid", result->source->text);
        expect(bare ? !parses(arena, tables, sentence) : !first_parse(arena, tables, sentence),
               "not rejected", result->source->text);
    }
    return count;
}

static bool has_nonassoc_error(const Tables *tables)
{
    for (int i = 0; i < tables->nresolutions; i++)
        if (tables->resolutions[i].as == RESOLVED_ERROR)
            return true;
    return false;
}

/* Every remark is true, and nearly every grammar that deserves one has one. */
static void remarks_hold(Arena *arena)
{
    int deserved = 0, missed = 0, cases = test_cases(150);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        CheckOptions options = {
            .settings.effort = EFFORT_QUICK, .no_fixes = true, .audit_precedence = true};
        const FileResult *result = result_of(scratch, grammar_for(scratch, seed), &options);
        const Tables *tables = result->analysis->tables;
        const Tables *bare =
            tables_build(scratch, tables->grammar, (TableOptions){.ignore_precedence = true});
        bool rejects = false, loses = false;
        Sentences sentences = short_sentences(scratch, bare);
        for (int i = 0; i < sentences.len; i++) {
            bool valid = parses(scratch, tables, sentences.at[i]);
            loses |= !valid;
            rejects |= valid && !first_parse(scratch, tables, sentences.at[i]);
        }
        rejects &= result->analysis->verdict == VERDICT_HARMLESS && !tables->grammar->declared.glr;
        loses &= !has_nonassoc_error(tables);
        int misses = (!count_remarks(scratch, result, NULL, "rejects-valid-input") && rejects) +
                     (!count_remarks(scratch, result, bare, "precedence-rejects") && loses);
        if (misses)
            printf("\nno remark on:\n%s\n", result->source->text);
        deserved += rejects + loses;
        missed += misses;
        arena_free(scratch);
    }
    printf("%d deserved, %d missed ", deserved, missed);
    CU_ASSERT(deserved >= cases / 20);
    CU_ASSERT(missed <= 1 + deserved / 50);
}

/* Whichever engine searches, and however long, it finds nothing that the baseline lacks. */
static void baselines_hold_for_every_witness(Arena *arena)
{
    int accepted = 0;
    for (int seed = 0; seed < test_cases(12) || (!accepted && seed < 12); seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = grammar_for(scratch, seed);
        CheckOptions options = {.settings.effort = EFFORT_QUICK, .no_fixes = true};
        const FileResult *first = result_of(scratch, text, &options);
        options.baseline = baseline_lines(scratch, first, &options.nbaseline);
        const FileResult *second = result_of(scratch, text, &options);
        expect(!count_findings(second, STATUS_OPEN), "the baseline misses a witness", text);
        accepted += count_findings(second, STATUS_ACCEPTED);
        arena_free(scratch);
    }
    CU_ASSERT(accepted > 0);
}

int main(void)
{
    static const Test tests[] = {
        TEST(findings_and_fixes_hold),          TEST(fixes_to_tangled_grammars_hold),
        TEST(generalized_parser_agrees),        TEST(remarks_hold),
        TEST(baselines_hold_for_every_witness),
    };
    return run_tests("explain_random", tests, COUNT_OF(tests));
}

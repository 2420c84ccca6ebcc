/* Findings and fixes on random grammars, against every short sentence. */
#include "engines/table.h"
#include "lr/build.h"
#include "parse/general.h"
#include "tests/support/results.h"
#include "tests/support/short_sentences.h"
#include "verify/replay.h"

#include <stdio.h>

static Sentence translated(Arena *arena, const Grammar *from, const Grammar *to, Sentence sentence)
{
    SymbolId *tokens = NEW_ARRAY(arena, SymbolId, sentence.length);
    for (int i = 0; i < sentence.length; i++) {
        SymbolId token = grammar_find(to, symbol_name(from, sentence.tokens[i]));
        tokens[i] = token == NO_SYMBOL ? SYMBOL_UNDEFINED : token;
    }
    return (Sentence){tokens, sentence.length};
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
    expect_of(witness_replay(arena, tables, &witness), "the witness does not replay", text);
    for (int side = 0; side < 2; side++)
        expect_of(reading_is_derivation(tables->grammar, finding, side), "a bad reading", text);
    expect_of(strcmp(finding->ambiguity->readings[0].line, finding->ambiguity->readings[1].line) !=
                  0,
              "the readings look alike", text);
    const Conflict *cell = &tables->conflicts[witness.conflict];
    if (finding->ambiguity->taken >= 0 && !witness.handled)
        expect_of(witness.actions[finding->ambiguity->taken] == cell->actions[0],
                  "the wrong one is taken", text);
}

static bool has_fewer_findings(Arena *arena, const FileResult *before, const char *text)
{
    CheckOptions options = {.settings.effort = EFFORT_QUICK, .no_fixes = true};
    return result_of(arena, text, &options)->findings.len < before->findings.len;
}

static void check_fix(Arena *arena, const FileResult *result, const Fix *fix,
                      BruteSentences sentences)
{
    const Tables *old = result->analysis->tables;
    const char *text = fixed_text(arena, result->source, fix),
               *caveat = fix->caveat ? fix->caveat : "";
    const Tables *new = tables_from(arena, text);
    const char *both = arena_printf(arena, "%s\n%s\n%s", result->source->text, text, caveat);
    expect_of(new->nconflicts < old->nconflicts || strstr(fix->title, "%dprec") ||
                  strstr(caveat, "leaves") || has_fewer_findings(arena, result, text),
              "nothing is gained", both);
    bool same = !old->grammar->declared.glr && !strstr(caveat, "differently");
    for (int i = 0; i < sentences.len; i++) {
        Sentence after = translated(arena, old->grammar, new->grammar, sentences.at[i]);
        const char *before = same ? brute_first_parse(arena, old, sentences.at[i]) : NULL;
        const char *now = before ? brute_first_parse(arena, new, after) : NULL;
        expect_of(!before || now, "accepted input is now rejected", both);
        expect_of(now || strstr(caveat, "no longer allow") || brute_parses(arena, new, after),
                  "a sentence is lost without a word", both);
    }
}

static void findings_and_fixes_hold(Arena *arena)
{
    int fixes = 0, cases = test_cases(80);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        CheckOptions options = {.settings.effort = EFFORT_QUICK, .all_fixes = seed % 5 == 0};
        const FileResult *result = result_of(scratch, varied_grammar(scratch, seed), &options);
        const Analysis *analysis = result->analysis;
        BruteSentences sentences = brute_sentences(scratch, analysis->tables);
        int ambiguous = 0;
        for (ConflictId c = 0; c < analysis->tables->nconflicts; c++)
            ambiguous += analysis->outcomes[c].verdict == VERDICT_AMBIGUOUS;
        for (int i = 0; i < result->findings.len; i++) {
            const Diagnostic *finding = &result->findings.at[i];
            ambiguous -= finding->ambiguity->nconflicts;
            check_finding(scratch, result, finding);
            for (int f = 0; f < finding->nfixes; f++)
                if (finding->fixes[f].nedits) {
                    check_fix(scratch, result, &finding->fixes[f], sentences);
                    fixes++;
                }
        }
        expect_of(ambiguous == 0, "findings do not partition the conflicts", result->source->text);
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
        BruteSentences sentences = brute_sentences(arena, result->analysis->tables);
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
        const char *text = varied_grammar(scratch, seed);
        const Tables *tables = tables_from(scratch, text);
        const Tables *bare =
            tables_build(scratch, tables->grammar, (TableOptions){.ignore_precedence = true});
        BruteSentences sentences = brute_sentences(scratch, bare);
        for (int i = 0; i < 2 * sentences.len; i++) {
            Sentence sentence = sentences.at[i / 2];
            sentence.length -= i % 2 && sentence.length;
            Budget budget = {.limit = INT32_MAX};
            bool accepts = run_generalized(scratch, tables, sentence, &budget) == RUN_ACCEPTED;
            expect_of(accepts == brute_parses(scratch, tables, sentence), "the parsers disagree",
                      text);
            accepted += accepts;
        }
        arena_free(scratch);
    }
    CU_ASSERT(accepted > 0);
}

/* Whichever engine searches, and however long, it finds nothing that the baseline lacks. */
static void baselines_hold_for_every_witness(Arena *arena)
{
    int accepted = 0;
    for (int seed = 0; seed < test_cases(8) || (!accepted && seed < 12); seed++) {
        Arena *scratch = arena_child(arena);
        const char *text = varied_grammar(scratch, seed);
        CheckOptions options = {.settings.effort = EFFORT_QUICK, .no_fixes = true};
        const FileResult *first = result_of(scratch, text, &options);
        options.baseline = baseline_lines(scratch, first, &options.nbaseline);
        options.settings.engines = 1U << ENGINE_PAIRED | 1U << ENGINE_SAMPLE;
        const FileResult *second = result_of(scratch, text, &options);
        expect_of(!count_findings(second, STATUS_OPEN), "the baseline misses a witness", text);
        accepted += count_findings(second, STATUS_ACCEPTED);
        arena_free(scratch);
    }
    CU_ASSERT(accepted > 0);
}

int main(void)
{
    static const Test tests[] = {
        TEST(findings_and_fixes_hold),
        TEST(fixes_to_tangled_grammars_hold),
        TEST(generalized_parser_agrees),
        TEST(baselines_hold_for_every_witness),
    };
    return run_tests("explain_random", tests, COUNT_OF(tests));
}

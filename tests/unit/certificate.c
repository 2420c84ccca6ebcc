/* Certificates and their checker, on random grammars.  To be quick, the XML is written here from
 * our own tables; tests/scripts/certificates.py uses Bison's. */
#include "engines/pair/certificate.h"
#include "base/random.h"
#include "engines/check.h"
#include "engines/pair/certify.h"
#include "engines/pair/chart.h"
#include "engines/pair/search.h"
#include "lr/build.h"
#include "tests/property/trial.h"
#include "tests/support/unit.h"
#include "verifier/verify.h"

#include <stdlib.h>

static void write_state(Text *xml, const Tables *tables, StateId id)
{
    const Grammar *grammar = tables->grammar;
    const State *state = &tables->states[id];
    text_printf(xml, "<state number='%d'>", id);
    if (state->accepting)
        text_printf(xml, "<item rule-number='0' dot='%d'/>", grammar->rules[0].length);
    for (int i = 0; i < state->nreductions; i++) {
        RuleId rule = state->reductions[i].rule;
        text_printf(xml, "<item rule-number='%d' dot='%d'><lookaheads>", rule,
                    grammar->rules[rule].length);
        BITS_EACH (token, state->reductions[i].lookahead, grammar->token_words)
            text_printf(xml, "<symbol>s%d</symbol>", token);
        text_puts(xml, "</lookaheads></item>");
    }
    for (int i = 0; i < state->ntransitions; i++)
        text_printf(xml, "<transition symbol='s%d' state='%d'/>", state->transitions[i].symbol,
                    state->transitions[i].target);
    text_puts(xml, "</state>\n");
}

static char *xml_of(Arena *arena, const Tables *tables)
{
    const Grammar *grammar = tables->grammar;
    Text xml = {.arena = arena};
    text_puts(&xml, "<report>");
    for (RuleId r = 0; r < grammar->nrules; r++) {
        text_printf(&xml, "<rule number='%d' usefulness='useful'><lhs>s%d</lhs>", r,
                    grammar->rules[r].lhs);
        for (int i = 0; i < grammar->rules[r].length; i++)
            text_printf(&xml, "<symbol>s%d</symbol>", grammar->rules[r].rhs[i]);
        text_puts(&xml, "</rule>\n");
    }
    for (SymbolId s = 0; s < grammar->nsymbols; s++)
        text_printf(&xml, "<%sterminal symbol-number='%d' name='s%d'/>",
                    is_token(grammar, s) ? "" : "non", s, s);
    text_puts(&xml, "<automaton>");
    for (StateId id = 0; id < tables->nstates; id++)
        write_state(&xml, tables, id);
    text_puts(&xml, "</automaton></report>\n");
    return xml.chars.at;
}

/* `count`, unless NULL, is set to the number of conflicts verified. */
static VerifyStatus verify(Arena *arena, char *xml, const char *certificate, int *count)
{
    char *copy = arena_strdup(arena, certificate), output[100] = "", errors[400];
    FILE *files[] = {fmemopen(xml, strlen(xml), "r"), fmemopen(copy, strlen(copy), "r"),
                     fmemopen(output, sizeof output, "w"), fmemopen(errors, sizeof errors, "w")};
    VerifyStatus status = verify_files((NamedFile){"xml", files[0]}, (NamedFile){"proof", files[1]},
                                       files[2], files[3]);
    for (int i = 0; i < COUNT_OF(files); i++)
        fclose(files[i]);
    if (count)
        *count = (int)strtol(output, NULL, 10);
    return status;
}

static const Analysis *certify(Arena *arena, const Tables *tables)
{
    Settings settings = {.effort = EFFORT_QUICK, .max_ticks = 100000};
    return certify_analysis(arena, check_tables(arena, tables, &settings), &settings);
}

static void what_is_marked_as_certified_verifies(Arena *arena)
{
    int harmless = 0, certified = 0;
    for (int seed = 0; seed < test_cases(400); seed++) {
        Arena *scratch = arena_child(arena);
        Trial trial = trial_new(scratch, seed);
        const Analysis *analysis = certify(scratch, trial.tables);
        int marked = 0, verified;
        for (ConflictId c = 0; c < trial.tables->nconflicts; c++) {
            harmless += analysis->outcomes[c].verdict == VERDICT_HARMLESS;
            marked += analysis->outcomes[c].certified;
        }
        VerifyStatus status =
            verify(scratch, xml_of(scratch, trial.tables), analysis->certificate, &verified);
        if (status != VERIFY_HOLDS || verified != marked)
            fprintf(stderr, "seed %d:\n%s\n", seed, trial.text);
        CU_ASSERT_FATAL(status == VERIFY_HOLDS && verified == marked);
        certified += marked;
        arena_free(scratch);
    }
    CU_ASSERT(certified > 0 && 4 * certified >= 3 * harmless);
}

/* The proof of one search, to its end.  If it met joins, the proof is a forgery that lacks only
 * what comes after them.  NULL if the search does not end soon. */
static const char *proof_of(Arena *arena, const Tables *tables, ConflictId conflict, int level)
{
    SearchOptions options = cut_level(level);
    options.certifiable = true;
    PairSearch *search = NULL;
    search_start(&search, arena, table_info_new(arena, tables, NULL), options, conflict);
    Budget budget = {.limit = 30000};
    while (search_run(search, &budget, budget.limit) == SEARCH_JOINED)
        continue;
    if (search->outcome != SEARCH_EXHAUSTED)
        return NULL;
    search->joined = false;
    Text text = {.arena = arena};
    text_puts(&text, "yacc-ambcheck-certificate 1\n");
    search_write_proof(&text, search, (IdList){&conflict, 1});
    text_puts(&text, "end\n");
    return text_string(&text);
}

static void no_forgery_passes_for_an_ambiguous_conflict(Arena *arena)
{
    int forgeries = 0, cases = test_cases(300);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        Trial trial = trial_new(scratch, seed);
        const Truth *truth = brute_force(scratch, trial.tables, 6);
        char *xml = xml_of(scratch, trial.tables);
        for (ConflictId c = 0; c < MIN(trial.tables->nconflicts, 4); c++) {
            const char *proof = truth->shortest[c] < 0
                                    ? NULL
                                    : proof_of(scratch, trial.tables, c, (seed + c) % CUT_LEVELS);
            forgeries += proof != NULL;
            CU_ASSERT_FATAL(!proof || verify(scratch, xml, proof, NULL) == VERIFY_FAILS);
        }
        arena_free(scratch);
    }
    CU_ASSERT(forgeries > cases / 4);
}

/* The checker needs fewer pairs than the search visits, so some can be spared.  But not most, and
 * never all. */
static void a_missing_pair_is_noticed(Arena *arena)
{
    int removals = 0, refusals = 0;
    for (int seed = 0; seed < test_cases(300); seed++) {
        Arena *scratch = arena_child(arena);
        Trial trial = trial_new(scratch, seed);
        char *xml = xml_of(scratch, trial.tables);
        const char *proof = certify(scratch, trial.tables)->certificate, *line = proof;
        for (int i = 0; i < 12 && (line = strstr(line + 1, "\npair ")); i++, removals++) {
            const char *shorter =
                arena_printf(scratch, "%.*s%s", (int)(line - proof), proof, strchr(line + 1, '\n'));
            refusals += verify(scratch, xml, shorter, NULL) == VERIFY_FAILS;
        }
        arena_free(scratch);
    }
    CU_ASSERT(refusals > 0 && 4 * refusals >= 3 * removals);
}

/* Change one token or nonterminal in the rules. */
static const char *mutate(Arena *arena, const char *text, Random *random)
{
    char *changed = arena_strdup(arena, text), *rules = strstr(changed, "%%");
    IntVec letters = {0};
    for (int i = 0; rules[i]; i++)
        if (rules[i] == '\'' && rules[i + 1] && rules[i + 2] == '\'' && rules[i + 1] != ' ')
            VEC_PUSH(arena, letters, i + 1);
    if (letters.len)
        rules[letters.at[random_below(random, letters.len)]] =
            rules[letters.at[random_below(random, letters.len)]];
    return changed;
}

static void a_certificate_fails_once_the_grammar_is_ambiguous_there(Arena *arena)
{
    int tested = 0, cases = test_cases(300);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        Random random = {seed};
        const char *text = random_grammar(scratch, seed, (GrammarShape){.precedence = seed % 2});
        const Analysis *old = certify(scratch, tables_from(scratch, text));
        for (int i = 0; i < 8 && strstr(old->certificate, "harmless"); i++) {
            const Tables *tables = tables_from(scratch, mutate(scratch, text, &random));
            const Truth *truth = brute_force_within(scratch, tables, 6, 50000);
            bool refuted = false;
            for (ConflictId c = 0; c < tables->nconflicts; c++) {
                ConflictId was = tables_conflict(old->tables, tables->conflicts[c].state,
                                                 tables->conflicts[c].token);
                refuted |=
                    truth->shortest[c] >= 0 && was != NO_CONFLICT && old->outcomes[was].certified;
            }
            tested += refuted;
            CU_ASSERT_FATAL(!refuted || verify(scratch, xml_of(scratch, tables), old->certificate,
                                               NULL) == VERIFY_FAILS);
        }
        arena_free(scratch);
    }
    CU_ASSERT(cases < 300 || tested >= 10);
}

/* Whatever bytes change, the checker ends, and says which file is bad or gives a count. */
static void damaged_files_get_a_status(Arena *arena)
{
    const Tables *tables = tables_from(
        arena, "%% s: a l 'y' | b r 'z'; a: %empty; b: %empty; l: 'x' | l 'x'; r: 'x' | 'x' r;");
    const char *files[] = {xml_of(arena, tables), certify(arena, tables)->certificate};
    int counts[VERIFY_BAD_FILE + 1] = {0}, cases = test_cases(3000);
    for (int seed = 0; seed < cases; seed++) {
        Arena *scratch = arena_child(arena);
        Random random = {seed};
        char *copies[] = {arena_strdup(scratch, files[0]), arena_strdup(scratch, files[1])};
        char *at = copies[seed % 2] + random_below(&random, (int)strlen(copies[seed % 2]));
        at += seed % 8 < 6 ? strcspn(at, "0123456789") : 0;
        if (*at)
            *at = "0123456789 \nx"[random_below(&random, 13)];
        counts[verify(scratch, copies[0], copies[1], NULL)]++;
        arena_free(scratch);
    }
    CU_ASSERT(counts[VERIFY_FAILS] > cases / 20 && counts[VERIFY_BAD_FILE] > cases / 20);
}

int main(void)
{
    static const Test tests[] = {
        TEST(what_is_marked_as_certified_verifies),
        TEST(no_forgery_passes_for_an_ambiguous_conflict),
        TEST(a_missing_pair_is_noticed),
        TEST(a_certificate_fails_once_the_grammar_is_ambiguous_there),
        TEST(damaged_files_get_a_status),
    };
    return run_tests("certificate", tests, COUNT_OF(tests));
}

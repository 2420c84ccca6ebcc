#include "report/comparison/changes.h"

#include "compare/compare.h"
#include "report/phrase.h"

enum { MOST_OF_A_KIND = 2, MOST_VERBOSE = 20, MOST_PLACES = 4, MOST_EDITS_EXPLAINED = 25 };

const char *change_kind_name(ChangeKind kind)
{
    static const char *const names[] = {
        [CHANGE_LOST] = "lost", [CHANGE_REPARSED] = "reparsed", [CHANGE_GAINED] = "gained"};
    return names[kind];
}

const char *comparison_verdict_name(ComparisonVerdict verdict)
{
    static const char *const names[] = {[COMPARISON_SAME] = "same",
                                        [COMPARISON_DIFFERENT] = "different",
                                        [COMPARISON_UNDECIDED] = "undecided"};
    return names[verdict];
}

const FileResult *result_of_version(Arena *arena, const FileResult *result, Version version)
{
    if (version == AFTER)
        return result;
    FileResult *old = COPY_ARRAY(arena, result->comparison->old, 1);
    old->lexer = result->comparison->old_lexer;
    return old;
}

Version version_to_show(const ParserChange *change)
{
    return change->kind == CHANGE_LOST ? BEFORE : AFTER;
}

ShownExample example_of_change(Arena *arena, const FileResult *result, const ParserChange *change,
                               Version shown, bool verbose)
{
    static const char *const labels[] = {[BEFORE] = "before", [AFTER] = "now"};
    const Matching *matching = result->comparison->parsers->matching;
    ShownExample example =
        example_begin(arena, result_of_version(arena, result, shown),
                      change_kind_name(change->kind), change->outcomes[shown].sentence, verbose);
    for (Version version = BEFORE; version < VERSIONS; version++) {
        const ParserOutcome *outcome = &change->outcomes[version];
        const Grammar *grammar = matching->grammars[version];
        if (outcome->accepted) {
            example_add_tree(&example, labels[version], grammar, outcome->derivation);
        } else if (!outcome->ambiguous) {
            example_add_error(&example, labels[version], outcome->error_index);
        } else {
            VEC_PUSH(arena, example.sides,
                     (ExampleSide){.label = labels[version],
                                   .failure = "the GLR parser reports an ambiguity"});
            if (!outcome->rival.length)
                continue;
            example_add_tree(&example, "either", grammar, outcome->derivation);
            example_add_tree(&example, "or", grammar, outcome->rival);
            example_mark(&example, example.sides.len - 2, example.sides.len - 1, NULL);
        }
    }
    if (change->kind == CHANGE_REPARSED)
        example_mark(&example, 0, 1, matching);
    return example;
}

const char *diagnostic_title(Arena *arena, const FileResult *result, const Diagnostic *diagnostic)
{
    return diagnostic->ambiguity ? phrase_finding(arena, result->analysis->grammar, diagnostic)
                                 : diagnostic->message;
}

/* Is a further example of a kind worth its lines?  It is if it regroups the tokens and the first
 * did not.  Where an edit changes a choice, and so has effects of several kinds, it also is if the
 * parsers part at another token. */
static bool adds_to(const GrammarEdit *edit, const ParserChange *first, bool first_looks_alike,
                    const ParserChange *change, const ShownExample *example)
{
    if (first_looks_alike)
        return !example_sides_look_alike(example);
    Version version = version_to_show(first);
    return (edit->kind == EDIT_PRECEDENCE ||
            edit->changes.at[0]->kind != VEC_LAST(edit->changes)->kind) &&
           change->kind != CHANGE_GAINED &&
           sentence_token(first->outcomes[version].sentence, first->position) !=
               sentence_token(change->outcomes[version].sentence, change->position);
}

static void add_examples(Arena *arena, const FileResult *result, const GrammarEdit *edit,
                         ChangeKind kind, int most, AnswerEntry *entry)
{
    const ParserChange *first = NULL;
    bool verbose = most == MOST_VERBOSE, first_looks_alike = false;
    for (int i = 0, shown = 0, seen = 0; i < edit->changes.len && seen < MOST_VERBOSE; i++) {
        const ParserChange *change = edit->changes.at[i];
        if (change->kind != kind)
            continue;
        seen++;
        entry->nleft_out++;
        if (shown == most)
            continue;
        ShownExample example =
            example_of_change(arena, result, change, version_to_show(change), verbose);
        if (!first) {
            first = change;
            first_looks_alike = example_sides_look_alike(&example);
        } else if (!verbose && !adds_to(edit, first, first_looks_alike, change, &example)) {
            continue;
        }
        VEC_PUSH(arena, entry->examples, example);
        entry->nleft_out--;
        shown++;
    }
}

/* A reading that changes gives no error, so those examples come first. */
static AnswerEntry edit_entry(Arena *arena, const FileResult *result, const GrammarEdit *edit,
                              int most)
{
    static const ChangeKind order[] = {CHANGE_REPARSED, CHANGE_LOST, CHANGE_GAINED};
    AnswerEntry entry = {.severity = edit_breaks_input(edit) ? INK_WARNING : INK_NOTE,
                         .range = edit->place,
                         .quoted = !edit->is_gone,
                         .message = edit->message};
    for (int i = 0; i < COUNT_OF(order); i++)
        add_examples(arena, result, edit, order[i], most, &entry);
    if (edit->is_gone) {
        entry.old_source = result->comparison->old->source;
        entry.old_range = edit->old_place;
        entry.old_message = "it stood here";
    }
    return entry;
}

const char *new_keyword_message(Arena *arena, const FileResult *result, const NewKeyword *keyword)
{
    const char *name = symbol_name(result->analysis->grammar, keyword->token);
    const char *word = lexer_spelling(result->lexer, keyword->token);
    word = word ? arena_printf(arena, "`%s`", word) : "its word";
    const char *opening = arena_printf(
        arena, keyword->certain ? "%s is a new keyword, and" : "if the new token %s is a keyword,",
        name);
    if (keyword->harmless)
        return arena_printf(arena, "%s %s is still a name wherever an identifier is", opening,
                            word);
    if (!keyword->places.len)
        return arena_printf(arena, "%s it is undecided whether %s is still a name wherever it was",
                            opening, word);
    Strings places = {0};
    for (int i = 0; i < keyword->places.len; i++)
        VEC_PUSH(arena, places,
                 symbol_name(result->comparison->old->analysis->grammar,
                             keyword->places.at[i].nonterminal));
    strings_sort(&places);
    if (keyword->unreserved)
        return arena_printf(arena, "%s %s is still a name, except in %s, where no keyword is",
                            opening, word, strings_enumerate(arena, &places, 2 * MOST_PLACES));
    return arena_printf(arena, "%s input that uses %s as a name breaks in %s", opening, word,
                        strings_enumerate(arena, &places, 2 * MOST_PLACES));
}

static AnswerEntry keyword_entry(Arena *arena, const FileResult *result, const NewKeyword *keyword,
                                 bool explained, bool verbose)
{
    AnswerEntry entry = {keyword_breaks_input(keyword) ? INK_WARNING : INK_NOTE,
                         result->analysis->grammar->symbols[keyword->token].range,
                         keyword->places.len > 0, new_keyword_message(arena, result, keyword),
                         .nleft_out = 0};
    int shown = MIN(keyword->places.len, verbose            ? UNLIMITED
                                         : !explained       ? 0
                                         : keyword->certain ? MOST_PLACES
                                                            : 1);
    for (int i = 0; i < shown; i++)
        VEC_PUSH(arena, entry.examples,
                 example_of_change(arena, result, &keyword->places.at[i].change, AFTER, verbose));
    entry.nleft_out = keyword->places.len - shown;
    return entry;
}

AnswerEntries comparison_entries(Arena *arena, const FileResult *result, bool verbose)
{
    const VersionDiff *diff = result->comparison;
    AnswerEntries entries = {0};
    for (int i = 0; i < diff->edits.len; i++) {
        int most = verbose ? MOST_VERBOSE : i < MOST_EDITS_EXPLAINED ? MOST_OF_A_KIND : 0;
        VEC_PUSH(arena, entries, edit_entry(arena, result, &diff->edits.at[i], most));
    }
    for (int i = 0; i < diff->keywords.len; i++)
        VEC_PUSH(
            arena, entries,
            keyword_entry(arena, result, &diff->keywords.at[i], i < MOST_EDITS_EXPLAINED, verbose));
    return entries;
}

static void add_diagnostic_counts(Arena *arena, Strings *clauses, const DiagnosticRefs *list,
                                  const char *state)
{
    int findings = 0;
    for (int i = 0; i < list->len; i++)
        findings += list->at[i]->ambiguity != NULL;
    const int counts[] = {findings, list->len - findings};
    for (int i = 0; i < COUNT_OF(counts); i++)
        if (counts[i])
            VEC_PUSH(arena, *clauses,
                     arena_printf(arena, "%d %s%s %s %s", counts[i], i ? "warning" : "finding",
                                  plural(counts[i]), counts[i] == 1 ? "is" : "are", state));
}

static const char *parser_summary(Arena *arena, const VersionDiff *diff)
{
    static const char *const verbs[] = {
        [CHANGE_LOST] = "lost", [CHANGE_REPARSED] = "read differently", [CHANGE_GAINED] = "gained"};
    const Comparison *parsers = diff->parsers;
    const char *old = diff->old->source->name;
    if (parsers->verdict == COMPARISON_SAME)
        return arena_printf(arena, "proved to accept what %s does, and to read it the same way",
                            old);
    if (parsers->verdict == COMPARISON_UNDECIDED)
        return arena_printf(arena, "no change from %s was found, but there is no proof: %s", old,
                            parsers->obstacle);
    Strings kinds = {0};
    for (ChangeKind kind = 0; kind < CHANGE_KINDS; kind++)
        if (comparison_first(parsers, kind))
            VEC_PUSH(arena, kinds, verbs[kind]);
    const char *rest = "";
    if (parsers->obstacle)
        rest = arena_printf(
            arena, "; none was found to be lost or read differently, but there is no proof: %s",
            parsers->obstacle);
    else if (!edit_breaks_input(&diff->edits.at[0]))
        rest = "; it is proved that no sequence of tokens is lost or read differently";
    return arena_printf(arena, "since %s, input is %s by %d edit%s%s", old,
                        strings_enumerate(arena, &kinds, CHANGE_KINDS), diff->edits.len,
                        plural(diff->edits.len), rest);
}

const char *comparison_summary(Arena *arena, const FileResult *result)
{
    const VersionDiff *diff = result->comparison;
    Strings clauses = {0};
    VEC_PUSH(arena, clauses, parser_summary(arena, diff));
    int breaking = 0;
    for (int i = 0; i < diff->keywords.len; i++)
        breaking += keyword_breaks_input(&diff->keywords.at[i]);
    if (breaking)
        VEC_PUSH(arena, clauses,
                 arena_printf(arena, "%d new keyword%s input that had %s", breaking,
                              breaking == 1 ? " breaks" : "s break",
                              breaking == 1 ? "it as a name" : "them as names"));
    add_diagnostic_counts(arena, &clauses, &diff->came, "new");
    add_diagnostic_counts(arena, &clauses, &diff->went, "gone");
    return strings_join(arena, &clauses, "; ");
}

const char *comparison_caveat(const FileResult *result)
{
    const Comparison *parsers = result->comparison->parsers;
    if (!parsers->ruled_out[CHANGE_LOST] || !parsers->ruled_out[CHANGE_REPARSED] ||
        !grammar_uses_of(result->analysis->grammar, SYMBOL_ERROR).len)
        return NULL;
    return "the proof covers the rules with `error`, but not which of them recovers from a given "
           "mistake";
}

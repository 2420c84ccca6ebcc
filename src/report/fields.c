#include "report/fields.h"

#include "report/phrase.h"

#include <ctype.h>

enum { MOST_FIXES = 2 };

static void add_field(Arena *arena, Fields *fields, FieldKind kind, const char *label,
                      const char *text)
{
    if (text)
        VEC_PUSH(arena, *fields, (Field){kind, label, text});
}

/* Without a lexer file, text that rests on guesses comes second, and needs no caveat. */
void add_sentence_fields(Arena *arena, const FileResult *result, Sentence sentence, bool verbose,
                         Fields *fields)
{
    SourceText source = lexer_text(arena, result->lexer, sentence);
    const char *tokens = phrase_symbols(arena, result->analysis->grammar, sentence.tokens,
                                        sentence.length, verbose ? UNLIMITED : MOST_TOKENS);
    bool has_file = lexer_files(result->lexer).len > 0;
    bool has_text = source.text && *source.line && (verbose || sentence.length <= 2 * MOST_TOKENS);
    bool text_first = has_text && (has_file || !source.guessed);
    add_field(arena, fields, FIELD_CODE, "input", text_first ? source.line : tokens);
    if (has_text && (!text_first || verbose || source.guessed))
        add_field(arena, fields, FIELD_CODE, text_first ? "tokens" : "as text",
                  text_first ? tokens : source.line);
    if (has_file || verbose)
        add_field(arena, fields, FIELD_PROSE, "lexer", source.caveat);
}

void put_sentence(JsonNode node, const FileResult *result, Sentence sentence)
{
    JsonNode tokens = put_array(node, "sentence");
    for (int i = 0; i < sentence.length; i++)
        put_string(tokens, NULL, symbol_name(result->analysis->grammar, sentence.tokens[i]));
    Arena *scratch = arena_child(node.arena);
    SourceText source = lexer_text(scratch, result->lexer, sentence);
    put_string(node, "source", source.text);
    if (source.text && source.guessed)
        put_bool(node, "source_guessed", true);
    put_string(node, "source_note", source.caveat);
    if (source.unreachable)
        put_bool(node, "unreachable", true);
    arena_free(scratch);
}

static void add_ambiguity_fields(Arena *arena, const FileResult *result, const Ambiguity *ambiguity,
                                 bool verbose, Fields *fields)
{
    const Witness *witness = ambiguity->witness;
    add_field(arena, fields, FIELD_PROSE, "parser", ambiguity->instead);
    if (witness) {
        int first = fields->len;
        add_sentence_fields(arena, result, (Sentence){witness->sentence, witness->length}, verbose,
                            fields);
        fields->at[first].text =
            arena_printf(arena, "%s%s", fields->at[first].text, phrase_untypable(witness));
    }
    if (count_conflicts(result->analysis))
        add_field(arena, fields, FIELD_PROSE, "conflict",
                  phrase_conflicts(arena, result->analysis->tables, ambiguity->conflicts,
                                   ambiguity->nconflicts, verbose ? UNLIMITED : MOST_STATES));
}

/* The conflicts of a warning, with the verdict that they share. */
static const char *phrase_cells(Arena *arena, const Analysis *analysis, const Diagnostic *warning,
                                bool verbose)
{
    const ConflictResult *first = &analysis->outcomes[warning->conflicts[0]];
    const char *cells = phrase_conflicts(arena, analysis->tables, warning->conflicts,
                                         warning->nconflicts, verbose ? UNLIMITED : MOST_STATES);
    bool same_proof = true;
    for (int i = 1; i < warning->nconflicts; i++) {
        const ConflictResult *other = &analysis->outcomes[warning->conflicts[i]];
        same_proof &= first->proof && other->proof && strcmp(first->proof, other->proof) == 0;
    }
    if (first->verdict != VERDICT_HARMLESS)
        return arena_printf(arena, "%s: %s", cells,
                            first->verdict == VERDICT_AMBIGUOUS ? "ambiguous for other input"
                                                                : "undecided");
    const char *proof = same_proof && first->proof ? proof_of(arena, first) : NULL;
    return arena_printf(arena, "%s: %s", cells, phrase_not_ambiguous(arena, proof));
}

/* How to apply a checked fix that a plain --fix would leave. */
static const char *phrase_command(Arena *arena, const Diagnostic *diagnostic)
{
    unsigned policies = 0;
    const char *id = NULL;
    for (int i = 0; i < diagnostic->nfixes; i++) {
        policies |= diagnostic->fixes[i].policies;
        id = id ? id : diagnostic->fixes[i].id;
    }
    if (!id || policies & 1U << POLICY_SAFE)
        return NULL;
    const char *option = policies & 1U << POLICY_INTENT ? "--fix=intent"
                         : policies & 1U << POLICY_KEEP ? "--fix=keep"
                                                        : NULL;
    return option ? arena_printf(arena, "with %s or --pick=ID; a plain --fix leaves this", option)
                  : "with --pick=ID; a plain --fix leaves this";
}

static void add_fix_fields(Arena *arena, const Diagnostic *diagnostic, bool verbose, Fields *fields)
{
    for (int i = 0; i < diagnostic->nfixes && (verbose || i < MOST_FIXES); i++) {
        const Fix *fix = &diagnostic->fixes[i];
        const char *title = diagnostic->ambiguity ? phrase_fix(arena, fix) : fix->title;
        add_field(arena, fields, fix->nedits ? FIELD_CHECKED : FIELD_PROSE,
                  fix->nedits ? "fix, checked" : "advice",
                  fix->id ? arena_printf(arena, "%s [%s]", title, fix->id) : title);
        add_field(arena, fields, FIELD_CODE, "rules", fix->rules);
        add_field(arena, fields, FIELD_CAUTION, "caution", fix->caveat);
        add_field(arena, fields, FIELD_CODE, "before", fix->before);
        add_field(arena, fields, FIELD_CODE, "after", fix->after);
    }
    add_field(arena, fields, FIELD_PROSE, "apply", phrase_command(arena, diagnostic));
}

/* A fix that is safe, or advice that was tried, is better than advice in general terms. */
static bool has_good_fix(const Diagnostic *diagnostic)
{
    for (int i = 0; i < diagnostic->nfixes; i++)
        if (!diagnostic->fixes[i].nedits || diagnostic->fixes[i].policies & 1U << POLICY_SAFE)
            return true;
    return false;
}

Fields diagnostic_fields(Arena *arena, const FileResult *result, const Diagnostic *diagnostic,
                         bool verbose)
{
    Fields fields = {0};
    if (diagnostic->ambiguity)
        add_ambiguity_fields(arena, result, diagnostic->ambiguity, verbose, &fields);
    if (diagnostic->sentence.tokens)
        add_sentence_fields(arena, result, diagnostic->sentence, verbose, &fields);
    if (diagnostic->nconflicts)
        add_field(arena, &fields, FIELD_PROSE, "conflict",
                  phrase_cells(arena, result->analysis, diagnostic, verbose));
    add_field(arena, &fields, FIELD_PROSE, "because", diagnostic->because);
    add_fix_fields(arena, diagnostic, verbose, &fields);
    if (!has_good_fix(diagnostic) || verbose)
        add_field(arena, &fields, FIELD_PROSE, "advice", diagnostic->advice);
    return fields;
}

const char *diagnostic_details(Arena *arena, const FileResult *result, const Diagnostic *diagnostic)
{
    Strings lines = {0};
    for (int i = 0; diagnostic->ambiguity && i < 2; i++)
        VEC_PUSH(arena, lines,
                 arena_printf(arena, "%d. %s%s", i + 1, phrase_reading(arena, diagnostic, i),
                              diagnostic->ambiguity->taken == i
                                  ? arena_printf(arena, "    (%s)",
                                                 phrase_taken(arena, result->analysis->grammar))
                                  : ""));
    Fields fields = diagnostic_fields(arena, result, diagnostic, false);
    for (const Field *field = fields.at; field != VEC_END(fields); field++)
        VEC_PUSH(arena, lines,
                 arena_printf(arena, "%c%s: %s", toupper((unsigned char)*field->label),
                              field->label + 1, field->text));
    return lines.len ? strings_join(arena, &lines, "\n") : NULL;
}

void put_json_range(JsonNode node, const Source *source, Range range)
{
    Position begin = source_position(source, range.begin), end = source_position(source, range.end);
    put_int(node, "line", begin.line);
    put_int(node, "column", begin.column);
    put_int(node, "end_line", end.line);
    put_int(node, "end_column", end.column);
}

#include "diagnose/lexer/warnings.h"

#include "diagnose/warn.h"
#include "lexer/model.h"
#include "lexer/spacing.h"

/* A pattern that lists more characters than this is there to catch what is left. */
enum { MOST_LISTED = 40 };
enum { MOST_SINGLY = 5 };

typedef struct {
    FileContext *file;
    FileResult *result;
    Arena *arena;
    const Grammar *grammar;
    const Vocabulary *vocabulary;
    Word *reported; /* Tokens. */
} LexerCheck;

/* The name that the lexer's code has for it. */
static const char *code_name(const LexerCheck *check, SymbolId token)
{
    return check->grammar->symbols[token].identifier;
}

static void warn(const LexerCheck *check, const char *what, const char *name, Diagnostic warning)
{
    add_warning(check->file, check->result, WARN_LEXER,
                arena_printf(check->arena, "%s: %s", what, name), warning);
}

static const char *quoted(Arena *arena, const char *text)
{
    return arena_printf(arena, "`%s`", on_one_line(arena, text, (int)strlen(text)));
}

static SymbolId first_token(const ActionOutcomes *outcomes)
{
    for (int i = 0; i < outcomes->list.len; i++)
        if (outcomes->list.at[i].kind == OUTCOME_TOKEN)
            return outcomes->list.at[i].token;
    return NO_SYMBOL;
}

/* Whether a rule that takes a keyword's text may still return its token. */
static bool may_return(const FlexModel *model, int rule, SymbolId token)
{
    const ActionOutcomes *outcomes = &model->rules[rule].outcomes;
    for (int i = 0; i < outcomes->list.len; i++) {
        const ActionOutcome *outcome = &outcomes->list.at[i];
        if (outcome->kind == OUTCOME_UNKNOWN ||
            (outcome->kind == OUTCOME_TOKEN && outcome->token == token))
            return true;
    }
    return false;
}

static void check_hidden(const LexerCheck *check, const FlexModel *model, int r)
{
    Arena *arena = check->arena;
    const FlexRule *rule = &model->file->rules.at[r];
    const RuleSummary *summary = &model->rules[r];
    SymbolId token = first_token(&summary->outcomes);
    if (summary->reachable || !rule->pattern || token == NO_SYMBOL)
        return;
    Diagnostic warning = {.source = model->file->source, .range = rule->range};
    const char *text = summary->literals.len && !rule->trail ? summary->literals.at[0] : "";
    int32_t start = dfa_start(model->dfa, rule->conditions.at[0], rule->line_start);
    int earlier = dfa_match(model->dfa, start, text, (int)strlen(text), NULL).rule;
    if (earlier >= 0 ? may_return(model, earlier, token)
                     : !bits_has(check->file->lexer->never_returned, token))
        return;
    warning.message = arena_printf(
        arena, "this rule never returns %s: %s", code_name(check, token),
        earlier < 0 ? "earlier rules match all that it does"
                    : arena_printf(arena, "an earlier rule matches %s too", quoted(arena, text)));
    warning.advice =
        "of two matches of one length flex takes the earlier rule, so move this one up";
    if (earlier >= 0) {
        RelatedPlace place = {model->file->source, model->file->rules.at[earlier].range,
                              .message = "the earlier rule"};
        warning.related = COPY_ARRAY(arena, &place, 1);
        warning.nrelated = 1;
    }
    bits_add(check->reported, token);
    warn(check, "hidden", code_name(check, token), warning);
}

static void check_unused(const LexerCheck *check, SymbolId token, const Source *source, Range range)
{
    if (!bits_has(check->file->lexer->unwanted, token) || bits_has(check->reported, token))
        return;
    bits_add(check->reported, token);
    warn(check, "in no rule", code_name(check, token),
         (Diagnostic){.source = source,
                      .range = range,
                      .message = arena_printf(check->arena,
                                              "the lexer returns %s, which no rule of %s uses",
                                              code_name(check, token), check->file->source->name)});
}

/* A character that the grammar has no token for. */
static void check_stray(const LexerCheck *check, const FlexModel *model, int r, int code,
                        Word *seen)
{
    if (bits_has(seen, code) || code <= ' ' || code > '~')
        return;
    bits_add(seen, code);
    Arena *arena = check->arena;
    const char *name = arena_printf(arena, code == '\'' || code == '\\' ? "'\\%c'" : "'%c'", code);
    Diagnostic warning = {.source = model->file->source,
                          .range = model->file->rules.at[r].range,
                          .message =
                              arena_printf(arena, "the lexer returns %s, which no rule of %s uses",
                                           name, check->file->source->name)};
    SymbolId alike = vocabulary_keyword(check->vocabulary, &(char){(char)code}, 1);
    if (alike != NO_SYMBOL)
        warning.advice = arena_printf(arena, "the grammar has %s, which is another token",
                                      symbol_name(check->grammar, alike));
    warn(check, "in no rule", name, warning);
}

static void check_scanner(const LexerCheck *check, const FlexModel *model)
{
    ByteSet strays = {{0}};
    for (int r = 0; r < model->file->rules.len; r++) {
        const RuleSummary *rule = &model->rules[r];
        check_hidden(check, model, r);
        bool catches_all = rule->literals.len > MOST_LISTED;
        for (int i = 0; rule->reachable && !catches_all && i < rule->outcomes.list.len; i++) {
            const ActionOutcome *outcome = &rule->outcomes.list.at[i];
            if (outcome->kind == OUTCOME_TOKEN && !outcome->complains)
                check_unused(check, outcome->token, model->file->source,
                             model->file->rules.at[r].range);
            else if (outcome->kind == OUTCOME_STRAY && !outcome->complains && rule->literals.len &&
                     !check->file->lexer->filtered)
                check_stray(check, model, r, outcome->token, strays.bits);
        }
    }
}

/* At the token's first use. */
static Diagnostic at_first_use(const LexerCheck *check, SymbolId token)
{
    const Grammar *grammar = check->grammar;
    Diagnostic warning = {.range = grammar->symbols[token].range};
    for (RuleId id = grammar->nrules_written - 1; id > 0; id--) {
        const Rule *rule = &grammar->rules[id];
        for (int i = rule->length - 1; i >= 0 && rule->syntax.rhs; i--)
            if (rule->rhs[i] == token)
                warning = (Diagnostic){.range = rule->syntax.rhs[i], .rule = id};
    }
    return warning;
}

static void check_never_returned(const LexerCheck *check)
{
    const Lexer *lexer = check->file->lexer;
    BITS_EACH (token, lexer->never_returned, check->grammar->token_words) {
        /* A token that only useless rules have is the business of another warning. */
        if (bits_has(check->reported, token) || !grammar_uses_of(check->grammar, token).len)
            continue;
        Diagnostic warning = at_first_use(check, token);
        warning.message = arena_printf(
            check->arena, "%s never returns %s, so no input can use this rule",
            strings_enumerate(check->arena, &lexer->names, 2), code_name(check, token));
        warn(check, "never returned", code_name(check, token), warning);
    }
}

/* A language may reserve many words that it has no use for yet, so those get one warning. */
static void check_table(const LexerCheck *check, const LexerFile *table)
{
    KeywordEntries entries = keywords_of_file(check->arena, table, check->vocabulary), unused = {0};
    Strings names = {0};
    for (int i = 0; i < entries.len; i++) {
        if (bits_has(check->file->lexer->unwanted, entries.at[i].token)) {
            VEC_PUSH(check->arena, unused, entries.at[i]);
            VEC_PUSH(check->arena, names, code_name(check, entries.at[i].token));
        }
    }
    for (int i = 0; unused.len <= MOST_SINGLY && i < unused.len; i++)
        check_unused(check, unused.at[i].token, table->source, unused.at[i].range);
    if (unused.len > MOST_SINGLY)
        warn(check, "in no rule", "many keywords",
             (Diagnostic){.source = table->source,
                          .range = unused.at[0].range,
                          .message = arena_printf(
                              check->arena, "this table has words for %s, which no rule of %s uses",
                              strings_enumerate(check->arena, &names, MOST_SINGLY),
                              check->file->source->name)});
}

static void check_missing_keywords(const LexerCheck *check)
{
    const Lexer *lexer = check->file->lexer;
    BITS_EACH (token, lexer->missing_keywords, check->grammar->token_words) {
        Diagnostic warning = at_first_use(check, token);
        warning.message = arena_printf(
            check->arena, "the rules list %s among the keywords, but %s has no word for it",
            code_name(check, token), strings_enumerate(check->arena, &lexer->names, 2));
        const char *word = check->vocabulary->tokens[token].words.at[0];
        SymbolId other = vocabulary_keyword(check->vocabulary, word, strlen(word));
        if (other != NO_SYMBOL)
            warning.because = arena_printf(check->arena, "%s is paired with %s",
                                           quoted(check->arena, word), code_name(check, other));
        warn(check, "never returned", code_name(check, token), warning);
    }
}

void warn_of_lexer(FileContext *file, FileResult *result)
{
    const Lexer *lexer = file->lexer;
    LexerMessages notes = lexer_notes(lexer);
    for (const LexerMessage *note = notes.at; note != VEC_END(notes); note++)
        VEC_PUSH(file->arena, result->remarks,
                 (Diagnostic){"lexer-note", LEVEL_NOTE, note->source, note->range,
                              .message = note->message});
    if (!lexer || !wants_warning(file, WARN_LEXER))
        return;
    const Grammar *grammar = lexer->vocabulary->grammar;
    LexerCheck check = {file,
                        result,
                        file->arena,
                        grammar,
                        lexer->vocabulary,
                        bits_new(file->arena, grammar->token_words)};
    for (int i = 0; i < lexer->scanners.len; i++)
        check_scanner(&check, lexer->scanners.at[i]->model);
    check_never_returned(&check);
    for (int i = 0; i < lexer->files.len; i++)
        check_table(&check, &lexer->files.at[i]);
    check_missing_keywords(&check);
}

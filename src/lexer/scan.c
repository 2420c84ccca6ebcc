#include "lexer/scan.h"

#include "lexer/model.h"
#include "lexer/spacing.h"

#include <ctype.h>

enum { MOST_NOTES = 5, MOST_REDUCTIONS = 100000, LONGEST_SHOWN = 30 };

typedef struct {
    Arena *arena;
    const Lexer *lexer;
    const Source *input;
    const Tables *tables; /* NULL once the parser has met an error. */
    IntVec stack, pushed; /* Of the parser that takes the first action of each conflict. */
    IntVec tokens, noted;
    VEC(Range) ranges;
    ScannedText result;
} Scan;

/* Reduce until `token` is shifted.  The stack is then its first `*depth` states and `pushed`. */
static bool try_token(Scan *scan, SymbolId token, int *depth)
{
    const Tables *tables = scan->tables;
    *depth = scan->stack.len;
    scan->pushed.len = 0;
    for (int steps = 0; steps < MOST_REDUCTIONS + scan->stack.len; steps++) {
        StateId top = scan->pushed.len ? VEC_LAST(scan->pushed) : scan->stack.at[*depth - 1];
        const State *state = &tables->states[top];
        if (bits_has(state->shifts, token)) {
            VEC_PUSH(scan->arena, scan->pushed, state_goto(state, token));
            return true;
        }
        int k = 0;
        while (k < state->nreductions && !bits_has(state->reductions[k].lookahead, token))
            k++;
        if (k == state->nreductions)
            return false;
        const Rule *rule = &tables->grammar->rules[state->reductions[k].rule];
        int popped = MIN(rule->length, scan->pushed.len);
        scan->pushed.len -= popped;
        *depth -= rule->length - popped;
        top = scan->pushed.len ? VEC_LAST(scan->pushed) : scan->stack.at[*depth - 1];
        VEC_PUSH(scan->arena, scan->pushed, tables_goto(tables, top, rule->lhs));
    }
    return false;
}

static bool parser_can_read(void *context, SymbolId token)
{
    Scan *scan = context;
    int depth;
    return !scan->tables || try_token(scan, token, &depth);
}

static void add_token(Scan *scan, SymbolId token, Range range)
{
    int depth;
    if (scan->tables && try_token(scan, token, &depth)) {
        scan->stack.len = depth;
        ids_append(scan->arena, &scan->stack, ids_of(&scan->pushed));
    } else {
        scan->tables = NULL;
    }
    VEC_PUSH(scan->arena, scan->tokens, token);
    VEC_PUSH(scan->arena, scan->ranges, range);
}

/* One note for each `key`. */
static bool wants_note(Scan *scan, int key)
{
    return scan->noted.len < MOST_NOTES &&
           ids_add(scan->arena, &scan->noted, key) == scan->result.notes.len;
}

static void add_note(Scan *scan, Range range, const char *message)
{
    VEC_PUSH(scan->arena, scan->result.notes, (LexerMessage){scan->input, range, message});
}

static const char *shown(const Scan *scan, Range range)
{
    if (range_is_empty(range))
        return "the end of the input";
    range = whole_characters(scan->input,
                             (Range){range.begin, MIN(range.end, range.begin + LONGEST_SHOWN)});
    return arena_printf(
        scan->arena, "`%s`",
        on_one_line(scan->arena, scan->input->text + range.begin, range_length(range)));
}

static void fail(Scan *scan, Range range, const char *message)
{
    scan->result.error = (LexerMessage){scan->input, whole_characters(scan->input, range), message};
}

static void fail_at_step(Scan *scan, const FlexModel *model, const ScanStep *step)
{
    Arena *arena = scan->arena;
    const Source *source = model->file->source;
    const char *place = arena_printf(
        arena, "%s:%d", source->name,
        source_line_of(source, step->assumption ? step->assumed_at : step->outcome.offset));
    const char *text = shown(scan, step->range), *message;
    scan->result.undecided = step->outcome.kind == OUTCOME_UNKNOWN || step->assumption;
    if (scan->result.undecided)
        message = arena_printf(
            arena, "what the lexer does with %s depends on code at %s that cannot be run", text,
            place);
    else if (step->rule == model->file->rules.len - 1)
        message = arena_printf(arena, "no rule of %s matches %s", source->name, text);
    else if (step->outcome.kind == OUTCOME_STRAY && !step->outcome.complains)
        message = arena_printf(
            arena, "%s is no token of the grammar, though the lexer returns it at %s", text, place);
    else
        message = arena_printf(arena, "the lexer rejects %s, at %s", text, place);
    fail(scan, step->range, message);
}

static void run_scanner(Scan *scan, const FlexModel *model)
{
    Arena *arena = scan->arena;
    const Source *input = scan->input, *source = model->file->source;
    FlexScanner scanner = flex_scanner_on(model, input->text, input->length);
    if (model->program->preempted_at >= 0 && wants_note(scan, -1))
        add_note(
            scan, (Range){0, 0},
            arena_printf(arena,
                         "this leaves out the code at %s:%d, which runs before the lexer's actions",
                         source->name, source_line_of(source, model->program->preempted_at)));
    if (scan->lexer->filtered && wants_note(scan, -2))
        add_note(scan, (Range){0, 0},
                 arena_printf(arena,
                              "this leaves out the code that makes tokens which %s never returns",
                              source->name));
    /* Tokens that take no text cannot go on for ever. */
    while (scan->tokens.len <= 4 * (int64_t)input->length + MOST_REDUCTIONS) {
        ScanStep step = flex_next_token(arena, &scanner, parser_can_read, scan);
        const ActionOutcome *outcome = &step.outcome;
        Range unmatched = {step.unmatched_at, step.unmatched_at + 1};
        if (step.unmatched_at >= 0 && !model->file->no_default &&
            !isspace((unsigned char)input->text[step.unmatched_at]) && wants_note(scan, -3))
            add_note(scan, whole_characters(input, unmatched),
                     arena_printf(arena,
                                  "no rule of %s matches %s, so the lexer prints it and goes on",
                                  source->name, shown(scan, unmatched)));
        if (outcome->kind == OUTCOME_END && !outcome->complains) {
            if (scanner.at < input->length && wants_note(scan, -4))
                add_note(scan, whole_characters(input, step.range),
                         "the lexer ends the input here");
            return;
        }
        if (outcome->kind != OUTCOME_TOKEN || outcome->complains) {
            fail_at_step(scan, model, &step);
            return;
        }
        Range range = whole_characters(input, step.range);
        if (step.assumption && step.assumption != ASSUMED_KEYWORD &&
            wants_note(scan, step.assumed_at))
            add_note(scan, range,
                     describe_assumption(arena, model, step.assumption, step.assumed_at,
                                         outcome->token));
        add_token(scan, outcome->token, range);
    }
    scan->result.undecided = true;
    fail(scan, (Range){scanner.at, scanner.at}, "the lexer returns tokens here without end");
}

/* The length of the name, number or string that a text begins with, or 0. */
static int plain_word_length(const char *text)
{
    int length = 0;
    if (*text == '"' || *text == '\'') {
        for (length = 1; text[length] && text[length] != *text && text[length] != '\n'; length++)
            length += text[length] == '\\' && text[length + 1];
        return text[length] == *text ? length + 1 : 0;
    }
    bool number = isdigit((unsigned char)*text);
    while (is_word_byte(text[length]) ||
           (number && text[length] == '.' && isdigit((unsigned char)text[length + 1])))
        length++;
    return length;
}

/* The longest word of the vocabulary at a place, or else a name, a number or a string. */
static SymbolId plain_token(Scan *scan, const Interner *words, const IntVec *tokens,
                            const char *text, int *length)
{
    int plain = plain_word_length(text);
    for (*length = (int)strnlen(text, LONGEST_SHOWN * 2); *length >= MAX(plain, 1); --*length) {
        int id = intern_find(words, text, (size_t)*length);
        if (id >= 0)
            return tokens->at[id];
    }
    *length = MAX(plain, 1);
    char *word = arena_strndup(scan->arena, text, (size_t)plain);
    SymbolId token = plain ? vocabulary_kind(scan->lexer->vocabulary, word) : NO_SYMBOL;
    /* In many languages a keyword may be written in capitals. */
    for (char *at = word; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    int id = intern_find(words, word, (size_t)plain);
    return id >= 0 && parser_can_read(scan, tokens->at[id]) ? tokens->at[id] : token;
}

/* Without a flex file, split the text as most lexers would. */
static void split_by_words(Scan *scan)
{
    const Vocabulary *vocabulary = scan->lexer->vocabulary;
    Interner words = {.arena = scan->arena};
    IntVec tokens = {0};
    for (SpelledBy by = SPELLED_BY_PRAGMA; by > SPELLED_NOWHERE; by--) {
        for (SymbolId token = 0; token < vocabulary->grammar->ntokens; token++) {
            const TokenWords *entry = &vocabulary->tokens[token];
            bool counts =
                entry->by == by && (by > SPELLED_BY_NAME || (entry->used && !entry->varies));
            for (int i = 0; counts && i < entry->words.len; i++)
                if (intern(&words, entry->words.at[i], strlen(entry->words.at[i]), NULL) ==
                    tokens.len)
                    VEC_PUSH(scan->arena, tokens, token);
        }
    }
    add_note(scan, (Range){0, 0},
             "no flex file is in use, so the text is split at the known spellings, and into names, "
             "numbers and strings; the real lexer may differ");
    for (int at = 0, length; at < scan->input->length; at += length) {
        const char *text = scan->input->text + at;
        SymbolId token = plain_token(scan, &words, &tokens, text, &length);
        if (isspace((unsigned char)*text) && (token == NO_SYMBOL || !parser_can_read(scan, token)))
            continue;
        if (token == NO_SYMBOL) {
            scan->result.undecided = true;
            fail(scan, (Range){at, at + length},
                 arena_printf(scan->arena,
                              "no token is known to be spelled %s; name a lexer with --lexer, or "
                              "add a spell pragma",
                              shown(scan, (Range){at, at + length})));
            return;
        }
        add_token(scan, token, (Range){at, at + length});
    }
}

ScannedText lexer_scan(Arena *arena, const Lexer *lexer, const Tables *tables, const Source *input)
{
    Scan scan = {arena, lexer, input, .tables = tables};
    VEC_PUSH(arena, scan.stack, 0);
    /* With several start symbols, the text is one of the first. */
    if (tables && tables->states[0].nshifts &&
        selects_start(tables->grammar, tables->states[0].transitions[0].symbol))
        add_token(&scan, tables->states[0].transitions[0].symbol, (Range){0, 0});
    if (!lexer) {
        scan.result.undecided = true;
        fail(&scan, (Range){0, 0}, "a scannerless grammar has no lexer; use --parse-tokens");
    } else if (lexer->scanners.len) {
        run_scanner(&scan, lexer->scanners.at[0]->model);
    } else {
        split_by_words(&scan);
    }
    /* The end of the input is shown just after the last token. */
    int end = scan.ranges.len ? VEC_LAST(scan.ranges).end : 0;
    VEC_PUSH(arena, scan.ranges, (Range){end, end});
    VEC_RESERVE(arena, scan.tokens, 1);
    scan.result.sentence = sentence_of(&scan.tokens);
    scan.result.ranges = scan.ranges.at;
    return scan.result;
}

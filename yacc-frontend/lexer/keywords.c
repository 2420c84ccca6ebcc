#include "yacc-frontend/lexer/keywords.h"

#include "yacc-frontend/lexer/code.h"

enum { LONGEST_ROW = 48, LONGEST_WORD = 64 };

typedef struct {
    Arena *arena;
    TokenFinder *find;
    const void *context;
    KeywordEntries *entries;
    Code code;
} KeywordReader;

/* The token that the name at a place stands for, unless that only qualifies another. */
static int32_t token_at(const KeywordReader *reader, int at)
{
    const Code *code = &reader->code;
    if (!code_has(code, at, CODE_NAME) || code_is(code, at + 1, "::") || code_is(code, at + 1, "."))
        return -1;
    return reader->find(reader->context, code->at[at].text);
}

/* Messages are no keywords: they have spaces, or conversions such as %s. */
static bool could_be_keyword(const char *word)
{
    const char *percent = strchr(word, '%');
    return *word && strlen(word) <= LONGEST_WORD && !strpbrk(word, " \t\n") &&
           !(percent && percent[1] >= 'a' && percent[1] <= 'z');
}

static void add_entry(const KeywordReader *reader, const char *word, int offset, int32_t token)
{
    if (token >= 0 && could_be_keyword(word))
        VEC_PUSH(reader->arena, *reader->entries,
                 (KeywordEntry){word, token, {offset, offset + (int)strlen(word)}});
}

/* The token that is named from `at` on, as in "return parser::token::WHILE". */
static int32_t token_after(const KeywordReader *reader, int at)
{
    const Code *code = &reader->code;
    at += code_is(code, at, "{");
    at += code_is(code, at, "return");
    if (code_has(code, at, CODE_NAME) && code_is(code, at + 1, "="))
        at += 2;
    at += code_is(code, at, "(");
    while (code_is(code, at + 1, "::") || code_is(code, at + 1, "."))
        at += 2;
    return token_at(reader, at);
}

/* A pair that control flow makes: a map, a switch or a comparison. */
static int32_t token_chosen(const KeywordReader *reader, int string)
{
    const Code *code = &reader->code;
    int at = string + 1, end = MIN(code->len, at + LONGEST_ROW);
    while (at < end && code_is(code, at, ",") && code_has(code, at + 1, CODE_STRING))
        at += 2;
    if (code_is(code, at, ":") && !code_is(code, string - 1, "?"))
        return token_after(reader, at + 1);
    if (code_is(code, at, "]") && code_is(code, at + 1, "="))
        return token_after(reader, at + 2);
    /* Only equality counts: !strcmp(s, "while"), strcmp(s, "while") == 0, s == "while". */
    bool equal = code_is(code, string - 1, "==");
    if (!equal && code_is(code, at, ")") && code->at[at].partner > 0) {
        equal = code_is(code, code->at[at].partner - 2, "!");
        if (code_is(code, ++at, "==") && code_is(code, at + 1, "0")) {
            equal = !equal;
            at += 2;
        }
    }
    at += code_is(code, at, ")");
    bool returns = code_is(code, at, "return") || code_is(code, at + 1, "return");
    return equal && returns ? token_after(reader, at) : -1;
}

typedef struct {
    int string;                  /* Where its word is. */
    int32_t tokens[LONGEST_ROW]; /* By column; negative if there is none. */
} KeywordRow;

typedef VEC(KeywordRow) KeywordRows;

/* A row has only constants, and its first string is a whole column. */
static bool read_row(const KeywordReader *reader, int open, KeywordRow *row)
{
    const Code *code = &reader->code;
    int close = code->at[open].partner, column = 0;
    if (close < open || close - open > LONGEST_ROW || code_is(code, open, "["))
        return false;
    row->string = -1;
    memset(row->tokens, -1, sizeof row->tokens);
    for (int at = open + 1, depth = 0; at < close; at++) {
        depth += code->at[at].partner < 0 ? 0 : code->at[at].partner > at ? 1 : -1;
        column += code_is(code, at, ",");
        if (code_is(code, at, ";") || code_is(code, at, "?") || code_is(code, at, "=="))
            return false;
        if (code_has(code, at, CODE_STRING) && row->string < 0 && depth == 0)
            row->string = at;
        else if (row->tokens[column] < 0)
            row->tokens[column] = token_at(reader, at);
    }
    return row->string >= 0 && column > 0 && !code_is(code, row->string + 1, ":");
}

/* In { "sin", FSIN, BUILTIN } both names may be tokens.  The column that counts is the one that has
 * a token in most rows of the table. */
static void end_table(const KeywordReader *reader, KeywordRows *rows, int least)
{
    int counts[LONGEST_ROW] = {0}, best = 0;
    for (int i = 0; i < rows->len; i++)
        for (int column = 0; column < LONGEST_ROW; column++)
            counts[column] += rows->at[i].tokens[column] >= 0;
    for (int column = 0; column < LONGEST_ROW; column++)
        best = counts[column] > counts[best] ? column : best;
    for (int i = 0; counts[best] >= least && i < rows->len; i++) {
        const CodeToken *word = &reader->code.at[rows->at[i].string];
        add_entry(reader, word->text, word->offset + 1, rows->at[i].tokens[best]);
    }
    rows->len = 0;
}

void keywords_in_code(Arena *arena, const Source *source, Range range, TokenFinder *find,
                      const void *context, KeywordEntries *entries)
{
    KeywordReader reader = {arena, find, context, entries,
                            code_read(code_unit(arena, source), range, false)};
    const Code *code = &reader.code;
    code_pair(arena, &reader.code);
    KeywordRows rows = {0};
    /* One call alone, such as error("x", NAME), is no table. */
    int last = 0, least = 1;
    for (int at = 0; at < code->len; at++) {
        const CodeToken *token = &code->at[at];
        KeywordRow row;
        if (token->kind == CODE_STRING) {
            add_entry(&reader, token->text, token->offset + 1, token_chosen(&reader, at));
        } else if (read_row(&reader, at, &row)) {
            if (at - last > 6)
                end_table(&reader, &rows, least);
            VEC_PUSH(arena, rows, row);
            least = code_is(code, at, "(") ? 2 : 1;
            last = token->partner;
        }
    }
    end_table(&reader, &rows, least);
}

/* gperf has a word on each line between the first "%%" and the next, and then other fields. */
KeywordEntries gperf_keywords(Arena *arena, const Source *source, TokenFinder *find,
                              const void *context)
{
    KeywordEntries entries = {0};
    KeywordReader reader = {arena, find, context, &entries, {0}};
    CodeUnit *unit = code_unit(arena, source);
    for (int line = 1, section = 0; line <= source->nlines && section < 2; line++) {
        Range range = source_line(source, line);
        const char *text = source->text + range.begin;
        section += starts_with(text, "%%");
        if (section != 1 || *text == '#' || *text == '%' || range_is_empty(range))
            continue;
        const char *word = *text == '"' ? code_token(unit, text, 0).text
                                        : arena_strndup(arena, text, strcspn(text, ", \t\n"));
        int begin = range.begin + (*text == '"'),
            after = begin + (int)strlen(word) + (*text == '"');
        after += (int)strspn(source->text + MIN(after, range.end), " \t");
        /* A rule of flex may have a comma too, but then it has a statement. */
        if (after >= range.end || source->text[after] != ',' ||
            memchr(text + 1, ';', (size_t)range_length(range) - 1))
            continue;
        reader.code = code_read(unit, (Range){after, range.end}, false);
        /* In "if, {IF, IF_MODIFIER}" the word has both tokens. */
        bool found = false;
        for (int at = 0, depth = 0; at < reader.code.len && (!found || depth > 0); at++) {
            depth += code_is(&reader.code, at, "{") - code_is(&reader.code, at, "}");
            found |= token_at(&reader, at) >= 0;
            add_entry(&reader, word, begin, token_at(&reader, at));
        }
    }
    return entries;
}

KeywordEntries read_keywords(Arena *arena, const Source *source, TokenFinder *find,
                             const void *context)
{
    KeywordEntries entries = gperf_keywords(arena, source, find, context);
    if (!entries.len)
        keywords_in_code(arena, source, (Range){0, source->length}, find, context, &entries);
    return entries;
}

#include "yacc-frontend/lexer/operators.h"

#include "yacc-frontend/lexer/code.h"

#include <ctype.h>

enum { LONGEST_OPERATOR = 4, MOST_NESTED = 20 };

typedef struct {
    Arena *arena;
    TokenFinder *find;
    const void *context;
    Code code;
    KeywordEntries found;
} OperatorReader;

/* The text so far with the character at `at` added; NULL if that is no part of an operator. */
static const char *extended(const OperatorReader *reader, const char *text, int at)
{
    if (!text || strlen(text) >= LONGEST_OPERATOR || !code_has(&reader->code, at, CODE_CHARACTER))
        return NULL;
    int32_t c = reader->code.at[at].value;
    bool fits = c == '\n' ? !*text : c > 0 && ispunct(c) && !strchr("\"'\\_", c);
    return fits ? arena_printf(reader->arena, "%s%c", text, c) : NULL;
}

/* The text under a condition: longer if that tests for one character, unknown if for several. */
static const char *under_condition(const OperatorReader *reader, const char *text, Range condition)
{
    const Code *code = &reader->code;
    const char *longer = text;
    for (int at = condition.begin, tests = 0; at < condition.end; at++)
        if (code_has(code, at, CODE_CHARACTER))
            longer = tests++ || code_is(code, at - 1, "!=") ? NULL : extended(reader, text, at);
    return longer;
}

static void note_name(OperatorReader *reader, const char *text, int at)
{
    const Code *code = &reader->code;
    /* In "yylval.op = ADD" and "last == ADD" it is not what is returned. */
    bool is_value =
        code_is(code, at - 1, "=") && (code_is(code, at - 3, ".") || code_is(code, at - 3, "->"));
    if (is_value || code_is(code, at - 1, "==") || code_is(code, at - 1, "!=") ||
        code_is(code, at + 1, "("))
        return;
    if (code_is(code, at - 1, ",") && code_has(code, at - 2, CODE_CHARACTER))
        text = extended(reader, text, at - 2);
    int32_t token = text && *text ? reader->find(reader->context, code->at[at].text) : -1;
    if (token >= 0)
        VEC_PUSH(reader->arena, reader->found,
                 (KeywordEntry){text, token, {code->at[at].offset, code->at[at].offset}});
}

/* NOLINTBEGIN(misc-no-recursion): the depth is limited to MOST_NESTED. */
/* `outer` is what has been read before this code: empty if nothing, NULL if it is not known. */
static void read_block(OperatorReader *reader, Range range, const char *outer, int depth)
{
    const Code *code = &reader->code;
    const char *text = outer;
    for (int at = range.begin; at < range.end && depth < MOST_NESTED; at++) {
        if (code_is(code, at, "case")) {
            bool alone = !code_is(code, at - 1, ":") && code_is(code, at + 2, ":") &&
                         !code_is(code, at + 3, "case");
            text = alone ? extended(reader, outer, at + 1) : NULL;
            at++;
        } else if (code_is(code, at, "default")) {
            text = outer;
        } else if (code_is(code, at, "if")) {
            /* Go has no parentheses there, and always has braces. */
            int body = code_is(code, at + 1, "(") ? code_skip(code, at + 1)
                                                  : code_find(code, (Range){at, range.end}, "{");
            if (body >= range.end)
                return;
            int end = code_is(code, body, "{") ? code_skip(code, body)
                                               : code_find(code, (Range){body, range.end}, ";");
            read_block(reader, (Range){body, MIN(end, range.end)},
                       under_condition(reader, text, (Range){at, body}), depth + 1);
            at = MAX(end - 1, body);
        } else if (code_is(code, at, "{") && code->at[at].partner > at) {
            read_block(reader, (Range){at + 1, code->at[at].partner}, text, depth + 1);
            at = code->at[at].partner;
        } else if (code_has(code, at, CODE_NAME)) {
            note_name(reader, text, at);
        }
    }
}

/* NOLINTEND(misc-no-recursion) */

KeywordEntries guess_operators(Arena *arena, const Source *source, Range range, TokenFinder *find,
                               const void *context)
{
    OperatorReader reader = {
        arena, find, context, code_read(code_unit(arena, source), range, false), {0}};
    code_pair(arena, &reader.code);
    read_block(&reader, (Range){0, reader.code.len}, "", 0);
    /* Of two tokens for one text the later is the usual one, since special cases come first. */
    KeywordEntries chosen = {0};
    Interner texts = {.arena = arena};
    Map tokens = {.arena = arena};
    for (size_t length = 1; length <= LONGEST_OPERATOR; length++) {
        for (int i = reader.found.len - 1; i >= 0; i--) {
            const KeywordEntry *entry = &reader.found.at[i];
            if (strlen(entry->word) != length || map_get(&tokens, (uint64_t)entry->token) >= 0 ||
                intern(&texts, entry->word, length, NULL) < chosen.len)
                continue;
            *map_at(&tokens, (uint64_t)entry->token) = 1;
            VEC_PUSH(arena, chosen, *entry);
        }
    }
    return chosen;
}

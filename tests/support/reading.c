#include "tests/support/reading.h"

void expect_text(const char *actual, const char *expected, const char *file, int line)
{
    bool same = actual && strcmp(actual, expected) == 0;
    if (!same)
        fprintf(stderr, "%s:%d:\n  expected: %s\n  actual:   %s\n", file, line, expected,
                actual ? actual : "(none)");
    CU_assertImplementation(same, line, "the texts are equal", file, "", CU_FALSE);
}

const char *errors_of(Arena *arena, const char *text, const ReadOptions *options)
{
    ReadErrors errors = {0};
    const Source *source = source_decode(arena, "test.y", text, strlen(text), &errors);
    const Grammar *grammar = errors.len ? NULL : read_grammar(arena, source, options, &errors);
    CU_ASSERT((grammar == NULL) == (errors.len > 0));
    Text all = {.arena = arena};
    for (int i = 0; i < errors.len; i++) {
        Position position = source_position(source, errors.at[i].range.begin);
        text_printf(&all, "%s%d:%d: %s", i ? "; " : "", position.line, position.column,
                    errors.at[i].message);
    }
    return text_string(&all);
}

const char *rules_of(Arena *arena, const char *text)
{
    const Grammar *grammar = grammar_from(arena, text);
    Text all = {.arena = arena};
    for (RuleId rule = 1; rule < grammar->nrules_written; rule++) {
        text_puts(&all, rule > 1 ? " | " : "");
        rule_print(&all, grammar, rule);
    }
    return text_string(&all);
}

const char *symbols_of(Arena *arena, const char *text)
{
    const Grammar *grammar = grammar_from(arena, text);
    Text all = {.arena = arena};
    for (SymbolId symbol = SYMBOL_UNDEFINED + 1; symbol < grammar->nsymbols_written; symbol++)
        text_printf(&all, "%s%s", all.chars.len ? " " : "", symbol_name(grammar, symbol));
    return text_string(&all);
}

const char *slice(Arena *arena, const char *text, Range range)
{
    return arena_strndup(arena, text + range.begin, range.end - range.begin);
}

const char *repeated(Arena *arena, const char *before, const char *middle, int count,
                     const char *after)
{
    Text text = {.arena = arena};
    text_puts(&text, before);
    for (int i = 0; i < count; i++)
        text_puts(&text, middle);
    text_puts(&text, after);
    return text_string(&text);
}

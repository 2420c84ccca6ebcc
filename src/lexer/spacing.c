#include "lexer/spacing.h"

static bool is_one_of(const char *word, const char *marks)
{
    return word[0] && !word[1] && strchr(marks, word[0]);
}

Spacing spacing_after(Spacing before, const char *word, WordKind kind)
{
    bool closes = is_one_of(word, ")]}") || strcmp(word, "++") == 0 || strcmp(word, "--") == 0;
    bool after_word = before.last && kind_of_text(before.last) != WORD_PUNCTUATION;
    return (Spacing){
        word, kind == WORD_NAME, closes || (kind != WORD_PUNCTUATION && kind != WORD_KEYWORD),
        is_one_of(word, "-+!~$") && !before.operand && (!after_word || is_one_of(word, "!~$"))};
}

bool wants_space(Spacing before, const char *word)
{
    const char *last = before.last;
    if (!last || !*last || strchr(" \t\n", last[strlen(last) - 1]) || strchr(" \t\n", *word))
        return false;
    if (before.prefix)
        return !is_word_byte(*word) && *word != '(';
    if (is_one_of(last, "(["))
        return !is_word_byte(*word) && !strchr("()[]\"'-$!", *word);
    if (is_one_of(word, ")],"))
        return kind_of_text(last) == WORD_PUNCTUATION && !before.operand;
    if (is_one_of(word, ";"))
        return !before.operand;
    if (is_one_of(word, "(["))
        return !before.name && !is_one_of(last, "]");
    return true;
}

const char *on_one_line(Arena *arena, const char *text, int length)
{
    Text line = {.arena = arena};
    for (int i = 0; i < length; i++) {
        if (text[i] == '\n') {
            bool spaced = i == 0 || text[i - 1] == ' ' || text[i - 1] == '\n';
            text_printf(&line, "%s\\n%s", spaced ? "" : " ", i + 1 < length ? " " : "");
        } else if (text[i] == '\t') {
            text_puts(&line, "\\t");
        } else {
            text_append(&line, &text[i], 1);
        }
    }
    return text_string(&line);
}

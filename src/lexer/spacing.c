#include "lexer/spacing.h"

static bool is_one_of(const char *word, const char *marks)
{
    return word[0] && !word[1] && strchr(marks, word[0]);
}

bool wants_space(const char *left, bool operand, const char *right)
{
    if (!*left || strchr(" \t\n", left[strlen(left) - 1]) || strchr(" \t\n", *right))
        return false;
    bool ends_operand = is_word_byte(left[strlen(left) - 1]) || is_one_of(left, ")]\"");
    if (is_one_of(left, "(["))
        return !is_word_byte(*right) && !strchr("()[]\"'-$", *right);
    if (is_one_of(right, ")]"))
        return false;
    if (is_one_of(right, ",;"))
        return !ends_operand || (*right == ';' && !operand && kind_of_text(left) != WORD_INTEGER);
    if (is_one_of(right, "(["))
        return !operand && !is_one_of(left, "]");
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

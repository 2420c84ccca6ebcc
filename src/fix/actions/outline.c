#include "fix/actions/outline.h"

#include <ctype.h>

/* Past the comment or string that begins at `at`; `at` itself if none does. */
static char *past_literal(char *at)
{
    if (starts_with(at, "/*"))
        return strstr(at + 2, "*/") ? strstr(at + 2, "*/") + 2 : at + strlen(at);
    if (starts_with(at, "//"))
        return at + strcspn(at, "\n");
    if (!strchr("\"'`", *at))
        return at;
    char *end = at + 1;
    while (*end && *end != *at)
        end += *end == '\\' && *at != '`' && end[1] ? 2 : 1;
    return end + (*end != '\0');
}

char *outline_of(Arena *arena, const char *code, bool *commented)
{
    char *outline = arena_strdup(arena, code);
    for (char *at = outline; *at;) {
        char *end = past_literal(at);
        *commented |= end > at && *at == '/';
        memset(at, *at == '/' ? ' ' : '"', (size_t)(end - at));
        at = end > at ? end : at + 1;
    }
    return outline;
}

bool is_word_char(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

bool code_has_word(const char *text, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = text; (at = strstr(at, word)); at++)
        if ((at == text || !is_word_char(at[-1])) && !is_word_char(at[length]))
            return true;
    return false;
}

const char *skip_blanks(const char *at)
{
    return at + strspn(at, " \t\n");
}

char char_before(const char *text, const char *at)
{
    while (at > text && isspace((unsigned char)at[-1]))
        at--;
    if (at == text)
        return '{';
    return at[-1];
}

const char *find_assignment(const char *text, const char *end)
{
    for (const char *at = text; at < end; at++) {
        bool shifts = starts_with(at, "<<=") || starts_with(at, ">>=");
        if (shifts || starts_with(at, "++") || starts_with(at, "--"))
            return at;
        if (strchr("=!<>", *at) && at[1] == '=')
            at++;
        else if (*at == '=')
            return at;
    }
    return NULL;
}

const char *next_name(const char *at, int *length)
{
    for (; *at; at += MAX(*length, 1)) {
        for (*length = 0; is_word_char(at[*length]);)
            ++*length;
        if (*length && !isdigit((unsigned char)*at))
            return at;
    }
    return NULL;
}

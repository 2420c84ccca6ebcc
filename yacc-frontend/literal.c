#include "yacc-frontend/literal.h"

#include "base/utf8.h"
#include "grammar/pragmas.h"

#include <limits.h>
#include <stdio.h>

static const char escape_letters[] = "abfnrtv\\'\"?";
static const char escape_values[] = "\a\b\f\n\r\t\v\\'\"?";

static int digit_value(char c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    c |= 'a' - 'A';
    return c >= 'a' && c <= 'f' ? c - 'a' + 10 : INT_MAX;
}

int32_t read_digits(const char **text, int base, int most)
{
    int64_t value = 0;
    for (; most > 0 && digit_value(**text) < base; most--, ++*text)
        value = MIN(value * base + digit_value(**text), INT32_MAX);
    return (int32_t)value;
}

int literal_number(Reading *reading, Range range)
{
    const char *text = text_at(reading, range);
    bool hex = range_length(range) > 2 && (text[1] == 'x' || text[1] == 'X');
    text += hex ? 2 : 0;
    int32_t value = read_digits(&text, hex ? 16 : 10, INT_MAX);
    if (value == INT32_MAX)
        give_up(reading, range, "the number %s is too large", text_excerpt(reading, range));
    return value;
}

static int32_t escape_value(const char **text)
{
    char letter = **text;
    if (digit_value(letter) < 8)
        return read_digits(text, 8, 3);
    const char *simple = letter ? strchr(escape_letters, letter) : NULL;
    if (!simple && letter != 'x' && letter != 'u' && letter != 'U')
        return -1;
    const char *digits = ++*text;
    if (simple)
        return escape_values[simple - escape_letters];
    int wanted = letter == 'x' ? INT_MAX : letter == 'u' ? 4 : 8;
    int32_t code = read_digits(text, 16, wanted);
    return *text - digits >= (letter == 'x' ? 1 : wanted) ? code : -1;
}

int32_t literal_next(const char **text)
{
    int32_t code;
    if (**text != '\\') {
        int length = utf8_read(*text, UTF8_MAX, &code);
        *text += MAX(length, 1);
        return code;
    }
    ++*text;
    code = escape_value(text);
    return code > CODE_POINT_MAX || is_surrogate(code) ? -1 : code;
}

void literal_check(Reading *reading, Range range)
{
    const char *text = reading->source->text;
    for (const char *at = text + range.begin + 1; at < text + range.end - 1;) {
        const char *begin = at;
        if (at[0] == '\\' && at[1] == '\n') {
            at += 2;
            continue;
        }
        int32_t code = literal_next(&at);
        if (*begin != '\\' || (code > 0 && (code <= UCHAR_MAX || reading->go)))
            continue;
        if (at == begin + 1)
            literal_next(&at);
        Range escape = {(int)(begin - text), (int)(at - text)};
        give_up(reading, escape, "invalid escape %s%s", text_excerpt(reading, escape),
                code < 0 ? "" : ": its value must be from 1 to 255");
        return;
    }
}

int32_t literal_char(Reading *reading, Range range)
{
    literal_check(reading, range);
    const char *at = text_at(reading, range) + 1;
    int32_t code = literal_next(&at);
    if (range_length(range) == 2)
        give_up(reading, range, "empty character literal");
    if (at == reading->source->text + range.end - 1)
        return code;
    /* With a blank in it, it is more likely the text between two stray quotes. */
    if (memchr(text_at(reading, range), ' ', range_length(range)))
        give_up(reading, range, "%s is more than one character; a longer token takes double quotes",
                text_excerpt(reading, range));
    return -1;
}

const char *literal_respell(const Reading *reading, Range range)
{
    const char *text = reading->source->text;
    Text string = {.arena = reading->scratch};
    text_puts(&string, "\"");
    for (int at = range.begin + 1, length; at < range.end - 1; at += length) {
        length = text[at] == '\\' ? 2 : 1;
        if (text[at] == '"')
            text_puts(&string, "\\\"");
        else if (text[at + length - 1] != '\n')
            text_append(&string, text + at, length);
    }
    text_puts(&string, "\"");
    return text_string(&string);
}

void char_name(int32_t code, char name[CHAR_NAME_SIZE])
{
    bool plain = code == '"' || code == '?' || code == 0 || code > '~';
    const char *simple = plain ? NULL : strchr(escape_values, code);
    char utf8[UTF8_MAX];
    if (simple)
        snprintf(name, CHAR_NAME_SIZE, "'\\%c'", escape_letters[simple - escape_values]);
    else if (code < ' ' || (code > '~' && code <= UCHAR_MAX))
        snprintf(name, CHAR_NAME_SIZE, "'\\%03o'", (unsigned char)code);
    else
        snprintf(name, CHAR_NAME_SIZE, "'%.*s'", utf8_write(code, utf8), utf8);
}

const char *literal_lookalike(int32_t code)
{
    if (code == 0xa0 || code == 0x202f || code == 0x3000 || (code >= 0x2000 && code <= 0x200b))
        return ": it looks like a space, but is none";
    if (code >= 0x2018 && code <= 0x201f)
        return ": a curly quote, where a straight one is needed";
    if (code == 0xfeff)
        return ": a byte-order mark within the text";
    if (code == REPLACEMENT_CHARACTER)
        return ": a zero byte, or what is left of text that was decoded wrongly";
    return code == 0x1b ? ": a terminal's escape sequence" : "";
}

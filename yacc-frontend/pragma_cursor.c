#include "yacc-frontend/pragma_cursor.h"

#include "yacc-frontend/literal.h"
#include "yacc-frontend/names.h"
#include "yacc-frontend/symbols.h"

#include <limits.h>
#include <stdlib.h>

static const char spaces[] = " \t\f\v\r\n";

PragmaCursor cursor_open(Reading *reading, Range range)
{
    const char *text =
        arena_strndup(reading->scratch, text_at(reading, range), range_length(range));
    PragmaCursor cursor = {.reading = reading, .text = text, .at = text, .range = range};
    cursor_advance(&cursor, 0);
    return cursor;
}

static void mark_word(PragmaCursor *cursor, const char *begin, size_t length)
{
    int offset = cursor->range.begin + (int)(begin - cursor->text);
    cursor->word = (Range){offset, offset + (int)length};
}

void cursor_advance(PragmaCursor *cursor, size_t length)
{
    mark_word(cursor, cursor->at, length);
    cursor->at += length;
    /* The lines of a comment may begin with a star. */
    for (bool new_line = false; *cursor->at; cursor->at++) {
        if (!strchr(spaces, *cursor->at) && !(new_line && *cursor->at == '*'))
            break;
        new_line |= *cursor->at == '\n';
    }
}

void cursor_fail(PragmaCursor *cursor, const char *format, ...)
{
    if (cursor->failed)
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(cursor->reading->scratch, format, arguments);
    va_end(arguments);
    complain(cursor->reading, cursor->word, "%s", message);
    cursor->failed = true;
}

void cursor_expected(PragmaCursor *cursor, const char *what)
{
    mark_word(cursor, cursor->at, strcspn(cursor->at, spaces));
    cursor_fail(cursor, "malformed pragma: expected %s; the form is '%s'", what, cursor->form);
}

bool cursor_take(PragmaCursor *cursor, const char *punctuation)
{
    if (!starts_with(cursor->at, punctuation))
        return false;
    cursor_advance(cursor, strlen(punctuation));
    return true;
}

void cursor_require(PragmaCursor *cursor, const char *punctuation)
{
    if (!cursor_take(cursor, punctuation))
        cursor_expected(cursor, arena_printf(cursor->reading->scratch, "'%s'", punctuation));
}

size_t cursor_literal_length(const PragmaCursor *cursor)
{
    char quote = *cursor->at;
    if (quote != '"' && quote != '\'')
        return 0;
    const char *at = cursor->at + 1;
    while (*at != quote)
        if (!*at || *at == '\n' || literal_next(&at) < 0)
            return 0;
    return at + 1 - cursor->at;
}

static NameId find_literal(const PragmaCursor *cursor, size_t length)
{
    if (*cursor->at == '"')
        return name_find(cursor->reading, cursor->at, length);
    const char *end = cursor->at + 1;
    char name[CHAR_NAME_SIZE];
    char_name(literal_next(&end), name);
    return end == cursor->at + length - 1 ? name_find(cursor->reading, name, strlen(name))
                                          : NO_NAME;
}

static bool in_identifier(const char *at)
{
    char lower = (char)(*at | ('a' - 'A'));
    return (lower >= 'a' && lower <= 'z') || (*at >= '0' && *at <= '9') || *at == '_' ||
           *at == '$' || *at == '.' || (*at == '-' && at[1] != '/');
}

/* A dot may be part of a name or join two, so take the longest name that exists. */
static NameId find_identifier(const PragmaCursor *cursor, size_t *length)
{
    enum { DOTS_MAX = 8 };
    NameId found = NO_NAME;
    *length = 0;
    for (size_t end = 0, dots = 0; dots < DOTS_MAX; end++) {
        bool last = !in_identifier(cursor->at + end);
        if (!last && cursor->at[end] != '.')
            continue;
        NameId name = name_find(cursor->reading, cursor->at, end);
        if (dots++ == 0 || name != NO_NAME)
            found = name, *length = end;
        if (last)
            break;
    }
    return found;
}

SymbolId cursor_symbol(PragmaCursor *cursor, bool must_exist)
{
    Reading *reading = cursor->reading;
    size_t length = cursor_literal_length(cursor);
    NameId name = length ? find_literal(cursor, length) : find_identifier(cursor, &length);
    if (name != NO_NAME && meaning_of(reading, name)->kind != KIND_UNKNOWN) {
        cursor_advance(cursor, length);
        if (reading->occurrences.len == 0 ||
            VEC_LAST(reading->occurrences).range.begin != cursor->word.begin)
            VEC_PUSH(reading->scratch, reading->occurrences,
                     (Occurrence){name, MENTION_PRAGMA, cursor->word, NULL});
        return meaning_of(reading, name)->symbol;
    }
    if (must_exist && length == 0) {
        cursor_expected(cursor, "a symbol");
    } else if (must_exist) {
        cursor_advance(cursor, length);
        const char *text = text_excerpt(reading, cursor->word);
        const char *quote = *text == '"' || *text == '\'' ? "" : "'";
        cursor_fail(cursor, "the pragma names %s%s%s, which is not in the grammar%s", quote, text,
                    quote, *quote ? symbols_suggest(reading, text) : "");
    }
    return NO_SYMBOL;
}

/* One character of a class: C's escapes, \u{HEX}, and a backslash before any punctuation. */
static int32_t class_char(PragmaCursor *cursor, const char **at)
{
    const char *begin = *at;
    int32_t code;
    if (starts_with(begin, "\\u{")) {
        *at += 3;
        code = read_digits(at, 16, INT_MAX);
        if (*at == begin + 3 || **at != '}' || code > CODE_POINT_MAX)
            code = -1;
        *at += **at == '}';
    } else if (*begin == '\\' && begin[1] && strchr(" !#$%&()*+,-./:;<=>@[]^_`{|}~", begin[1])) {
        code = (unsigned char)begin[1];
        *at += 2;
    } else {
        code = literal_next(at);
    }
    if (code < 0) {
        if (*at == begin + 1 && **at)
            literal_next(at);
        mark_word(cursor, begin, *at - begin);
        cursor_fail(cursor, "invalid escape %s in a class",
                    text_excerpt(cursor->reading, cursor->word));
    }
    return code;
}

CharSet cursor_class(PragmaCursor *cursor)
{
    if (*cursor->at != '[') {
        cursor_expected(cursor, "a class in brackets");
        return (CharSet){0};
    }
    bool negated = cursor->at[1] == '^';
    const char *at = cursor->at + 1 + negated;
    CharRanges written = {0};
    while (*at && *at != ']' && *at != '\n' && !cursor->failed) {
        const char *begin = at;
        CharRange range;
        range.low = range.high = class_char(cursor, &at);
        if (at[0] == '-' && at[1] && at[1] != ']') {
            at++;
            range.high = class_char(cursor, &at);
        }
        mark_word(cursor, begin, at - begin);
        if (range.high < range.low)
            cursor_fail(cursor, "the range %s runs backwards",
                        text_excerpt(cursor->reading, cursor->word));
        VEC_PUSH(cursor->reading->scratch, written, range);
    }
    bool closed = *at == ']';
    cursor_advance(cursor, at + closed - cursor->at);
    CharSet set = charset_from(cursor->reading->arena, written, negated);
    if (!closed)
        cursor_fail(cursor, "this class is never closed");
    else if (set.nranges == 0)
        cursor_fail(cursor, "this class is empty");
    return set;
}

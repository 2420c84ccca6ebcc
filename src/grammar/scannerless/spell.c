#include "grammar/scannerless/spell.h"

#include "base/utf8.h"

enum { OPEN_BOX = 0x2423, RANGES_SHOWN = 6 };

/* What cannot be seen, or may upset a terminal: controls, spaces, marks that combine or set the
 * direction, surrogates and private use; and the sign that stands for a space. */
static const CharRange unseen_ranges[] = {
    {0, ' '},
    {0x7f, 0xa0},
    {0xad, 0xad},
    {0x300, 0x36f},
    {0x61c, 0x61c},
    {0x1680, 0x1680},
    {0x180e, 0x180e},
    {0x2000, 0x200f},
    {0x2028, 0x202f},
    {0x205f, 0x206f},
    {OPEN_BOX, OPEN_BOX},
    {0x3000, 0x3000},
    {0xd800, 0xf8ff},
    {0xfe00, 0xfe0f},
    {0xfeff, 0xfeff},
    {0xfff0, 0xffff},
    {0xe0000, CODE_POINT_MAX},
};

static void put_utf8(Text *text, int32_t c)
{
    char bytes[UTF8_MAX];
    text_append(text, bytes, utf8_write(c, bytes));
}

static void put_escaped(Text *text, int32_t c)
{
    if (c == '\n' || c == '\t' || c == '\r')
        text_puts(text, c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\r");
    else if (charset_has((CharSet){unseen_ranges, COUNT_OF(unseen_ranges)}, c))
        text_printf(text, "\\u{%x}", (unsigned)c);
    else
        put_utf8(text, c);
}

static const char *spell(Arena *arena, const Grammar *grammar, const SymbolId *atoms, int length,
                         bool visibly)
{
    const Pragmas *pragmas = grammar->pragmas;
    SymbolId first_atom = grammar->ntokens - pragmas->nclasses;
    Text text = {.arena = arena};
    for (int i = 0; i < length; i++) {
        if (atoms[i] < first_atom) {
            text_printf(&text, "<%s>", symbol_name(grammar, atoms[i]));
            continue;
        }
        int32_t c = charset_sample(pragmas->classes[atoms[i] - first_atom].chars);
        bool encodable = c != 0 && !is_surrogate(c);
        if (visibly && c == ' ')
            put_utf8(&text, OPEN_BOX);
        else if (visibly || !encodable)
            put_escaped(&text, c);
        else
            put_utf8(&text, c);
    }
    return text_string(&text);
}

const char *spell_text(Arena *arena, const Grammar *grammar, const SymbolId *atoms, int length)
{
    return spell(arena, grammar, atoms, length, false);
}

const char *spell_visibly(Arena *arena, const Grammar *grammar, const SymbolId *atoms, int length)
{
    return spell(arena, grammar, atoms, length, true);
}

/* With `ascii`, it suits a file in any encoding. */
static void put_member(Text *text, int32_t c, const char *special, bool ascii)
{
    if (c > 0 && c < 0x80 && strchr(special, c))
        text_puts(text, "\\");
    if (c == ' ')
        text_puts(text, " ");
    else if (ascii && c >= 0x80)
        text_printf(text, "\\u{%x}", (unsigned)c);
    else
        put_escaped(text, c);
}

static void put_range(Text *text, CharRange range, bool ascii)
{
    static const char special[] = "\\[]^-";
    put_member(text, range.low, special, ascii);
    if (range.high > range.low + 1)
        text_puts(text, "-");
    if (range.high > range.low)
        put_member(text, range.high, special, ascii);
}

const char *spell_class(Arena *arena, CharSet chars)
{
    Text text = {.arena = arena};
    for (int i = 0; i < chars.nranges; i++)
        put_range(&text, chars.ranges[i], true);
    return arena_printf(arena, "[%s]", text_string(&text));
}

const char *spell_atom(Arena *arena, CharSet chars)
{
    Text text = {.arena = arena};
    const CharRange *ranges = chars.ranges;
    if (chars.nranges == 1 && ranges[0].low == ranges[0].high) {
        put_member(&text, ranges[0].low, "\\'", false);
        return arena_printf(arena, "'%s'", text_string(&text));
    }
    bool negated =
        chars.nranges > 1 && ranges[0].low == 0 && ranges[chars.nranges - 1].high == CODE_POINT_MAX;
    int count = chars.nranges - negated;
    for (int i = 0; i < MIN(count, RANGES_SHOWN); i++) {
        CharRange range = ranges[i];
        if (negated)
            range = (CharRange){ranges[i].high + 1, ranges[i + 1].low - 1};
        put_range(&text, range, false);
    }
    return arena_printf(arena, "[%s%s%s]", negated ? "^" : "", text_string(&text),
                        count > RANGES_SHOWN ? "..." : "");
}

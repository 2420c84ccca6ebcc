/* Converting between a file's bytes and its text.  Nothing is allocated while iconv is open. */
#include "base/encoding.h"

#include "base/utf8.h"

#include <iconv.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xfeff, CONTROL_Z = 0x1a };

typedef struct {
    Encoding encoding;
    int unit; /* Bytes in a code unit. */
    bool big_endian;
    bool has_table; /* Without one, a legacy code page is taken for Latin-1. */
    iconv_t table;
} Codec;

static Codec codec_open(Encoding encoding, bool decoding)
{
    Codec codec = {.encoding = encoding, .unit = 1};
    if (encoding == ENCODING_UTF16LE || encoding == ENCODING_UTF16BE)
        codec.unit = 2;
    if (encoding == ENCODING_UTF32LE || encoding == ENCODING_UTF32BE)
        codec.unit = 4;
    codec.big_endian = encoding == ENCODING_UTF16BE || encoding == ENCODING_UTF32BE;
    if (encoding == ENCODING_SHIFT_JIS || encoding == ENCODING_WINDOWS_1252) {
        const char *name = encoding == ENCODING_SHIFT_JIS ? "CP932" : "WINDOWS-1252";
        codec.table = decoding ? iconv_open("UTF-8", name) : iconv_open(name, "UTF-8");
        codec.has_table = (intptr_t)codec.table != -1;
    }
    return codec;
}

static void codec_close(const Codec *codec)
{
    if (codec->has_table)
        iconv_close(codec->table);
}

/* Convert one character by the table.  Returns the length of the result, or 0. */
static int look_up(const Codec *codec, const char *bytes, size_t size, char out[UTF8_MAX])
{
    char copy[UTF8_MAX], *from = memcpy(copy, bytes, size), *to = out;
    size_t room = UTF8_MAX;
    if (!codec->has_table || iconv(codec->table, &from, &size, &to, &room) == (size_t)-1)
        return 0;
    return (int)(to - out);
}

static uint32_t get_unit(const Codec *codec, const char *bytes)
{
    uint32_t value = 0;
    for (int i = 0; i < codec->unit; i++)
        value = value << 8 | (unsigned char)bytes[codec->big_endian ? i : codec->unit - 1 - i];
    return value;
}

static int put_unit(const Codec *codec, int32_t value, char *out)
{
    for (int i = 0; i < codec->unit; i++, value >>= 8)
        out[codec->big_endian ? codec->unit - 1 - i : i] = (char)value;
    return codec->unit;
}

static int get_wide(const Codec *codec, const char *bytes, size_t size, int32_t *code)
{
    *code = REPLACEMENT_CHARACTER;
    if (size < (size_t)codec->unit)
        return (int)size;
    uint32_t first = get_unit(codec, bytes);
    if (codec->unit == 2 && size >= 4 && first >> 10 == 0xd800 >> 10) {
        uint32_t second = get_unit(codec, bytes + 2);
        if (second >> 10 == 0xdc00 >> 10) {
            *code = (int32_t)(0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff)));
            return 4;
        }
    }
    if (first <= 0x10ffff && !is_surrogate((int32_t)first))
        *code = (int32_t)first;
    return codec->unit;
}

/* Read one character, and return how many bytes it takes. */
static int get_char(const Codec *codec, const char *bytes, size_t size, int32_t *code)
{
    if (codec->unit > 1)
        return get_wide(codec, bytes, size, code);
    if ((unsigned char)*bytes >= 0x80) {
        int length = codec->encoding == ENCODING_UTF8 ? utf8_read(bytes, size, code) : 0;
        if (length)
            return length;
        char utf8[UTF8_MAX];
        for (length = 1; length <= 2 && (size_t)length <= size; length++)
            if (utf8_read(utf8, look_up(codec, bytes, length, utf8), code))
                return length;
    }
    *code = (unsigned char)*bytes;
    return 1;
}

static int put_char(const Codec *codec, int32_t code, char out[UTF8_MAX])
{
    if (codec->unit == 2 && code >= 0x10000) {
        put_unit(codec, 0xd800 | (code - 0x10000) >> 10, out);
        return 2 + put_unit(codec, 0xdc00 | (code & 0x3ff), out + 2);
    }
    if (codec->unit > 1 || code < 0x80)
        return put_unit(codec, code, out);
    if (codec->encoding == ENCODING_UTF8)
        return utf8_write(code, out);
    char utf8[UTF8_MAX];
    int length = look_up(codec, utf8, utf8_write(code, utf8), out);
    return length ? length : put_unit(codec, code <= 0xff ? code : '?', out);
}

/* If the first line ends in LF or CRLF, no number of stray CRs makes this a file of CR lines. */
static const char *commonest_line_end(const Codec *codec, const Saved *saved)
{
    int lf = 0, cr = 0, crlf = 0;
    uint32_t previous = 0;
    bool lf_first = false;
    for (size_t at = 0; at + codec->unit <= saved->size; at += codec->unit) {
        uint32_t unit = get_unit(codec, saved->bytes + at);
        lf += unit == '\n';
        cr += unit == '\r';
        crlf += unit == '\n' && previous == '\r';
        lf_first |= lf == 1 && cr == crlf;
        previous = unit;
    }
    return cr - crlf > lf && !lf_first ? "\r" : crlf > lf - crlf ? "\r\n" : "\n";
}

/* DOS editors end a file with Ctrl-Z, and others may have added a line end after it. */
static int without_control_z(const char *text, int length)
{
    int kept = length;
    for (int at = length; at > 0 && (text[at - 1] == CONTROL_Z || text[at - 1] == '\n'); at--)
        if (text[at - 1] == CONTROL_Z)
            kept = at - 1;
    return kept;
}

const char *saved_decode(Arena *arena, Saved *saved, int *length)
{
    /* Only a byte outside ASCII, or a zero, can turn into as many as three. */
    size_t room = saved->size + UTF8_MAX;
    for (size_t at = 0; at < saved->size; at++)
        room += (signed char)saved->bytes[at] <= 0 ? 2 : 0;
    room += saved->size / 2;
    char *text = NEW_ARRAY(arena, char, room);
    int *origin = saved->origin = NEW_ARRAY(arena, int, room);

    Codec codec = codec_open(saved->encoding, true);
    if (!saved->line_end)
        saved->line_end = commonest_line_end(&codec, saved);
    /* Among other line ends a lone CR is none, as in Bison, where it does not end a // comment. */
    bool cr_ends_line = strcmp(saved->line_end, "\r") == 0;
    int end = 0;
    int32_t code = 0;
    for (size_t at = 0; at < saved->size;) {
        int32_t previous = code;
        origin[end] = (int)at;
        at += get_char(&codec, saved->bytes + at, saved->size - at, &code);
        /* A file that was converted to CRLF twice has two CRs before each LF. */
        while (code == '\n' && end > 0 && text[end - 1] == '\r')
            end--;
        if (cr_ends_line && code == '\r')
            text[end++] = '\n';
        else if (!(cr_ends_line && previous == '\r' && code == '\n') &&
                 !(code == BYTE_ORDER_MARK && end == 0))
            end += utf8_write(code ? code : REPLACEMENT_CHARACTER, text + end);
    }
    codec_close(&codec);

    origin[end] = (int)saved->size;
    *length = without_control_z(text, end);
    text[*length] = '\0';
    return text;
}

void saved_encode(Text *out, const Saved *saved, const char *text)
{
    size_t size = strlen(text), end = 0;
    char *bytes = arena_alloc(out->arena, size + 1, (size_t)2 * UTF8_MAX);
    Codec codec = codec_open(saved->encoding, false);
    for (size_t at = 0; at < size;) {
        int32_t code;
        int length = utf8_read(text + at, size - at, &code);
        at += MAX(length, 1);
        if (code != '\n')
            end += put_char(&codec, code, bytes + end);
        else
            for (const char *c = saved->line_end; *c; c++)
                end += put_char(&codec, *c, bytes + end);
    }
    codec_close(&codec);
    text_append(out, bytes, end);
}

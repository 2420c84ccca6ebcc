/* Telling a file's encoding from its bytes. */
#include "base/encoding.h"
#include "base/utf8.h"

#include <string.h>

static bool begins_with(const char *bytes, size_t size, const char *mark, size_t length)
{
    return size >= length && memcmp(bytes, mark, length) == 0;
}

typedef struct {
    size_t characters; /* Of more than one byte. */
    size_t strays;
} Utf8Counts;

static Utf8Counts count_utf8(const char *bytes, size_t size)
{
    Utf8Counts census = {0};
    for (size_t at = 0; at < size; at++) {
        if ((unsigned char)bytes[at] < 0x80)
            continue;
        int32_t code;
        int length = utf8_read(bytes + at, size - at, &code);
        census.characters += length > 0;
        census.strays += length == 0;
        at += MAX(length, 1) - 1;
    }
    return census;
}

bool saved_is_plain(const char *bytes, size_t size)
{
    return !memchr(bytes, '\r', size) && !memchr(bytes, '\0', size) &&
           !memchr(bytes, '\x1a', size) && !begins_with(bytes, size, "\xef\xbb\xbf", 3) &&
           count_utf8(bytes, size).strays == 0;
}

/* Most of a grammar is ASCII, so without a byte-order mark the zero bytes give UTF-16 away. */
static bool is_utf16(const char *bytes, size_t size, int high_byte)
{
    size_t units = MIN(size / 2, 4096), ascii = 0;
    for (size_t i = 0; i < units; i++)
        ascii += bytes[2 * i + high_byte] == 0 && bytes[2 * i + 1 - high_byte] != 0;
    return ascii > units / 2;
}

/* An accented letter or a curly quote before an ASCII letter is also well-formed Shift-JIS, so it
 * takes a pair that is unheard of in Western text: kana, Japanese punctuation, or a common kanji
 * that is next to another or does not end in a letter. */
static bool is_shift_jis(const unsigned char *bytes, size_t size)
{
    bool japanese = false;
    size_t pair_end = SIZE_MAX;
    for (size_t at = 0; at < size; at++) {
        int lead = bytes[at];
        if (lead < 0x80 || (lead >= 0xa1 && lead <= 0xdf))
            continue;
        int trail = at + 1 < size ? bytes[at + 1] : 0;
        if (lead == 0x80 || lead == 0xa0 || lead > 0xfc || trail < 0x40 || trail == 0x7f ||
            trail > 0xfc)
            return false;
        if (lead <= 0x83 || (lead <= 0x9f && (at == pair_end || trail == '\\' || trail > 'z')))
            japanese = true;
        at++;
        pair_end = lead <= 0x9f ? at + 1 : SIZE_MAX;
    }
    return japanese;
}

Encoding encoding_guess(const char *bytes, size_t size)
{
    if (begins_with(bytes, size, "\xff\xfe\0\0", 4))
        return ENCODING_UTF32LE;
    if (begins_with(bytes, size, "\0\0\xfe\xff", 4))
        return ENCODING_UTF32BE;
    if (begins_with(bytes, size, "\xff\xfe", 2) || is_utf16(bytes, size, 1))
        return ENCODING_UTF16LE;
    if (begins_with(bytes, size, "\xfe\xff", 2) || is_utf16(bytes, size, 0))
        return ENCODING_UTF16BE;
    Utf8Counts census = count_utf8(bytes, size);
    if (census.characters >= census.strays || begins_with(bytes, size, "\xef\xbb\xbf", 3))
        return ENCODING_UTF8;
    return is_shift_jis((const unsigned char *)bytes, size) ? ENCODING_SHIFT_JIS
                                                            : ENCODING_WINDOWS_1252;
}

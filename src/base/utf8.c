#include "base/utf8.h"

#include <utf8proc.h>

int utf8_read(const char *bytes, size_t size, int32_t *code)
{
    static const int32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *at = (const unsigned char *)bytes;
    *code = REPLACEMENT_CHARACTER;
    if (size == 0 || (at[0] >= 0x80 && at[0] < 0xc0) || at[0] > 0xf4)
        return 0;
    if (at[0] < 0x80) {
        *code = at[0];
        return 1;
    }
    int length = at[0] < 0xe0 ? 2 : at[0] < 0xf0 ? 3 : 4;
    int32_t value = at[0] & (0x7f >> length);
    for (int i = 1; i < length; i++) {
        if ((size_t)i == size || (at[i] & 0xc0) != 0x80)
            return 0;
        value = value << 6 | (at[i] & 0x3f);
    }
    if (value < least[length] || value > 0x10ffff || is_surrogate(value))
        return 0;
    *code = value;
    return length;
}

int utf8_write(int32_t code, char out[UTF8_MAX])
{
    if (code < 0x80) {
        out[0] = (char)code;
        return 1;
    }
    int length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (int i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(0xff00 >> length | code);
    return length;
}

int char_width(int32_t code)
{
    /* A control character is given one cell, since it never reaches a terminal as it is. */
    return utf8proc_category(code) == UTF8PROC_CATEGORY_CC ? 1 : utf8proc_charwidth(code);
}

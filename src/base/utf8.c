#include "base/utf8.h"

#include "base/vec.h"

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
    /* The main blocks of combining marks, and of wide characters in Unicode's East Asian Width. */
    static const struct {
        int32_t low, high;
        int width;
    } blocks[] = {
        {0x0300, 0x036f, 0},   {0x1100, 0x115f, 2},   {0x1ab0, 0x1aff, 0},   {0x1dc0, 0x1dff, 0},
        {0x200b, 0x200f, 0},   {0x20d0, 0x20ff, 0},   {0x2e80, 0x303e, 2},   {0x3041, 0x3098, 2},
        {0x3099, 0x309a, 0},   {0x309b, 0xa4cf, 2},   {0xac00, 0xd7a3, 2},   {0xf900, 0xfaff, 2},
        {0xfe00, 0xfe0f, 0},   {0xfe20, 0xfe2f, 0},   {0xfe30, 0xfe6f, 2},   {0xfeff, 0xfeff, 0},
        {0xff01, 0xff60, 2},   {0xffe0, 0xffe6, 2},   {0x1f300, 0x1f64f, 2}, {0x1f680, 0x1f6ff, 2},
        {0x1f900, 0x1faff, 2}, {0x20000, 0x3fffd, 2},
    };
    for (int i = 0; i < COUNT_OF(blocks) && blocks[i].low <= code; i++)
        if (code <= blocks[i].high)
            return blocks[i].width;
    return 1;
}

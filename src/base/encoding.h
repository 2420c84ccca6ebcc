/* A file as it was saved: its encoding, its line ends, and the way from its text back to its bytes.
 *
 * An edit is made in the bytes, which are then decoded again.  So whatever is not edited stays as
 * it was, even where the file is damaged or its encoding was guessed wrong. */
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include "base/text.h"

typedef enum {
    ENCODING_UTF8, /* A stray byte is read as Latin-1. */
    ENCODING_UTF16LE,
    ENCODING_UTF16BE,
    ENCODING_UTF32LE,
    ENCODING_UTF32BE,
    ENCODING_SHIFT_JIS,
    ENCODING_WINDOWS_1252, /* Latin-1, with punctuation for its control codes. */
} Encoding;

typedef struct Saved {
    const char *bytes;
    size_t size;
    Encoding encoding;
    const char *line_end; /* The commonest one. */
    int *origin;          /* For each character's offset in the text, its offset in `bytes`. */
} Saved;

/* True if the bytes are text as they stand, and so need no Saved. */
bool saved_is_plain(const char *bytes, size_t size);

Encoding encoding_guess(const char *bytes, size_t size);

/* The text of `bytes` in `encoding`.  Unless `line_end` is set, set it too.  Sets `origin`. */
const char *saved_decode(Arena *arena, Saved *saved, int *length);

/* Append `text` as the file would hold it. */
void saved_encode(Text *out, const Saved *saved, const char *text);

#endif

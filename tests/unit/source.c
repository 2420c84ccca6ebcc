/* Files as they are saved: decoding, positions, and edits that keep the rest of the bytes. */
#include "tests/support/reading.h"

typedef struct {
    const char *at;
    size_t size;
} Bytes;

#define BYTES(literal) ((Bytes){literal, sizeof(literal) - 1})

static Source *decode(Arena *arena, Bytes bytes)
{
    ReadErrors errors = {0};
    Source *source = source_decode(arena, "test.y", bytes.at, bytes.size, &errors);
    CU_ASSERT_EQUAL(errors.len, 0);
    return source;
}

static void check_saved(const Source *source, Bytes expected)
{
    size_t size;
    const char *saved = source_bytes(source, &size);
    CU_ASSERT(size == expected.size && memcmp(saved, expected.at, size) == 0);
}

/* Decode `saved`, then put a copy of the first line before the second. */
static void check_form(Arena *arena, Bytes saved, const char *text, Bytes edited)
{
    const Source *source = decode(arena, saved);
    EXPECT(source->text, text);
    check_saved(source, saved);
    int at = source_line(source, 2).begin;
    Edit edit = {{at, at}, slice(arena, source->text, (Range){0, at})};
    check_saved(source_edit(arena, source, &edit, 1), edited);
}

static void line_ends_are_kept(Arena *arena)
{
    check_form(arena, BYTES("a\nb"), "a\nb", BYTES("a\na\nb"));
    check_form(arena, BYTES("a\r\nb\r\n\x1a"), "a\nb\n", BYTES("a\r\na\r\nb\r\n\x1a"));
    check_form(arena, BYTES("a\r\r\nb"), "a\nb", BYTES("a\r\r\na\r\nb"));
    check_form(arena, BYTES("a\nb\r\rc"), "a\nb\r\rc", BYTES("a\na\nb\r\rc"));
    check_form(arena, BYTES("a\rb\rc\n"), "a\nb\nc\n", BYTES("a\ra\rb\rc\n"));
    check_form(arena, BYTES("a\rb\r"), "a\nb\n", BYTES("a\ra\rb\r"));
    check_form(arena, BYTES("a\nb\r\nc\r\n"), "a\nb\nc\n", BYTES("a\na\r\nb\r\nc\r\n"));
    check_form(arena, BYTES("a\nb\rc\n"), "a\nb\rc\n", BYTES("a\na\nb\rc\n"));
}

static void unicode_is_kept(Arena *arena)
{
    check_form(arena, BYTES("\xef\xbb\xbf\xc3\xa9\nz"), "\xc3\xa9\nz",
               BYTES("\xef\xbb\xbf\xc3\xa9\n\xc3\xa9\nz"));
    check_form(arena, BYTES("\xff\xfe\x3d\xd8\x00\xde\r\0\n\0z\0"), "\xf0\x9f\x98\x80\nz",
               BYTES("\xff\xfe\x3d\xd8\x00\xde\r\0\n\0\x3d\xd8\x00\xde\r\0\n\0z\0"));
    check_form(arena, BYTES("\0x\0\n\0z"), "x\nz", BYTES("\0x\0\n\0x\0\n\0z"));
    check_form(arena, BYTES("\xff\xfe\0\0\n\0\0\0"), "\n", BYTES("\xff\xfe\0\0\n\0\0\0\n\0\0\0"));
}

static void code_pages_are_told_apart(Arena *arena)
{
    /* Both are well-formed Shift-JIS.  In the second, a character ends in a backslash's byte. */
    check_form(arena, BYTES("\xe9t\x92s\n"), "\xc3\xa9t\xe2\x80\x99s\n",
               BYTES("\xe9t\x92s\n\xe9t\x92s\n"));
    check_form(arena, BYTES("\"\x95\\\"\n"), "\"\xe8\xa1\xa8\"\n",
               BYTES("\"\x95\\\"\n\"\x95\\\"\n"));
}

static void damage_outlives_an_edit(Arena *arena)
{
    check_form(arena, BYTES("x\n\xc3\xa9\xe9"), "x\n\xc3\xa9\xc3\xa9", BYTES("x\nx\n\xc3\xa9\xe9"));
    check_form(arena, BYTES("\xff\xfe\n\0\x00\xd8!"), "\n\xef\xbf\xbd\xef\xbf\xbd",
               BYTES("\xff\xfe\n\0\n\0\x00\xd8!"));
    check_form(arena, BYTES("x\n%% /*\0*/"), "x\n%% /*\xef\xbf\xbd*/", BYTES("x\nx\n%% /*\0*/"));
}

static void columns_are_counted_three_ways(Arena *arena)
{
    const Source *source = decode(arena, BYTES("x\na\t\xe8\xa1\xa8\xf0\x9f\x98\x80o\xcc\x81!\n"));
    Position position = source_position(source, source->length - 2);
    CU_ASSERT(position.line == 2 && position.column == 7);
    CU_ASSERT(position.screen_column == 14 && position.utf16_column == 8);
    position = source_position(source, source->length);
    CU_ASSERT(position.line == 3 && position.column == 1);
    EXPECT(slice(arena, source->text, source_line(source, 1)), "x");
}

static void edits_come_in_any_order(Arena *arena)
{
    const Edit edits[] = {{{3, 4}, "D"}, {{1, 2}, "B"}, {{1, 1}, "1"}, {{1, 1}, "2"}, {{0, 1}, ""}};
    EXPECT(source_edit(arena, decode(arena, BYTES("abcd")), edits, COUNT_OF(edits))->text, "12BcD");
}

static void what_is_no_text_is_refused(Arena *arena)
{
    ReadErrors errors = {0};
    CU_ASSERT_EQUAL(source_decode(arena, "a", "\177ELF\0\0\0\0\0\0", 10, &errors)->length, 0);
    EXPECT(source_load(arena, "no/such.y", &errors)->name, "no/such.y");
    source_load(arena, ".", &errors);
    source_load(arena, "/dev/zero", &errors);
    CU_ASSERT_EQUAL_FATAL(errors.len, 4);
    EXPECT(errors.at[0].message, "this is a binary file, not text");
    EXPECT(errors.at[1].message, "cannot read the file: No such file or directory");
    EXPECT(errors.at[2].message, "cannot read the file: Is a directory");
    EXPECT(errors.at[3].message, "the file is larger than the limit of 64 MiB");
}

int main(void)
{
    static const Test tests[] = {
        TEST(line_ends_are_kept),
        TEST(unicode_is_kept),
        TEST(code_pages_are_told_apart),
        TEST(damage_outlives_an_edit),
        TEST(columns_are_counted_three_ways),
        TEST(edits_come_in_any_order),
        TEST(what_is_no_text_is_refused),
    };
    return run_tests("source", tests, COUNT_OF(tests));
}

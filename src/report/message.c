#include "report/message.h"

#include "base/escape.h"
#include "base/utf8.h"
#include "report/report.h"

enum {
    QUOTE_BEFORE = 80, /* Bytes of a line that are quoted before the place meant, */
    QUOTE_AFTER = 100, /* and after it. */
    TAB_WIDTH = 8,
};

void print_inked(const Printer *printer, Ink ink, const char *text)
{
    static const char *const codes[] = {[INK_BOLD] = "1",
                                        [INK_ERROR] = "1;31",
                                        [INK_WARNING] = "1;35",
                                        [INK_NOTE] = "1;36",
                                        [INK_GOOD] = "1;32"};
    bool inked = printer->color && ink != INK_PLAIN;
    if (inked)
        text_printf(printer->out, "\033[%sm", codes[ink]);
    escape_string(printer->out, ESCAPE_TERMINAL, text);
    if (inked)
        text_puts(printer->out, "\033[m");
}

void print_message(const Printer *printer, Range range, Ink severity, const char *message)
{
    static const char *const words[] = {
        [INK_ERROR] = "error:", [INK_WARNING] = "warning:", [INK_NOTE] = "note:"};
    Position position = source_position(printer->source, range.begin);
    print_inked(printer, INK_BOLD,
                arena_printf(printer->out->arena, "%s:%d:%d:", printer->source->name, position.line,
                             position.screen_column));
    text_puts(printer->out, " ");
    print_inked(printer, severity, words[severity]);
    text_puts(printer->out, " ");
    print_inked(printer, INK_PLAIN, message);
    text_puts(printer->out, "\n");
}

void print_field(const Printer *printer, Field field)
{
    enum { LABEL_WIDTH = 10 };
    Text *out = printer->out;
    const char *label = *field.label ? arena_printf(out->arena, "%s:", field.label) : "";
    text_puts(out, "  ");
    print_inked(printer,
                field.kind == FIELD_CHECKED   ? INK_GOOD
                : field.kind == FIELD_CAUTION ? INK_WARNING
                                              : INK_PLAIN,
                label);
    text_printf(out, "%*s", MAX(1, LABEL_WIDTH - (int)strlen(label)), "");
    for (const char *rest = field.text;;) {
        size_t length = field.kind == FIELD_CODE ? strcspn(rest, "\n") : strlen(rest);
        escape_bytes(out, ESCAPE_TERMINAL, rest, length);
        text_puts(out, "\n");
        rest += length;
        if (!*rest || !*++rest)
            return;
        text_printf(out, "  %*s", LABEL_WIDTH, "");
    }
}

/* Print the characters of `part`, starting at `column`, and return the column after them. */
static int print_part(const Printer *printer, Range part, int column)
{
    const Source *source = printer->source;
    Text *out = printer->out;
    for (int at = part.begin, next; at < part.end; at = next) {
        int32_t code;
        next = at + utf8_read(source->text + at, source->length - at, &code);
        int before = out->chars.len;
        if (code == '\t')
            text_printf(out, "%*s", TAB_WIDTH - column % TAB_WIDTH, "");
        else
            escape_bytes(out, ESCAPE_TERMINAL, source->text + at, next - at);
        bool ascii = (unsigned char)out->chars.at[before] < 0x80;
        column += ascii ? out->chars.len - before : char_width(code);
    }
    return column;
}

void print_quote(const Printer *printer, Range range, Ink ink)
{
    const Source *source = printer->source;
    Text *out = printer->out;
    int number = source_line_of(source, range.begin);
    Range line = source_line(source, number);
    if (line.begin == line.end)
        return;
    int begin = source_character_start(source, MAX(line.begin, range.begin - QUOTE_BEFORE));
    int end = source_character_start(source, MIN(line.end, range.begin + QUOTE_AFTER));
    Range marked = {MIN(range.begin, end), MIN(range.end, end)};

    const char *margin = arena_printf(out->arena, "%5d", number);
    text_printf(out, "%s | %s", margin, begin > line.begin ? "..." : "");
    int left = print_part(printer, (Range){begin, marked.begin}, begin > line.begin ? 3 : 0);
    int right = print_part(printer, marked, left);
    print_part(printer, (Range){marked.end, end}, right);
    text_puts(out, end < line.end ? "...\n" : "\n");

    Text caret = {.arena = out->arena};
    text_puts(&caret, "^");
    for (int column = left + 1; column < right; column++)
        text_puts(&caret, "~");
    text_printf(out, "%*s | %*s", (int)strlen(margin), "", left, "");
    print_inked(printer, ink, text_string(&caret));
    text_puts(out, "\n");
}

void report_errors(Text *out, const FileResult *result, bool color)
{
    for (int i = 0; i < result->errors.len; i++) {
        const ReadError *error = &result->errors.at[i];
        Printer printer = {out, error->source ? error->source : result->source, color};
        print_message(&printer, error->range, INK_ERROR, error->message);
        if (error->range.end > 0) /* Else it is about the file as a whole. */
            print_quote(&printer, error->range, INK_ERROR);
    }
}

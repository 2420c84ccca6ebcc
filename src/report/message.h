/* Messages as compilers print them: "FILE:LINE:COLUMN: warning: ...", and the line with a caret.
 *
 * Columns are screen columns, as the GNU Coding Standards ask.  All text is escaped here. */
#ifndef REPORT_MESSAGE_H
#define REPORT_MESSAGE_H

#include "report/fields.h"

typedef enum { INK_PLAIN, INK_BOLD, INK_ERROR, INK_WARNING, INK_NOTE, INK_GOOD } Ink;

typedef struct {
    Text *out;
    const Source *source;
    bool color;
} Printer;

void print_inked(const Printer *printer, Ink ink, const char *text);
/* One line.  `severity` is INK_ERROR, INK_WARNING or INK_NOTE. */
void print_message(const Printer *printer, Range range, Ink severity, const char *message);
/* "  label:    text", with any further lines of the text aligned under the first. */
void print_field(const Printer *printer, Field field);
/* The first line of `range`, underlined; of a very long line, the part around it. */
void print_quote(const Printer *printer, Range range, Ink ink);

#endif

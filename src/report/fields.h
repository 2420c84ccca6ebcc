/* The labelled lines that explain a diagnostic, such as its input and its fixes.  Each format lays
 * out the same list in its own way. */
#ifndef REPORT_FIELDS_H
#define REPORT_FIELDS_H

#include "diagnose/result.h"
#include "report/document.h"

typedef enum { FIELD_PROSE, FIELD_CODE, FIELD_CHECKED, FIELD_CAUTION } FieldKind;

typedef struct {
    FieldKind kind;
    const char *label; /* In lower case, and without a colon. */
    const char *text;  /* Not yet escaped.  It may have several lines. */
} Field;

typedef VEC(Field) Fields;

/* All but a diagnostic's first line and readings.  Unless `verbose`, long lists are cut short. */
Fields diagnostic_fields(Arena *arena, const FileResult *result, const Diagnostic *diagnostic,
                         bool verbose);
/* The same as lines of the form "Label: text", after a finding's readings. */
const char *diagnostic_details(Arena *arena, const FileResult *result,
                               const Diagnostic *diagnostic);

/* Add the fields for a sentence: its source text, its tokens if those say more, and any caveat. */
void add_sentence_fields(Arena *arena, const FileResult *result, Sentence sentence, bool verbose,
                         Fields *fields);
/* Add the key "sentence", and "source" and the keys that go with it. */
void put_sentence(JsonNode node, const FileResult *result, Sentence sentence);
/* Add the keys "line", "column", "end_line" and "end_column". */
void put_json_range(JsonNode node, const Source *source, Range range);

#endif

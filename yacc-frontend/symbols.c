#include "yacc-frontend/symbols.h"

#include "base/strings.h"
#include "yacc-frontend/conditionals.h"
#include "yacc-frontend/names.h"

#include <stdlib.h>
#include <strings.h>

/* A name's place as Bison sees it, which is after #line has had its say. */
typedef struct {
    const char *file;
    int64_t line;
    int offset;
    NameId name;
} SymbolPlace;

static SymbolPlace place_of(const Reading *reading, NameId name)
{
    int offset = reading->names.at[name].place.begin;
    SymbolPlace place = {offset < 0 ? "" : reading->source->name, 0, offset, name};
    if (offset >= 0 && reading->tree->dialect->meaning == DIALECT_LRAMA) {
        int rank = meaning_of(reading, name)->rank;
        place.line = rank ? rank : INT32_MAX;
        return place;
    }
    if (offset < 0 || reading->line_marks.len == 0)
        return place;
    int low = 0, high = reading->line_marks.len;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (reading->line_marks.at[middle].offset <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    LineMark mark = low ? reading->line_marks.at[low - 1] : (LineMark){0, 1, place.file};
    int line = source_line_of(reading->source, offset);
    place.file = mark.file;
    place.line = (int64_t)mark.line + line - source_line_of(reading->source, mark.offset);
    place.offset -= source_line(reading->source, line).begin;
    return place;
}

static int compare_places(const void *left, const void *right)
{
    const SymbolPlace *a = left, *b = right;
    int files = a->file == b->file ? 0 : strcmp(a->file, b->file);
    if (files)
        return files;
    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    return a->offset != b->offset ? a->offset - b->offset : a->name - b->name;
}

/* They differ only in case, or by one letter that is changed, added, dropped or swapped. */
static bool is_near(const char *a, const char *b)
{
    int longer = (int)strlen(a) - (int)strlen(b);
    return strcasecmp(a, b) == 0 ||
           (strlen(a) >= 3 && abs(longer) <= 1 && edit_distance(a, b) <= 1);
}

const char *symbols_suggest(const Reading *reading, const char *text)
{
    for (NameId name = 0; name < reading->names.len && !reading->stopped; name++)
        if (meaning_of(reading, name)->kind != KIND_UNKNOWN &&
            is_near(text, reading->names.at[name].text))
            return arena_printf(reading->scratch, "; did you mean %s?", name_quoted(reading, name));
    return "";
}

static void check_name(Reading *reading, NameId id, Map *codes)
{
    const Name *name = &reading->names.at[id];
    if (name->kind == KIND_UNKNOWN && name->needed && !reading->stopped) {
        conditionals_explain(reading, name->text, name->mention);
        complain(reading, name->mention, "undefined symbol %s: it is no token and has no rules%s",
                 name_quoted(reading, id), symbols_suggest(reading, name->text));
    }
    if (name->code == NO_CODE)
        return;
    int32_t *holder = map_at(codes, name->code);
    if (*holder != NO_NAME)
        complain(reading, name->mention, "%s has the number %d, which %s has too",
                 name_quoted(reading, id), name->code, name_quoted(reading, *holder));
    *holder = id;
}

static void describe(const Reading *reading, const Name *name, Symbol *symbol)
{
    const Name *alias = name->alias == NO_NAME ? name : &reading->names.at[name->alias];
    symbol->name = alias->text;
    symbol->identifier = name->symbol == SYMBOL_ERROR ? alias->text : name->text;
    symbol->midrule = name->kind == KIND_NONTERMINAL && (*name->text == '$' || *name->text == '@');
    symbol->precedence = name->precedence;
    symbol->assoc = name->precedence ? reading->levels.at[name->precedence - 1].assoc : ASSOC_NONE;
    symbol->type = name->type;
    symbol->code = *name->text == '\'' ? 0 : MAX(name->code, 0);
    bool alias_first = alias->mention.begin >= 0 && alias->mention.begin < name->mention.begin;
    Range range = alias_first ? alias->mention : name->mention;
    symbol->range = range.begin < 0 ? (Range){0} : range;
}

void symbols_draft(Reading *reading, Draft *draft)
{
    int count = reading->names.len;
    SymbolPlace *places = NEW_ARRAY(reading->scratch, SymbolPlace, count);
    for (NameId name = 0; name < count; name++)
        places[name] = place_of(reading, name);
    qsort(places, count, sizeof *places, compare_places);

    Map codes = {.arena = reading->scratch};
    VEC_RESERVE(draft->arena, draft->symbols, count);
    for (int i = 0; i < count; i++) {
        Name *name = meaning_of(reading, places[i].name);
        if (name->symbol == NO_SYMBOL)
            name->symbol = draft_symbol(draft, name->text, name->kind == KIND_TOKEN);
        if (name->meaning == places[i].name) {
            check_name(reading, name->meaning, &codes);
            describe(reading, name, &draft->symbols.at[name->symbol]);
        }
    }
}

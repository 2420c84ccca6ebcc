#include "yacc-frontend/pragma.h"

#include "base/strings.h"
#include "base/utf8.h"
#include "yacc-frontend/literal.h"
#include "yacc-frontend/pragma_accept.h"
#include "yacc-frontend/pragma_cursor.h"

static const char marker[] = "ambcheck:";

void pragmas_note(Reading *reading, Range comment)
{
    const char *text = reading->source->text;
    int before = reading->pragmas.len, length = (int)strlen(marker);
    for (int line = comment.begin; line < comment.end;) {
        int at = line;
        while (at < comment.end && (text[at] == ' ' || text[at] == '\t' || text[at] == '*'))
            at++;
        if (comment.end - at >= length && memcmp(text + at, marker, length) == 0) {
            if (reading->pragmas.len > before)
                VEC_LAST(reading->pragmas).end = line;
            VEC_PUSH(reading->scratch, reading->pragmas, (Range){at + length, comment.end});
        }
        const char *end = memchr(text + at, '\n', comment.end - at);
        line = end ? (int)(end - text) + 1 : comment.end;
    }
}

typedef struct {
    PragmaCursor cursor;
    const Draft *draft;
    bool *has_class; /* By symbol. */
    int begin;       /* Of the pragma's first word. */
} PragmaReader;

static Range range_so_far(const PragmaReader *reader)
{
    return (Range){reader->begin, reader->cursor.word.end};
}

static SymbolId read_token(PragmaReader *reader)
{
    PragmaCursor *cursor = &reader->cursor;
    SymbolId symbol = cursor_symbol(cursor, true);
    if (symbol != NO_SYMBOL && !reader->draft->symbols.at[symbol].token)
        cursor_fail(cursor, "the pragma needs a token here, and '%s' is a nonterminal",
                    text_excerpt(cursor->reading, cursor->word));
    return symbol;
}

static void read_scannerless(PragmaReader *reader)
{
    reader->cursor.reading->scannerless = true;
}

static void read_class(PragmaReader *reader)
{
    PragmaCursor *cursor = &reader->cursor;
    Reading *reading = cursor->reading;
    SymbolId token = read_token(reader);
    if (cursor->failed)
        return;
    const char *name = reader->draft->symbols.at[token].identifier;
    if (token <= SYMBOL_UNDEFINED || *name == '\'' || *name == '"')
        cursor_fail(cursor, "%s has a meaning of its own, and cannot be a class", name);
    if (reader->has_class[token])
        cursor_fail(cursor, "'%s' is a class already", name);
    reader->has_class[token] = true;
    cursor_require(cursor, "=");
    CharSet chars = cursor_class(cursor);
    VEC_PUSH(reading->arena, reading->classes, (ClassPragma){token, chars, range_so_far(reader)});
}

typedef VEC(FollowElement) Sequence;

/* A literal that no rule uses is no token, but it still spells characters. */
static bool read_unused_literal(PragmaCursor *cursor, Sequence *sequence)
{
    size_t length = cursor_literal_length(cursor);
    if (length <= 2)
        return false;
    Arena *arena = cursor->reading->arena;
    for (const char *at = cursor->at + 1; at < cursor->at + length - 1;) {
        CharRange *range = NEW(arena, CharRange);
        range->low = range->high = literal_next(&at);
        VEC_PUSH(arena, *sequence, (FollowElement){NO_SYMBOL, {range, 1}});
    }
    cursor_advance(cursor, length);
    return true;
}

static void read_element(PragmaReader *reader, Sequence *sequence)
{
    PragmaCursor *cursor = &reader->cursor, ahead = *cursor;
    FollowElement element = {.token = NO_SYMBOL};
    if (*cursor->at == '[')
        element.chars = cursor_class(cursor);
    else if (cursor_symbol(&ahead, false) == NO_SYMBOL && read_unused_literal(cursor, sequence))
        return;
    else
        element.token = read_token(reader);
    VEC_PUSH(cursor->reading->arena, *sequence, element);
}

static void read_follow(PragmaReader *reader)
{
    PragmaCursor *cursor = &reader->cursor;
    SymbolId symbol = cursor_symbol(cursor, true);
    cursor_require(cursor, "-/-");
    Sequence sequence = {0};
    do
        read_element(reader, &sequence);
    while (!cursor->failed && cursor_take(cursor, "."));
    VEC_PUSH(cursor->reading->arena, cursor->reading->follows,
             (FollowPragma){symbol, sequence.at, sequence.len, range_so_far(reader)});
}

static void read_reject(PragmaReader *reader)
{
    PragmaCursor *cursor = &reader->cursor;
    SymbolId symbol = cursor_symbol(cursor, true);
    cursor_require(cursor, ":");
    SymbolId rejected = cursor_symbol(cursor, true);
    if (rejected == symbol)
        cursor_fail(cursor, "a symbol cannot reject itself");
    VEC_PUSH(cursor->reading->arena, cursor->reading->rejects,
             (RejectPragma){symbol, rejected, range_so_far(reader)});
}

static void read_accept(PragmaReader *reader)
{
    PragmaCursor *cursor = &reader->cursor;
    if (!*cursor->at)
        cursor_expected(cursor, "a reason");
    Text reason = {.arena = cursor->reading->arena};
    while (*cursor->at) {
        size_t length = strcspn(cursor->at, " \t\f\v\r\n");
        text_printf(&reason, "%s%.*s", reason.chars.len ? " " : "", (int)length, cursor->at);
        cursor_advance(cursor, length);
    }
    cursor->word = range_so_far(reader);
    if (!cursor->failed && !accept_attach(cursor->reading, cursor->range, text_string(&reason)))
        cursor_fail(cursor, "an accept pragma belongs in a rule or just before one");
}

/* The "string" that comes next, with its escapes undone.  It may not be empty. */
static const char *read_string(PragmaCursor *cursor)
{
    size_t length = *cursor->at == '"' ? cursor_literal_length(cursor) : 0;
    Text text = {.arena = cursor->reading->arena};
    for (const char *at = cursor->at + 1; length > 0 && at < cursor->at + length - 1;) {
        char utf8[UTF8_MAX];
        text_append(&text, utf8, utf8_write(literal_next(&at), utf8));
    }
    if (*text_string(&text))
        cursor_advance(cursor, length);
    else
        cursor_expected(cursor, "some text in double quotes");
    return text_string(&text);
}

static void read_lexer(PragmaReader *reader)
{
    PragmaCursor *cursor = &reader->cursor;
    Reading *reading = cursor->reading;
    size_t length = strcspn(cursor->at, " \t\f\v\r\n");
    const char *path = arena_strndup(reading->arena, cursor->at, length);
    if (*path == '"')
        path = read_string(cursor);
    else if (length > 0)
        cursor_advance(cursor, length);
    else
        cursor_expected(cursor, "the name of a file");
    VEC_PUSH(reading->arena, reading->lexers, (LexerPragma){path, range_so_far(reader)});
}

static void read_spell(PragmaReader *reader)
{
    PragmaCursor *cursor = &reader->cursor;
    Reading *reading = cursor->reading;
    SymbolId token = read_token(reader);
    Strings texts = {0};
    do {
        const char *text = read_string(cursor);
        VEC_PUSH(reading->arena, texts, text);
    } while (!cursor->failed && *cursor->at);
    VEC_PUSH(reading->arena, reading->spells,
             (SpellPragma){token, texts.at, texts.len, range_so_far(reader)});
}

static const struct {
    const char *keyword, *form;
    void (*read)(PragmaReader *);
} kinds[] = {
    {"scannerless", "scannerless", read_scannerless},
    {"class", "class TOKEN = [a-z]", read_class},
    {"follow", "follow SYMBOL -/- [a-z].TOKEN", read_follow},
    {"reject", "reject SYMBOL : SYMBOL", read_reject},
    {"accept", "accept REASON", read_accept},
    {"lexer", "lexer FILE", read_lexer},
    {"spell", "spell TOKEN \"text\"...", read_spell},
};

/* Read the pragma's first word, and return its place among the kinds, or -1. */
static int read_keyword(PragmaCursor *cursor)
{
    const char *word = cursor->at;
    size_t length = strcspn(word, " \t\f\v\r\n");
    cursor_advance(cursor, length);
    for (int i = 0; i < COUNT_OF(kinds); i++)
        if (strlen(kinds[i].keyword) == length && memcmp(word, kinds[i].keyword, length) == 0)
            return i;
    return -1;
}

static void read_pragma(PragmaReader *reader)
{
    PragmaCursor *cursor = &reader->cursor;
    int kind = read_keyword(cursor);
    if (kind < 0) {
        cursor_fail(cursor,
                    "unknown pragma '%s'; there are scannerless, class, follow, reject, accept, "
                    "lexer and spell",
                    text_excerpt(cursor->reading, cursor->word));
        return;
    }
    reader->begin = cursor->word.begin;
    cursor->form = kinds[kind].form;
    kinds[kind].read(reader);
    if (*cursor->at)
        cursor_expected(cursor, "the end of the comment");
}

void pragmas_read(Reading *reading, const Draft *draft)
{
    reading->accepts = NEW_ARRAY(reading->scratch, const char *, reading->tree->nalternatives);
    PragmaReader reader = {.draft = draft,
                           .has_class = NEW_ARRAY(reading->scratch, bool, draft->symbols.len)};
    for (int i = 0; i < reading->pragmas.len; i++) {
        reader.cursor = cursor_open(reading, reading->pragmas.at[i]);
        read_pragma(&reader);
    }
}

static Spelling spell(Arena *arena, const Symbol *token)
{
    /* A character with an alias still stands for itself. */
    const char *name = *token->identifier == '\'' ? token->identifier : token->name;
    if (*name != '\'' && *name != '"')
        return (Spelling){0};
    size_t size = strlen(name);
    int32_t *chars = NEW_ARRAY(arena, int32_t, size);
    int length = 0;
    for (const char *at = name + 1; at < name + size - 1;)
        chars[length++] = literal_next(&at);
    return (Spelling){chars, length};
}

static void renumber(Reading *reading, const SymbolId *numbers)
{
    for (int i = 0; i < reading->classes.len; i++)
        reading->classes.at[i].token = numbers[reading->classes.at[i].token];
    for (int i = 0; i < reading->follows.len; i++) {
        FollowPragma *follow = &reading->follows.at[i];
        FollowElement *sequence = COPY_ARRAY(reading->arena, follow->sequence, follow->length);
        for (int k = 0; k < follow->length; k++)
            if (sequence[k].token != NO_SYMBOL)
                sequence[k].token = numbers[sequence[k].token];
        follow->symbol = numbers[follow->symbol];
        follow->sequence = sequence;
    }
    for (int i = 0; i < reading->rejects.len; i++) {
        RejectPragma *reject = &reading->rejects.at[i];
        reject->symbol = numbers[reject->symbol];
        reject->rejected = numbers[reject->rejected];
    }
}

const Pragmas *pragmas_finish(Reading *reading, const Grammar *grammar, const Numbering *numbering)
{
    for (int i = 0; i < reading->spells.len; i++)
        reading->spells.at[i].token = numbering->symbols[reading->spells.at[i].token];
    if (!reading->scannerless && !reading->classes.len && !reading->follows.len &&
        !reading->rejects.len)
        return NULL;
    renumber(reading, numbering->symbols);
    Spelling *spellings = NEW_ARRAY(reading->arena, Spelling, grammar->ntokens);
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->ntokens; token++)
        spellings[token] = spell(reading->arena, &grammar->symbols[token]);
    Pragmas *pragmas = NEW(reading->arena, Pragmas);
    *pragmas = (Pragmas){.scannerless = reading->scannerless,
                         .classes = reading->classes.at,
                         .nclasses = reading->classes.len,
                         .follows = reading->follows.at,
                         .nfollows = reading->follows.len,
                         .rejects = reading->rejects.at,
                         .nrejects = reading->rejects.len,
                         .spellings = spellings};
    return pragmas;
}

#include "yacc-frontend/lexer/code.h"

#include "base/utf8.h"
#include "yacc-frontend/literal.h"

#include <ctype.h>
#include <stdlib.h>

enum { EXPANSION_ROOM = 1000000 };

CodeUnit *code_unit(Arena *arena, const Source *source)
{
    CodeUnit *unit = NEW(arena, CodeUnit);
    *unit = (CodeUnit){arena, source, .names.arena = arena, .macro_of.arena = arena,
                       .room = EXPANSION_ROOM};
    return unit;
}

static bool in_name(char c)
{
    return isalnum((unsigned char)c) || c == '_' || c == '$' || (c & 0x80);
}

/* A literal that is not closed ends with its line. */
static int literal_length(const char *text)
{
    int length = 1;
    while (text[length] && text[length] != *text && (text[length] != '\n' || *text == '`'))
        length += text[length] == '\\' && text[length + 1] && *text != '`' ? 2 : 1;
    return length + (text[length] == *text);
}

static int token_length(const char *text)
{
    static const char marks[][4] = {"<<=", ">>=", "...", "::", "->", "++", "--", "<<",
                                    ">>",  "<=",  ">=",  "==", "!=", "&&", "||", "+=",
                                    "-=",  "*=",  "/=",  "%=", "&=", "|=", "^=", "##"};
    int length = 0;
    if (*text == '"' || *text == '\'' || *text == '`')
        return literal_length(text);
    while (in_name(text[length]) || (isdigit((unsigned char)*text) && text[length] == '.'))
        length++;
    for (int i = 0; !length && ispunct((unsigned char)text[1]) && i < COUNT_OF(marks); i++)
        if (*text == *marks[i] && starts_with(text, marks[i]))
            length = (int)strlen(marks[i]);
    return MAX(length, 1);
}

static const char *string_value(Arena *arena, const char *literal)
{
    Text value = {.arena = arena};
    for (const char *at = literal + 1; *at && *at != *literal;) {
        char byte = *at++;
        if (byte == '\\' && *literal != '`' && *at) {
            const char *escape = at - 1;
            int32_t code = literal_next(&escape);
            byte = (char)(code < 0 ? *at : code);
            at = code < 0 ? at + 1 : escape;
        }
        text_append(&value, &byte, 1);
    }
    return text_string(&value);
}

CodeToken code_token(CodeUnit *unit, const char *text, int offset)
{
    size_t length = strcmp(text, CODE_UNKNOWN) == 0 ? strlen(text) : (size_t)token_length(text);
    CodeToken token = {CODE_MARK, arena_strndup(unit->arena, text, length), -1, offset, -1};
    if (isdigit((unsigned char)*text)) {
        char *end;
        long long number = strtoll(token.text, &end, 0);
        token.kind = CODE_NUMBER;
        token.value = number <= INT32_MAX && !end[strspn(end, "uUlL")] ? (int32_t)number : -1;
    } else if (in_name(*text) || (*text == '?' && length > 1)) {
        token.kind = CODE_NAME;
        token.value = intern(&unit->names, token.text, length, NULL);
    } else if (*text == '\'') {
        const char *value = string_value(unit->arena, token.text);
        token.kind = CODE_CHARACTER;
        token.value = strlen(value) <= 1 ? (unsigned char)*value : -1;
    } else if (*text == '"' || *text == '`') {
        token.kind = CODE_STRING;
        token.text = string_value(unit->arena, token.text);
    }
    return token;
}

typedef struct {
    CodeUnit *unit;
    const char *text; /* A copy of the range, so that it ends in a NUL. */
    int at, base;
    bool statements, importing;
    Code code;
    IntVec branches; /* For each open #if, what became of it. */
    int dropping;    /* How many of those are BRANCH_DROPPED. */
} CodeReader;

enum { BRANCH_KEPT, BRANCH_DROPPED, BRANCH_STATEMENT };

/* Move to the next token.  True if a line ended on the way. */
static bool skip_space(CodeReader *reader, bool within_line)
{
    for (bool ended = false;;) {
        const char *at = reader->text + reader->at, *close;
        if (*at == '\n' && within_line)
            return true;
        ended |= *at == '\n';
        if (isspace((unsigned char)*at))
            reader->at++;
        else if (at[0] == '\\' && at[1] == '\n')
            reader->at += 2;
        else if (at[0] == '/' && at[1] == '/')
            reader->at += (int)strcspn(at, "\n");
        else if (at[0] == '/' && at[1] == '*')
            reader->at += (close = strstr(at + 2, "*/")) ? (int)(close - at) + 2 : (int)strlen(at);
        else
            return ended;
    }
}

static CodeToken take_token(CodeReader *reader)
{
    const char *at = reader->text + reader->at;
    CodeToken token = code_token(reader->unit, at, reader->base + reader->at);
    reader->at += token_length(at);
    return token;
}

static bool same_code(const Code *one, const Code *other)
{
    for (int i = 0; one->len == other->len && i < one->len; i++)
        if (strcmp(one->at[i].text, other->at[i].text) != 0)
            return false;
    return one->len == other->len;
}

/* `line` is what follows the '#'. */
static void define(CodeUnit *unit, const Code *line, bool imported)
{
    const CodeToken *name = &line->at[1];
    /* Reentrant scanners define these again, to use them outside of actions. */
    if (code_is(line, 1, "yyextra") || code_is(line, 1, "yytext") || code_is(line, 1, "yyleng"))
        return;
    CodeMacro macro = {.has_parameters =
                           code_is(line, 2, "(") &&
                           line->at[2].offset == name->offset + (int)strlen(name->text)};
    int at = 2;
    for (; macro.has_parameters && at < line->len && !code_is(line, at - 1, ")"); at++) {
        macro.variadic |= code_is(line, at, "...");
        if (code_has(line, at, CODE_NAME))
            VEC_PUSH(unit->arena, macro.parameters, line->at[at].value);
        else if (code_is(line, at, "...") && !code_has(line, at - 1, CODE_NAME))
            VEC_PUSH(unit->arena, macro.parameters, code_token(unit, "__VA_ARGS__", 0).value);
    }
    macro.body = (Code){line->at + at, line->len - at, 0};
    macro.imported = imported;
    if (imported && (!macro.has_parameters || strpbrk(name->text, "abcdefghijklmnopqrstuvwxyz")))
        return;
    int32_t *slot = map_at(&unit->macro_of, (uint64_t)name->value);
    if (*slot >= 0 && imported && !unit->macros.at[*slot].imported)
        return;
    if (*slot >= 0 && !unit->macros.at[*slot].undefined) {
        const CodeMacro *old = &unit->macros.at[*slot];
        macro.doubtful = old->doubtful || !same_code(&old->body, &macro.body);
    }
    *slot = unit->macros.len;
    VEC_PUSH(unit->arena, unit->macros, macro);
}

static void emit(CodeReader *reader, const char *words)
{
    for (; *words && !reader->dropping; words += strspn(words, " ")) {
        const char *word = arena_strndup(reader->unit->arena, words, strcspn(words, " "));
        CodeToken token = code_token(reader->unit, word, reader->base + reader->at);
        VEC_PUSH(reader->unit->arena, reader->code, token);
        words += strlen(word);
    }
}

static void open_branch(CodeReader *reader, const Code *line)
{
    const Code *code = &reader->code;
    int branch = BRANCH_KEPT, last = code->len - 1;
    if (line->len == 2 && code_is(line, 0, "if") && code_is(line, 1, "0"))
        branch = BRANCH_DROPPED;
    else if (reader->statements && (last < 0 || code_is(code, last, ";") ||
                                    code_is(code, last, "{") || code_is(code, last, "}")))
        branch = BRANCH_STATEMENT;
    if (branch == BRANCH_STATEMENT)
        emit(reader, "if ( " CODE_UNKNOWN " ) {");
    reader->dropping += branch == BRANCH_DROPPED;
    VEC_PUSH(reader->unit->arena, reader->branches, branch);
}

static void go_on_with_branch(CodeReader *reader, const Code *line)
{
    int32_t *branch = &VEC_LAST(reader->branches);
    bool ends = code_is(line, 0, "endif");
    if (*branch == BRANCH_DROPPED) {
        reader->dropping--;
        *branch = BRANCH_KEPT;
    } else if (*branch == BRANCH_STATEMENT) {
        emit(reader, ends                       ? "}"
                     : code_is(line, 0, "else") ? "} else {"
                                                : "} else if ( " CODE_UNKNOWN " ) {");
    }
    reader->branches.len -= ends;
}

static void read_directive(CodeReader *reader)
{
    CodeUnit *unit = reader->unit;
    Code line = {0};
    while (!skip_space(reader, true) && reader->text[reader->at]) {
        CodeToken token = take_token(reader);
        VEC_PUSH(unit->arena, line, token);
    }
    if (!code_has(&line, 0, CODE_NAME))
        return;
    const char *word = line.at[0].text;
    bool named = code_has(&line, 1, CODE_NAME) && !reader->dropping;
    int macro = named ? map_get(&unit->macro_of, (uint64_t)line.at[1].value) : -1;
    if (starts_with(word, "if"))
        open_branch(reader, &line);
    else if (reader->branches.len && (starts_with(word, "el") || strcmp(word, "endif") == 0))
        go_on_with_branch(reader, &line);
    else if (named && strcmp(word, "define") == 0)
        define(unit, &line, reader->importing);
    else if (macro >= 0 && unit->macros.at[macro].imported == reader->importing &&
             strcmp(word, "undef") == 0)
        unit->macros.at[macro].undefined = true;
    else if (reader->statements && strcmp(word, "include") == 0)
        emit(reader, "goto " CODE_UNKNOWN " ;");
    else if (!reader->importing && strcmp(word, "include") == 0 && code_has(&line, 1, CODE_STRING))
        VEC_PUSH(unit->arena, unit->includes, line.at[1].text);
}

static Code read_all(CodeReader *reader)
{
    for (bool first = true;; first = false) {
        bool begins_line = skip_space(reader, false) || first;
        if (!reader->text[reader->at])
            return reader->code;
        CodeToken token = take_token(reader);
        if (begins_line && token.kind == CODE_MARK && *token.text == '#')
            read_directive(reader);
        else if (!reader->dropping && !reader->importing)
            VEC_PUSH(reader->unit->arena, reader->code, token);
    }
}

Code code_read(CodeUnit *unit, Range range, bool statements)
{
    const char *text =
        arena_strndup(unit->arena, unit->source->text + range.begin, range_length(range));
    return read_all(&(CodeReader){unit, text, .base = range.begin, .statements = statements});
}

void code_import_macros(CodeUnit *unit, const Source *header)
{
    read_all(&(CodeReader){unit, header->text, .importing = true});
}

bool code_pair(Arena *arena, Code *code)
{
    static const char opening[] = "([{", closing[] = ")]}";
    IntVec open = {0};
    bool paired = true;
    for (int i = 0; i < code->len; i++) {
        CodeToken *token = &code->at[i];
        token->partner = -1;
        if (token->kind != CODE_MARK)
            continue;
        const char *closer = strchr(closing, *token->text);
        if (strchr(opening, *token->text)) {
            VEC_PUSH(arena, open, i);
        } else if (closer && open.len &&
                   *code->at[VEC_LAST(open)].text == opening[closer - closing]) {
            token->partner = VEC_POP(open);
            code->at[token->partner].partner = i;
        } else if (closer) {
            paired = false;
        }
    }
    return paired && !open.len;
}

int code_find(const Code *code, Range range, const char *text)
{
    int at = range.begin;
    while (at < range.end && !code_is(code, at, text))
        at = code_skip(code, at);
    return MIN(at, range.end);
}

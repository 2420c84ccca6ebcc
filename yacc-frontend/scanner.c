/* What the scanner does besides matching patterns. */
#include "yacc-frontend/scanner.h"

#include "base/utf8.h"
#include "yacc-frontend/foreign.h"
#include "yacc-frontend/literal.h"
#include "yacc-frontend/parse.h"

#include <limits.h>

void scanner_stray(Scanner *scanner)
{
    Reading *reading = scanner->reading;
    const char *text = text_at(reading, scanner->match), *end = text;
    int32_t code = *text == '\\' ? *end++ : literal_next(&end);
    Range range = {scanner->match.begin, scanner->match.begin + (int)(end - text)};
    if (code > ' ' && code <= '~')
        give_up(reading, range, "syntax error: unexpected '%c'%s", code,
                foreign_character(reading, range.begin, scanner->sections > 0));
    else
        give_up(reading, range, "syntax error: unexpected character U+%04X%s", (unsigned)code,
                literal_lookalike(code));
}

void scanner_line_mark(Scanner *scanner)
{
    Reading *reading = scanner->reading;
    const char *at = text_at(reading, scanner->match) + strlen("#line ");
    LineMark mark = {scanner->match.end, read_digits(&at, 10, INT_MAX), reading->source->name};
    if (*at == ' ')
        mark.file = arena_strndup(reading->scratch, at + 2, strcspn(at + 2, "\""));
    else if (reading->line_marks.len)
        mark.file = VEC_LAST(reading->line_marks).file;
    VEC_PUSH(reading->scratch, reading->line_marks, mark);
}

void scanner_lexeme(Scanner *scanner, LexemeKind kind, Range range)
{
    Reading *reading = scanner->reading;
    if (reading->nodes.lexemes.len > 0)
        range.begin = MAX(range.begin, VEC_LAST(reading->nodes.lexemes).range.end);
    if (!range_is_empty(range))
        VEC_PUSH(reading->scratch, reading->nodes.lexemes, (SyntaxLexeme){kind, range});
}

static LexemeKind lexeme_kind(int kind)
{
    switch (kind) {
    case T_IDENTIFIER:
    case T_PLACEHOLDER:
        return LEXEME_NAME;
    case T_NUMBER:
    case T_CHARACTER:
    case T_STRING:
    case T_TRANSLATABLE:
        return LEXEME_LITERAL;
    case T_TAG:
    case T_ANY_TAG:
        return LEXEME_TAG;
    case T_LABEL:
        return LEXEME_LABEL;
    case T_CODE:
    case T_PREDICATE:
    case T_TRIAL:
    case T_PROLOGUE:
        return LEXEME_CODE;
    case T_COLON:
    case T_BAR:
    case T_SEMICOLON:
    case T_EQUALS:
    case T_OPEN:
    case T_CLOSE:
    case T_SUFFIX:
    case T_SECTION:
        return LEXEME_PUNCTUATION;
    case T_YYerror:
        return LEXEME_INVALID;
    default:
        return LEXEME_DIRECTIVE;
    }
}

void scanner_note_token(Scanner *scanner, int before)
{
    Reading *reading = scanner->reading;
    Token token = scanner->token;
    scanner_lexeme(scanner, lexeme_kind(token.kind), token.range);
    if (token.kind == T_SECTION && scanner->sections == 1)
        reading->tree->rules_mark = token.range;
    else if (token.kind == T_SECTION)
        reading->tree->epilogue_mark = token.range;
    else if (token.kind == T_IDENTIFIER && before == T_DEFINE)
        conditionals_define(reading, &scanner->conditionals, token.range);
    else if (token.kind == T_YYEOF)
        conditionals_finish(reading, &scanner->conditionals);
}

/* Whether a line looks like a directive, an alternative, or the end or beginning of a rule. */
static bool leaves_code(const char *line)
{
    const char *text = line + strspn(line, " \t");
    size_t name = name_length(line);
    const char *after = name ? line + name + strspn(line + name, " \t\n") : "";
    return *line == '%' || *text == ';' || (text[0] == '|' && text[1] != '|') ||
           (after[0] == ':' && after[1] != ':');
}

int scanner_cut_short(Scanner *scanner, int kind)
{
    Reading *reading = scanner->reading;
    const char *text = reading->source->text;
    int length = reading->source->length, end = scanner->token.range.begin + 1;
    /* Each guess costs a scan to the end of the text, so there are only so many. */
    if (++scanner->rescans > LIMIT_ERRORS)
        return length;
    for (; kind != T_YYerror && end < length; end++)
        if (text[end] == '\n' && leaves_code(text + end + 1))
            break;
    Nodes *nodes = &reading->nodes;
    while (nodes->references.len > 0 && VEC_LAST(nodes->references).range.end > end)
        nodes->references.len--;
    while (reading->pragmas.len > 0 && VEC_LAST(reading->pragmas).end > end)
        reading->pragmas.len--;
    conditionals_forget(reading, &scanner->conditionals, end);
    return end;
}

static int peek(Scanner *scanner, int distance)
{
    while (scanner->nahead <= distance)
        scanner->ahead[scanner->nahead++] = scanner_scan(scanner);
    return scanner->ahead[distance].kind;
}

Token scanner_next(Scanner *scanner)
{
    peek(scanner, 0);
    Token token = scanner->ahead[0];
    scanner->ahead[0] = scanner->ahead[1];
    scanner->nahead--;
    if (token.kind == T_IDENTIFIER && peek(scanner, peek(scanner, 0) == T_LABEL) == T_COLON)
        token.kind = T_LEFT_SIDE;
    else if (token.kind == T_IDENTIFIER && peek(scanner, 0) == T_OPEN)
        token.kind = T_CALL;
    else if (token.kind == T_TAG && scanner->sections == 1 && peek(scanner, 0) == T_CODE)
        token.kind = T_ACTION_TAG;
    return token;
}

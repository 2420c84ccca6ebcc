/* What the scanner does besides matching patterns. */
#include "yacc-frontend/scanner.h"

#include "base/utf8.h"
#include "yacc-frontend/foreign.h"
#include "yacc-frontend/literal.h"
#include "yacc-frontend/parse.h"

#include <limits.h>

static const struct {
    const char *name;
    int kind, value;
} directives[] = {
    {"token", T_TOKEN, 0},
    {"type", T_TYPE, 0},
    {"prec", T_PREC, 0},
    {"empty", T_EMPTY, 0},
    {"left", T_LEVEL, ASSOC_LEFT},
    {"right", T_LEVEL, ASSOC_RIGHT},
    {"nonassoc", T_LEVEL, ASSOC_NONASSOC},
    {"precedence", T_LEVEL, ASSOC_PRECEDENCE},
    {"nterm", T_NTERM, 0},
    {"start", T_START, 0},
    {"define", T_DEFINE, 0},
    {"dprec", T_DPREC, 0},
    {"merge", T_MERGE, 0},
    {"expect", T_EXPECT, 0},
    {"expect-rr", T_EXPECT_RR, 0},
    {"glr-parser", T_GLR, 0},
    {"nondeterministic-parser", T_GLR, 0},
    {"default-prec", T_DEFAULT_PREC, true},
    {"no-default-prec", T_DEFAULT_PREC, false},

    /* These do not bear on the tables, so only the form of their arguments matters. */
    {"code", T_NAMED_CODE, 0},
    {"union", T_NAMED_CODE, 0},
    {"destructor", T_SYMBOL_CODE, 0},
    {"printer", T_SYMBOL_CODE, 0},
    {"initial-action", T_WITH_CODE, 0},
    {"param", T_WITH_CODES, 0},
    {"lex-param", T_WITH_CODES, 0},
    {"parse-param", T_WITH_CODES, 0},
    {"defines", T_HEADER, 0},
    {"header", T_HEADER, 0},
    {"file-prefix", T_WITH_STRING, 0},
    {"language", T_WITH_STRING, 0},
    {"name-prefix", T_WITH_STRING, 0},
    {"output", T_WITH_STRING, 0},
    {"require", T_WITH_STRING, 0},
    {"skeleton", T_WITH_STRING, 0},
    {"debug", T_FLAG, 0},
    {"error-verbose", T_FLAG, 0},
    {"fixed-output-files", T_FLAG, 0},
    {"locations", T_FLAG, 0},
    {"no-lines", T_FLAG, 0},
    {"pure-parser", T_FLAG, 0},
    {"token-table", T_FLAG, 0},
    {"verbose", T_FLAG, 0},
    {"yacc", T_FLAG, 0},

    /* Old Yacc and Berkeley Yacc. */
    {"term", T_TOKEN, 0},
    {"0", T_TOKEN, 0},
    {"<", T_LEVEL, ASSOC_LEFT},
    {">", T_LEVEL, ASSOC_RIGHT},
    {"binary", T_LEVEL, ASSOC_NONASSOC},
    {"2", T_LEVEL, ASSOC_NONASSOC},
    {"=", T_PREC, 0},
    {"ident", T_WITH_STRING, 0},

    /* goyacc. */
    {"error", T_ERROR_MESSAGE, 0},

    /* Lrama. */
    {"after-pop-stack", T_WITH_NAME, 0},
    {"after-reduce", T_WITH_NAME, 0},
    {"after-shift", T_WITH_NAME, 0},
    {"after-shift-error-token", T_WITH_NAME, 0},
    {"before-reduce", T_WITH_NAME, 0},
    {"error-token", T_SYMBOL_CODE, 0},
    {"no-stdlib", T_FLAG, 0},
};

/* Old spellings have '_' for '-', and Berkeley Yacc takes either case. */
static bool spells(const char *text, int length, const char *name)
{
    for (int i = 0; i < length; i++) {
        int c = text[i] >= 'A' && text[i] <= 'Z' ? text[i] - 'A' + 'a' : text[i];
        if ((c == '_' ? '-' : c) != name[i])
            return false;
    }
    return name[length] == '\0';
}

int scanner_directive(Scanner *scanner)
{
    Reading *reading = scanner->reading;
    Range range = scanner->match;
    for (int i = 0; i < COUNT_OF(directives); i++) {
        if (spells(text_at(reading, range) + 1, range_length(range) - 1, directives[i].name)) {
            scanner->token.value = directives[i].value;
            return directives[i].kind;
        }
    }
    if (*text_at(reading, range) == '\\') {
        scanner_stray(scanner);
        return T_YYerror;
    }
    const char *name = text_excerpt(reading, range);
    give_up(reading, range, "unknown directive %s%s", name, dialect_of_directive(name));
    return T_YYerror;
}

/* What a character is, if it is one that comes from pasting and is hard to see. */
static const char *lookalike(int32_t code)
{
    if (code == 0xa0 || code == 0x202f || code == 0x3000 || (code >= 0x2000 && code <= 0x200b))
        return ": it looks like a space, but is none";
    if (code >= 0x2018 && code <= 0x201f)
        return ": a curly quote, where a straight one is needed";
    if (code == 0xfeff)
        return ": a byte-order mark within the text";
    if (code == REPLACEMENT_CHARACTER)
        return ": a zero byte, or what is left of text that was decoded wrongly";
    return code == 0x1b ? ": a terminal's escape sequence" : "";
}

void scanner_stray(Scanner *scanner)
{
    Reading *reading = scanner->reading;
    const char *text = text_at(reading, scanner->match), *end = text;
    int32_t code = *text == '\\' ? *end++ : literal_next(&end);
    Range range = {scanner->match.begin, scanner->match.begin + (int)(end - text)};
    if (code > ' ' && code <= '~')
        give_up(reading, range, "syntax error: unexpected '%c'%s", code,
                dialect_of_character(reading, range.begin, scanner->sections > 0));
    else
        give_up(reading, range, "syntax error: unexpected character U+%04X%s", (unsigned)code,
                lookalike(code));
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
    else if (token.kind == T_TAG && scanner->sections == 1 && peek(scanner, 0) == T_CODE)
        token.kind = T_ACTION_TAG;
    if (scanner->reading->stopped)
        token.kind = T_YYerror;
    return token;
}

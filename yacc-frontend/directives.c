/* The %directives of all the dialects. */
#include "yacc-frontend/foreign.h"
#include "yacc-frontend/parse.h"
#include "yacc-frontend/scanner.h"

/* Which generator a directive points to.  One that Berkeley Yacc, Bison 2.3 or "bison -Werror=yacc"
 * takes as well points to none, because the file may have to go on working with them. */
enum { ANY = -1, BISON = DIALECT_BISON, YACC = DIALECT_YACC, LRAMA = DIALECT_LRAMA };

static const struct {
    const char *name;
    int kind, value, sign;
} directives[] = {
    {"token", T_TOKEN, DECLARATION_TOKEN, ANY},
    {"type", T_TYPE, DECLARATION_TYPE, ANY},
    {"prec", T_PREC, 0, ANY},
    {"empty", T_EMPTY, 0, BISON},
    {"left", T_LEVEL, ASSOC_LEFT, ANY},
    {"right", T_LEVEL, ASSOC_RIGHT, ANY},
    {"nonassoc", T_LEVEL, ASSOC_NONASSOC, ANY},
    {"precedence", T_LEVEL, ASSOC_PRECEDENCE, BISON},
    {"nterm", T_TOKEN, DECLARATION_NTERM, BISON},
    {"start", T_START, DECLARATION_START, ANY},
    {"define", T_DEFINE, DECLARATION_DEFINE, BISON},
    {"dprec", T_DPREC, 0, BISON},
    {"merge", T_MERGE, 0, BISON},
    {"expect", T_EXPECT, DECLARATION_EXPECT, ANY},
    {"expect-rr", T_EXPECT, DECLARATION_EXPECT_RR, ANY},
    {"glr-parser", T_FLAG, DECLARATION_GLR, BISON},
    {"nondeterministic-parser", T_FLAG, DECLARATION_GLR, BISON},
    {"default-prec", T_DEFAULT_PREC, DECLARATION_DEFAULT_PREC, BISON},
    {"no-default-prec", T_DEFAULT_PREC, DECLARATION_NO_DEFAULT_PREC, BISON},
    {"skeleton", T_WITH_STRING, DECLARATION_SKELETON, BISON},

    /* These do not bear on the tables. */
    {"code", T_NAMED_CODE, DECLARATION_CODE, ANY},
    {"union", T_NAMED_CODE, DECLARATION_UNION, ANY},
    {"destructor", T_SYMBOL_CODE, DECLARATION_DESTRUCTOR, ANY},
    {"printer", T_SYMBOL_CODE, DECLARATION_PRINTER, BISON},
    {"initial-action", T_WITH_CODE, DECLARATION_INITIAL_ACTION, ANY},
    {"param", T_WITH_CODES, DECLARATION_OTHER, ANY},
    {"lex-param", T_WITH_CODES, DECLARATION_OTHER, ANY},
    {"parse-param", T_WITH_CODES, DECLARATION_OTHER, ANY},
    {"defines", T_HEADER, DECLARATION_OTHER, ANY},
    {"header", T_HEADER, DECLARATION_OTHER, BISON},
    {"file-prefix", T_WITH_STRING, DECLARATION_OTHER, ANY},
    {"language", T_WITH_STRING, DECLARATION_LANGUAGE, BISON},
    {"name-prefix", T_WITH_STRING, DECLARATION_OTHER, ANY},
    {"output", T_WITH_STRING, DECLARATION_OTHER, ANY},
    {"require", T_WITH_STRING, DECLARATION_OTHER, BISON},
    {"debug", T_FLAG, DECLARATION_OTHER, ANY},
    {"error-verbose", T_FLAG, DECLARATION_OTHER, ANY},
    {"fixed-output-files", T_FLAG, DECLARATION_OTHER, ANY},
    {"locations", T_FLAG, DECLARATION_LOCATIONS, ANY},
    {"no-lines", T_FLAG, DECLARATION_OTHER, ANY},
    {"pure-parser", T_FLAG, DECLARATION_OTHER, ANY},
    {"token-table", T_FLAG, DECLARATION_OTHER, ANY},
    {"verbose", T_FLAG, DECLARATION_OTHER, ANY},
    {"yacc", T_FLAG, DECLARATION_OTHER, ANY},

    /* Old Yacc and Berkeley Yacc. */
    {"term", T_TOKEN, DECLARATION_TOKEN, ANY},
    {"0", T_TOKEN, DECLARATION_TOKEN, YACC},
    {"<", T_LEVEL, ASSOC_LEFT, YACC},
    {">", T_LEVEL, ASSOC_RIGHT, YACC},
    {"binary", T_LEVEL, ASSOC_NONASSOC, ANY},
    {"2", T_LEVEL, ASSOC_NONASSOC, YACC},
    {"=", T_PREC, 0, YACC},
    {"ident", T_WITH_STRING, DECLARATION_OTHER, YACC},

    /* goyacc and its forks. */
    {"error", T_ERROR_MESSAGE, DECLARATION_OTHER, DIALECT_GOYACC},
    {"struct", T_NAMED_CODE, DECLARATION_UNION, DIALECT_GOYACC},

    /* Lrama. */
    {"rule", T_RULE, 0, LRAMA},
    {"inline", T_INLINE, 0, LRAMA},
    {"after-pop-stack", T_WITH_NAME, DECLARATION_OTHER, LRAMA},
    {"after-reduce", T_WITH_NAME, DECLARATION_OTHER, LRAMA},
    {"after-shift", T_WITH_NAME, DECLARATION_OTHER, LRAMA},
    {"after-shift-error-token", T_WITH_NAME, DECLARATION_OTHER, LRAMA},
    {"before-reduce", T_WITH_NAME, DECLARATION_OTHER, LRAMA},
    {"error-token", T_SYMBOL_CODE, DECLARATION_OTHER, LRAMA},
    {"no-stdlib", T_FLAG, DECLARATION_NO_STDLIB, LRAMA},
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
            if (directives[i].sign != ANY)
                reading->signs[directives[i].sign] = true;
            return directives[i].kind;
        }
    }
    if (*text_at(reading, range) == '\\') {
        scanner_stray(scanner);
        return T_YYerror;
    }
    const char *name = text_excerpt(reading, range);
    give_up(reading, range, "unknown directive %s%s", name, foreign_directive(name));
    return T_YYerror;
}

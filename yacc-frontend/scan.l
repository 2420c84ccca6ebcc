/* The patterns of a .y file.  Code is skipped as Bison skips it, whatever its language: braces
 * count unless they are in a C string, character or comment. */

%option reentrant prefix="yacc_" outfile="lex.yy.c" extra-type="Scanner *"
%option 8bit full ecs batch never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%top{
#include "yacc-frontend/scanner.h"
}

%{
#include "yacc-frontend/literal.h"
#include "yacc-frontend/parse.h"
#include "yacc-frontend/pragma.h"
#include "yacc-frontend/references.h"

#define YY_DECL static int scan_kind(yyscan_t yyscanner)
/* With the whole text in one buffer, only a failed allocation could be fatal. */
#define YY_FATAL_ERROR(message) \
    ((void)yy_fatal_error, arena_fail(yyget_extra(yyscanner)->reading->scratch, MEMORY_EXHAUSTED))
#define YY_USER_ACTION                                                          \
    scanner->match = (Range){scanner->match.end, scanner->match.end + yyleng};  \
    if (YY_START == INITIAL)                                                    \
        scanner->token.range = scanner->match;

#define ENTER(condition) \
    (scanner->outer = YY_START, scanner->inner = scanner->match.begin, BEGIN(condition))
#define TOKEN_BEGIN scanner->token.range.begin
#define FAULT(begin, length, ...) give_up(reading, (Range){begin, (begin) + (length)}, __VA_ARGS__)
#define FAIL(...) return FAULT(__VA_ARGS__), T_YYerror
/* The text ends within a token.  Cut the token short, and scan what follows it again. */
#define UNCLOSED(kind, length, message)                                         \
    return FAULT(TOKEN_BEGIN, length, message), BEGIN(INITIAL),                 \
           scan_from(scanner, scanner_cut_short(scanner, kind)), kind
#define LEXEME(kind) scanner_lexeme(scanner, kind, (Range){TOKEN_BEGIN, scanner->match.end})
#define DEEPEN()                                                                               \
    if (++scanner->depth > LIMIT_NESTING)                                                      \
        FAULT(scanner->match.begin, yyleng, "brackets nest deeper than the limit of %d",       \
              LIMIT_NESTING)

static Range label_in(const Reading *reading, Range range);
static void scan_from(Scanner *scanner, int offset);
%}

%x TAG CODE TRIAL PROLOGUE EPILOGUE SKIPPED
%x COMMENT CODE_COMMENT LINE_COMMENT STRING CHARACTER RAW_STRING

blank       [ \t\f\v\r]
space       [ \t\f\v\r\n]
identifier  [A-Za-z_.][-A-Za-z_.0-9$]*
string      \"([^"\\\n]|\\(.|\n))*\"
splice      (\\{blank}*\n)*
placeholder @[A-Za-z_][A-Za-z_0-9]*@
conditional "%"("ifdef"|"ifndef"|"else"|"endif")({blank}.*)?
referent    "$"|"-"?[0-9]+|[A-Za-z_.][A-Za-z_0-9]*|"["{identifier}"]"
value_type  "<"([^<>$\n]|"->"|"<"[^<>$\n]*">")+">"

%%

%{
    Scanner *scanner = yyextra;
    Reading *reading = scanner->reading;
%}

<INITIAL,SKIPPED>^{conditional}\n?  |
<CODE,TRIAL,PROLOGUE,EPILOGUE>^{conditional}\n {
                                        if (YY_START != SKIPPED)
                                            scanner->resumed = YY_START;
                                        if (scanner->resumed == INITIAL)
                                            LEXEME(LEXEME_SKIPPED);
                                        bool read = conditional_line(reading, &scanner->conditionals, scanner->match);
                                        BEGIN(read ? scanner->resumed : SKIPPED);
                                    }
<SKIPPED>{
  .*\n|.+                           ;
  <<EOF>>                           LEXEME(LEXEME_SKIPPED); TOKEN_BEGIN = scanner->match.end; return T_YYEOF;
}

<INITIAL>{
  {space}+                          LEXEME(LEXEME_SPACE);
  ","                               LEXEME(LEXEME_PUNCTUATION);
  "//".*                            {
                                        pragmas_note(reading, (Range){TOKEN_BEGIN + 2, scanner->match.end});
                                        LEXEME(LEXEME_COMMENT);
                                    }
  "/*"                              ENTER(COMMENT);
  ^"#line "[0-9]+(" \"".*\")?\n     scanner_line_mark(scanner); LEXEME(LEXEME_SKIPPED);

  "("                               return T_OPEN;
  ")"                               return T_CLOSE;
  [?*+]                             return T_SUFFIX;
  ":"                               return T_COLON;
  "|"                               return T_BAR;
  ";"                               return T_SEMICOLON;
  "="                               return T_EQUALS;
  "%%"|"\\\\"                       {
                                        if (++scanner->sections == 2)
                                            BEGIN(EPILOGUE);
                                        return T_SECTION;
                                    }
  [%\\]({identifier}|[<>=02])       return scanner_directive(scanner);

  {identifier}                      return T_IDENTIFIER;
  [A-Za-z_.\x80-\xff][-A-Za-z_.0-9$\x80-\xff]* {
                                        /* Only goyacc has names in other alphabets. */
                                        if (reading->go)
                                            return T_IDENTIFIER;
                                        while (!(reading->source->text[scanner->match.begin] & 0x80))
                                            scanner->match.begin++;
                                        scanner_stray(scanner);
                                        return T_YYerror;
                                    }
  [0-9]+|0[xX][0-9a-fA-F]+          {
                                        scanner->token.value = literal_number(reading, scanner->match);
                                        return T_NUMBER;
                                    }
  [0-9]+{identifier}                FAIL(TOKEN_BEGIN, yyleng, "a name cannot begin with a digit");
  '([^'\\\n]|\\.)*'                 {
                                        scanner->token.value = literal_char(reading, scanner->match);
                                        return scanner->token.value < 0 ? T_STRING : T_CHARACTER;
                                    }
  {string}                          return T_STRING;
  "_("{string}")"                   return T_TRANSLATABLE;
  ['"]                              FAIL(TOKEN_BEGIN, 1, "this quote is not closed on its line");
  "["{space}*{identifier}{space}*"]" {
                                        scanner->token.label = label_in(reading, scanner->match);
                                        return T_LABEL;
                                    }
  {placeholder}                     return T_PLACEHOLDER;

  "<*>"|"<>"                        return T_ANY_TAG;
  "<"                               scanner->depth = 1; BEGIN(TAG);
  "{"                               scanner->depth = 1; scanner->token.kind = T_CODE; BEGIN(CODE);
  "%?"{space}*"{"                   scanner->depth = 1; scanner->token.kind = T_PREDICATE; BEGIN(CODE);
  "["                               scanner->depth = 1; BEGIN(TRIAL);
  [%\\]"{"                          BEGIN(PROLOGUE);

  .                                 scanner_stray(scanner); return T_YYerror;
  <<EOF>>                           TOKEN_BEGIN = scanner->match.end; return T_YYEOF;
}

<TAG>{
  "<"                               DEEPEN();
  ">"                               if (--scanner->depth == 0) { BEGIN(INITIAL); return T_TAG; }
  [^-<>]+|"->"|"-"                  ;
  <<EOF>>                           UNCLOSED(T_YYerror, 1, "this '<' is never closed");
}

<CODE>{
  "{"|"<"{splice}"%"                DEEPEN();
  "%"{splice}">"                    scanner->depth = MAX(scanner->depth - 1, 0);
  "<"{splice}"<"                    ;
  "}"                               if (--scanner->depth <= 0) { BEGIN(INITIAL); return scanner->token.kind; }
  <<EOF>>                           UNCLOSED(T_CODE, 1, "this '{' is never closed");
}

  /* btyacc's [ trial action ].  Without a statement it is more likely a mistyped label. */
<TRIAL>{
  "["                               DEEPEN();
  "]"                               if (--scanner->depth == 0) {
                                        int length = scanner->match.end - TOKEN_BEGIN;
                                        BEGIN(INITIAL);
                                        if (!memchr(reading->source->text + TOKEN_BEGIN, ';', length))
                                            FAIL(TOKEN_BEGIN, length, "a label is one name in brackets");
                                        return T_TRIAL;
                                    }
  <<EOF>>                           UNCLOSED(T_YYerror, 1, "this '[' is never closed");
}

<PROLOGUE>{
  [%\\]"}"                          if (*yytext == '%' || reading->source->text[TOKEN_BEGIN] == '\\') {
                                        BEGIN(INITIAL);
                                        return T_PROLOGUE;
                                    }
  <<EOF>>                           UNCLOSED(T_PROLOGUE, 2, "this '%%{' is never closed");
}

<EPILOGUE><<EOF>>                   LEXEME(LEXEME_CODE); TOKEN_BEGIN = scanner->match.end; return T_YYEOF;

<CODE,TRIAL>("$"({value_type}|":")?|"@")({referent}) reference_note(reading, scanner->match);

<CODE,TRIAL,PROLOGUE,EPILOGUE>{
  \"                                ENTER(STRING);
  '                                 ENTER(CHARACTER);
  `                                 if (reading->go) ENTER(RAW_STRING);
  "/"{splice}"*"                    ENTER(CODE_COMMENT);
  "/"{splice}"/"                    ENTER(LINE_COMMENT);
  [^]["'`/{}<%$@\\]+|.                ;
}

<COMMENT>"*/"                       |
<CODE_COMMENT>"*"{splice}"/"        {
                                        pragmas_note(reading, (Range){scanner->inner + 2, scanner->match.begin});
                                        if (scanner->outer == INITIAL)
                                            LEXEME(LEXEME_COMMENT);
                                        BEGIN(scanner->outer);
                                    }
<COMMENT,CODE_COMMENT>{
  [^*]+|"*"                         ;
  <<EOF>>                           {
                                        FAULT(scanner->inner, 2, "this comment is never closed");
                                        if (scanner->outer == INITIAL)
                                            LEXEME(LEXEME_COMMENT);
                                        BEGIN(scanner->outer);
                                    }
}

<LINE_COMMENT>{
  (\\{blank}*\n|.)+                 {
                                        pragmas_note(reading, scanner->match);
                                        BEGIN(scanner->outer);
                                    }
  \n                                BEGIN(scanner->outer);
  <<EOF>>                           BEGIN(scanner->outer);
}

<STRING>\"                          |
<CHARACTER>'                        |
<RAW_STRING>`                       BEGIN(scanner->outer);
<RAW_STRING>[^`]+                   ;
<STRING,CHARACTER>{
  [^"'\\\n]+|\\{blank}*\n|\\{splice}.|. ;
  \n                                FAULT(scanner->inner, 1, "this quote is not closed on its line"); BEGIN(scanner->outer);
}
<STRING,CHARACTER,RAW_STRING><<EOF>> FAULT(scanner->inner, 1, "this quote is never closed"); BEGIN(scanner->outer);

%%

static Range label_in(const Reading *reading, Range range)
{
    static const char spaces[] = " \t\f\v\r\n";
    Range label = range_inside(range);
    label.begin += (int)strspn(text_at(reading, label), spaces);
    while (strchr(spaces, reading->source->text[label.end - 1]))
        label.end--;
    return label;
}

/* Each block begins with its size, for yyrealloc. */
void *yyalloc(yy_size_t size, yyscan_t yyscanner)
{
    size_t *block = arena_alloc(yyget_extra(yyscanner)->reading->scratch, 1,
                                sizeof(max_align_t) + size);
    *block = size;
    return (char *)block + sizeof(max_align_t);
}

void *yyrealloc(void *old, yy_size_t size, yyscan_t yyscanner)
{
    const size_t *block = (void *)((char *)old - sizeof(max_align_t));
    return memcpy(yyalloc(size, yyscanner), old, MIN(*block, size));
}

void yyfree(void *block, yyscan_t yyscanner)
{
    (void)block;
    (void)yyscanner;
}

static void scan_from(Scanner *scanner, int offset)
{
    size_t length = scanner->reading->source->length - offset;
    yy_scan_buffer(scanner->buffer + offset, length + 2, scanner->flex);
    scanner->match = (Range){offset, offset};
}

void scanner_open(Scanner *scanner, Reading *reading)
{
    *scanner = (Scanner){.reading = reading};
    yylex_init_extra(scanner, &scanner->flex);
    /* flex writes in its buffer, and wants two zeros after it. */
    scanner->buffer = NEW_ARRAY(reading->scratch, char, reading->source->length + 2);
    memcpy(scanner->buffer, reading->source->text, reading->source->length);
    scan_from(scanner, 0);
}

Token scanner_scan(Scanner *scanner)
{
    if (scanner->ended)
        return scanner->token;
    int before = scanner->token.kind;
    scanner->token.kind = scan_kind(scanner->flex);
    scanner->token.range.end = scanner->match.end;
    scanner->ended = scanner->token.kind == T_YYEOF;
    scanner_note_token(scanner, before);
    return scanner->token;
}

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
#define FAIL(begin, length, ...) \
    return give_up(reading, (Range){begin, (begin) + (length)}, __VA_ARGS__), T_YYerror
#define TOKEN_BEGIN scanner->token.range.begin
#define DEEPEN()                                                                               \
    if (++scanner->depth > LIMIT_NESTING)                                                      \
        FAIL(scanner->match.begin, yyleng, "brackets nest deeper than the limit of %d",        \
             LIMIT_NESTING)

static Range label_in(const Reading *reading, Range range);
static void note_reference(Reading *reading, Range range);
%}

%x TAG CODE TRIAL PROLOGUE EPILOGUE
%x COMMENT CODE_COMMENT LINE_COMMENT STRING CHARACTER RAW_STRING

blank       [ \t\f\v\r]
space       [ \t\f\v\r\n]
identifier  [A-Za-z_.][-A-Za-z_.0-9$]*
string      \"([^"\\\n]|\\(.|\n))*\"
splice      (\\{blank}*\n)*
placeholder @[A-Za-z_][A-Za-z_0-9]*@
value_type  "<"([^<>$\n]|"->"|"<"[^<>$\n]*">")+">"

%%

%{
    Scanner *scanner = yyextra;
    Reading *reading = scanner->reading;
%}

<INITIAL>{
  ({blank}|,)+|\n                   ;
  "//".*                            pragmas_note(reading, (Range){TOKEN_BEGIN + 2, scanner->match.end});
  "/*"                              ENTER(COMMENT);
  ^"#line "[0-9]+(" \"".*\")?\n     scanner_line_mark(scanner);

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
  <<EOF>>                           FAIL(TOKEN_BEGIN, 1, "this '<' is never closed");
}

<CODE>{
  "{"|"<"{splice}"%"                DEEPEN();
  "%"{splice}">"                    scanner->depth = MAX(scanner->depth - 1, 0);
  "<"{splice}"<"                    ;
  "}"                               if (--scanner->depth <= 0) { BEGIN(INITIAL); return scanner->token.kind; }
  <<EOF>>                           FAIL(TOKEN_BEGIN, 1, "this '{' is never closed");
}

  /* btyacc's [ trial action ].  Without a statement it is more likely a mistyped label. */
<TRIAL>{
  "["                               DEEPEN();
  "]"                               if (--scanner->depth == 0) {
                                        int length = scanner->match.end - TOKEN_BEGIN;
                                        if (!memchr(reading->source->text + TOKEN_BEGIN, ';', length))
                                            FAIL(TOKEN_BEGIN, length, "a label is one name in brackets");
                                        BEGIN(INITIAL);
                                        return T_TRIAL;
                                    }
  <<EOF>>                           FAIL(TOKEN_BEGIN, 1, "this '[' is never closed");
}

<PROLOGUE>{
  [%\\]"}"                          if (*yytext == '%' || reading->source->text[TOKEN_BEGIN] == '\\') {
                                        BEGIN(INITIAL);
                                        return T_PROLOGUE;
                                    }
  <<EOF>>                           FAIL(TOKEN_BEGIN, 2, "this '%%{' is never closed");
}

<EPILOGUE><<EOF>>                   TOKEN_BEGIN = scanner->match.end; return T_YYEOF;

<CODE,TRIAL>"$"{value_type}?("$"|[0-9]+|[A-Za-z_][A-Za-z_0-9]*|"["{identifier}"]") {
                                        note_reference(reading, scanner->match);
                                    }

<CODE,TRIAL,PROLOGUE,EPILOGUE>{
  \"                                ENTER(STRING);
  '                                 ENTER(CHARACTER);
  `                                 if (reading->go) ENTER(RAW_STRING);
  "/"{splice}"*"                    ENTER(CODE_COMMENT);
  "/"{splice}"/"                    ENTER(LINE_COMMENT);
  [^]["'`/{}<%$\\]+|.                ;
}

<COMMENT>"*/"                       |
<CODE_COMMENT>"*"{splice}"/"        {
                                        pragmas_note(reading, (Range){scanner->inner + 2, scanner->match.begin});
                                        BEGIN(scanner->outer);
                                    }
<COMMENT,CODE_COMMENT>{
  [^*]+|"*"                         ;
  <<EOF>>                           FAIL(scanner->inner, 2, "this comment is never closed");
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
  \n                                FAIL(scanner->inner, 1, "this quote is not closed on its line");
}
<STRING,CHARACTER,RAW_STRING><<EOF>> FAIL(scanner->inner, 1, "this quote is never closed");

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

static void note_reference(Reading *reading, Range range)
{
    int begin = range.end;
    while (begin > range.begin + 1 && reading->source->text[begin - 1] != '>')
        begin--;
    VEC_PUSH(reading->scratch, reading->references, (Range){begin, range.end});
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

void scanner_open(Scanner *scanner, Reading *reading)
{
    *scanner = (Scanner){.reading = reading};
    yylex_init_extra(scanner, &scanner->flex);
    /* flex writes in its buffer, and wants two zeros after it. */
    size_t length = reading->source->length;
    char *buffer = NEW_ARRAY(reading->scratch, char, length + 2);
    yy_scan_buffer(memcpy(buffer, reading->source->text, length), length + 2, scanner->flex);
}

Token scanner_scan(Scanner *scanner)
{
    bool ended = scanner->token.kind == T_YYEOF && scanner->match.end > 0;
    if (!scanner->reading->stopped && !ended)
        scanner->token.kind = scan_kind(scanner->flex);
    scanner->token.range.end = scanner->match.end;
    return scanner->token;
}

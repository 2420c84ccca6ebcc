/* The syntax of a .y file: Bison's, and what other Yaccs add without changing the tables.
 * All recursion is on the left, so the stack never grows with the input. */

%require "3.6"
%expect 0
%define api.pure full
%define api.token.prefix {T_}
%define api.location.type {Range}
%define parse.error custom
%define lr.default-reduction consistent
%locations
%param {Parser *parser}

%code requires {
#include "yacc-frontend/scanner.h"

typedef struct {
    Scanner scanner;
    SymbolKind kind;        /* What the current %token or %nterm declares. */
    const char *type; /* The <tag> in force within a declaration. */
} Parser;
}

%code {
#include "yacc-frontend/alternatives.h"
#include "yacc-frontend/defines.h"
#include "yacc-frontend/foreign.h"
#include "yacc-frontend/names.h"

#define READING (parser->scanner.reading)
#define YYLLOC_DEFAULT(whole, parts, count)                                            \
    ((whole) = (Range){(count) ? YYRHSLOC(parts, 1).begin : YYRHSLOC(parts, 0).end,    \
                       YYRHSLOC(parts, count).end})

static int yylex(YYSTYPE *value, Range *range, Parser *parser);
static void yyerror(const Range *range, Parser *parser, const char *message);
}

/* Some compilers warn of a count that is never read. */
%initial-action { (void)yynerrs; }

%union {
    int number;
    NameId name;
    Range range;
}

%token
  TOKEN "%token" NTERM "%nterm" TYPE "%type" START "%start" DEFINE "%define" GLR "%glr-parser"
  EXPECT "%expect" EXPECT_RR "%expect-rr" PREC "%prec" DPREC "%dprec" MERGE "%merge" EMPTY "%empty"
  NAMED_CODE "%code" SYMBOL_CODE "%printer" WITH_CODE "%initial-action" WITH_CODES "%param"
  HEADER "%header" WITH_STRING "%output" WITH_NAME "%after-shift" FLAG "%debug"
  ERROR_MESSAGE "%error" SECTION "%%" COLON "':'" BAR "'|'" SEMICOLON "';'" EQUALS "'='"
  IDENTIFIER "a name" LEFT_SIDE "a rule" STRING "a string" TRANSLATABLE "a translatable string"
  TAG "a <tag>" ACTION_TAG "a typed action" ANY_TAG "<*>" PLACEHOLDER "a placeholder"
  CODE "{ code }" PREDICATE "a predicate" TRIAL "[ code ]" PROLOGUE "%{ code %}"
%token <number> LEVEL "%left" DEFAULT_PREC "%default-prec" NUMBER "a number" CHARACTER "a character"
%token <range> LABEL "a [label]"
%nterm <name> plain_symbol string symbol declared numbered ranked

%%

file:
  preamble section body         { READING->rules_end = READING->source->length; }
| preamble section body "%%"    { READING->rules_end = @4.begin; }
;

section:
  "%%"                          { READING->declared.rules_offset = @1.begin; }
;

preamble:
  %empty
| preamble declaration
| preamble setting
| preamble PROLOGUE
| preamble PLACEHOLDER          { dialect_check_placeholder(READING, @2); }
| preamble SEMICOLON
;

/* What may stand only before the rules. */
setting:
  "%define" IDENTIFIER value    { defines_add(READING, @2, @3, @$); }
| "%glr-parser"                 { READING->declared.glr = true; }
| "%expect" NUMBER              { READING->declared.expect = $2;
                                  READING->declared.expect_range = @$; }
| "%expect-rr" NUMBER           { READING->declared.expect_rr = $2;
                                  READING->declared.expect_rr_range = @$; }
| FLAG
| HEADER
| HEADER STRING
| WITH_STRING STRING
| WITH_STRING EQUALS STRING
| WITH_NAME IDENTIFIER
| WITH_CODE CODE
| WITH_CODES codes
| ERROR_MESSAGE error_example COLON STRING
;

value: %empty | IDENTIFIER | STRING | CODE;
codes: CODE | codes CODE;
error_example: error_word | error_example error_word;
error_word: IDENTIFIER | LEFT_SIDE | CHARACTER | STRING;

declaration:
  "%token"                      { parser->type = NULL; parser->kind = KIND_TOKEN; }
    declared_list
| "%nterm"                      { parser->type = NULL; parser->kind = KIND_NONTERMINAL; }
    declared_list
| "%type"                       { parser->type = NULL; }
    typed_list
| LEVEL                         { parser->type = NULL;
                                  VEC_PUSH(READING->arena, READING->levels,
                                           (PrecedenceLevel){(Assoc)$1, @1}); }
    ranked_list                 { VEC_LAST(READING->levels).range = @$; }
| "%start" start_list
| DEFAULT_PREC                  { READING->declared.no_default_prec = !$1; }
| NAMED_CODE CODE
| NAMED_CODE IDENTIFIER CODE
| SYMBOL_CODE CODE target_list
;

declared_list: declared_item | declared_list declared_item;
declared_item:
  tag
| numbered
| numbered string               { name_set_alias(READING, $1, $2, @2); }
| numbered TRANSLATABLE         { name_set_alias(READING, $1, name_string(READING, @2), @2); }
;

numbered:
  declared
| declared NUMBER               { $$ = $1; name_set_code(READING, $1, $2, @2); }
;

declared:
  plain_symbol                  { $$ = $1; name_declare(READING, $1, parser->kind, @1);
                                  name_set_type(READING, $1, parser->type, @1); }
;

typed_list: typed_item | typed_list typed_item;
typed_item:
  tag
| symbol                        { name_set_type(READING, $1, parser->type, @1); }
;

/* Here a string after a name is another token, not its alias. */
ranked_list: ranked_item | ranked_list ranked_item;
ranked_item:
  tag
| ranked                        { name_set_type(READING, $1, parser->type, @1);
                                  name_set_precedence(READING, $1, READING->levels.len, @1); }
;

ranked:
  symbol                        { $$ = $1; name_set_kind(READING, $1, KIND_TOKEN, @1); }
| plain_symbol NUMBER           { $$ = $1; name_set_kind(READING, $1, KIND_TOKEN, @1);
                                  name_set_code(READING, $1, $2, @2); }
;

start_list: start | start_list start;
start:
  symbol                        { VEC_PUSH(READING->scratch, READING->starts, (Mention){$1, @1}); }
;

target_list: target | target_list target;
target: symbol | TAG | ANY_TAG;

tag:
  TAG                           { parser->type = text_copy(READING, range_inside(@1)); }
;

body: body_item | body body_item;
body_item: rule | declaration SEMICOLON | PROLOGUE;

rule:
  head parts
| rule bar parts
| rule SEMICOLON                { alternative_close(READING, @2); }
;

head:
  LEFT_SIDE COLON               { alternative_first(READING, name_identifier(READING, @1), @1, @2); }
| LEFT_SIDE LABEL COLON         { alternative_first(READING, name_identifier(READING, @1), @1, @3); }
;

bar:
  BAR                           { alternative_next(READING, @1); }
;

parts:
  %empty
| parts part
| parts part LABEL              { alternative_label(READING, $3, @3); }
| parts PREDICATE               { alternative_code(READING, PART_PREDICATE, @2, (Range){0}); }
| parts TRIAL                   { alternative_code(READING, PART_TRIAL, @2, (Range){0}); }
| parts TAG                     { alternative_tag(READING, @2); }
| parts annotation
;

part:
  symbol                        { alternative_symbol(READING, $1, @1); }
| CODE                          { alternative_code(READING, PART_ACTION, @1, (Range){0}); }
| EQUALS CODE                   { alternative_code(READING, PART_ACTION, @$, (Range){0}); }
| ACTION_TAG CODE               { alternative_code(READING, PART_ACTION, @2, @1); }
;

annotation:
  "%empty"                      { alternative_empty(READING, @1); }
| "%prec" symbol                { alternative_prec(READING, $2, @$); }
| "%dprec" NUMBER               { alternative_dprec(READING, $2, @$); }
| "%merge" TAG                  { alternative_merge(READING, @2, @$); }
| "%merge" ACTION_TAG           { alternative_merge(READING, @2, @$); }
| "%expect" NUMBER              { alternative_cover(READING, @$); }
| "%expect-rr" NUMBER           { alternative_cover(READING, @$); }
;

symbol: plain_symbol | string;

plain_symbol:
  IDENTIFIER                    { $$ = name_identifier(READING, @1); }
| CHARACTER                     { $$ = name_char(READING, $1, @1); }
;

string:
  STRING                        { $$ = name_string(READING, @1); }
;

%%

static int yylex(YYSTYPE *value, Range *range, Parser *parser)
{
    Token token = scanner_next(&parser->scanner);
    *range = token.range;
    if (token.kind == T_LABEL)
        value->range = token.label;
    else
        value->number = token.value;
    return token.kind;
}

static void yyerror(const Range *range, Parser *parser, const char *message)
{
    give_up(READING, *range, "%s", message);
}

/* What would have been right, if that is short enough to help. */
static void put_expected(Text *message, const yypcontext_t *context)
{
    yysymbol_kind_t expected[5];
    int count = yypcontext_expected_tokens(context, expected, COUNT_OF(expected));
    for (int i = 0; i < count; i++)
        text_printf(message, "%s%s", i == 0 ? "; expected " : i < count - 1 ? ", " : " or ",
                    yysymbol_name(expected[i]));
}

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser)
{
    Range range = *yypcontext_location(context);
    yysymbol_kind_t found = yypcontext_token(context);
    const char *text = text_excerpt(READING, range);
    bool in_preamble = parser->scanner.sections == 0;
    Text message = {.arena = READING->scratch};
    if (found == YYSYMBOL_YYEOF)
        text_puts(&message, "end of file");
    else
        text_printf(&message, *text == '\'' || *text == '"' ? "%s" : "'%s'", text);

    if (found == YYSYMBOL_PLACEHOLDER)
        text_puts(&message, dialect_placeholder_advice);
    else if (in_preamble && (found == YYSYMBOL_YYEOF || found == YYSYMBOL_LEFT_SIDE))
        text_puts(&message, "; the rules must follow a %% line");
    else
        put_expected(&message, context);
    give_up(READING, range, "syntax error: unexpected %s", text_string(&message));
    return 0;
}

void parse_text(Reading *reading)
{
    Parser parser = {0};
    scanner_open(&parser.scanner, reading);
    yyparse(&parser);
}

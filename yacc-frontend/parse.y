/* The syntax of a .y file in any of the dialects.  The actions only build the syntax tree.
 * After an error the parser skips tokens until one fits the list that it was reading. */

%require "3.6"
%expect 0
%define api.pure full
%define api.token.prefix {T_}
%define api.location.type {Range}
%define parse.error custom
%define lr.default-reduction consistent
%locations
%param {Scanner *scanner}

%code requires {
#include "yacc-frontend/builder.h"
#include "yacc-frontend/scanner.h"
}

%code {
#include "yacc-frontend/foreign.h"

/* Only uses of templates nest, so the stack need never leave its first array. */
#define YYMAXDEPTH YYINITDEPTH
#define READING (scanner->reading)
#define DECLARE(kind, range) build_declaration(READING, (DeclarationKind)(kind), range)
#define EXTEND(range) build_extend(READING, range)
#define YYLLOC_DEFAULT(whole, parts, count)                                            \
    ((whole) = (Range){(count) ? YYRHSLOC(parts, 1).begin : YYRHSLOC(parts, 0).end,    \
                       YYRHSLOC(parts, count).end})

static int yylex(YYSTYPE *value, Range *range, Scanner *scanner);
static void yyerror(const Range *range, Scanner *scanner, const char *message);
}

/* Some compilers warn of a count that is never read. */
%initial-action { (void)yynerrs; }

%union {
    int number;
    Range range;
    SyntaxPart part;
    SyntaxParts parts;
}

%token <number>
  TOKEN "%token" TYPE "%type" START "%start" DEFINE "%define" EXPECT "%expect" LEVEL "%left"
  DEFAULT_PREC "%default-prec" NAMED_CODE "%code" SYMBOL_CODE "%printer"
  WITH_CODE "%initial-action" WITH_CODES "%param" HEADER "%header" WITH_STRING "%output"
  WITH_NAME "%after-shift" FLAG "%debug" ERROR_MESSAGE "%error" NUMBER "a number"
%token
  PREC "%prec" DPREC "%dprec" MERGE "%merge" EMPTY "%empty" RULE "%rule" INLINE "%inline"
  SECTION "%%" COLON "':'" BAR "'|'" SEMICOLON "';'" EQUALS "'='" OPEN "'('" CLOSE "')'"
  SUFFIX "a suffix" IDENTIFIER "a name" LEFT_SIDE "a rule" CALL "a template"
  STRING "a string" TRANSLATABLE "a translatable string" CHARACTER "a character"
  TAG "a <tag>" ACTION_TAG "a typed action" ANY_TAG "<*>" PLACEHOLDER "a placeholder"
  CODE "{ code }" PREDICATE "a predicate" TRIAL "[ code ]" PROLOGUE "%{ code %}"
%token <range> LABEL "a [label]"
%nterm <part> operand
%nterm <parts> operands arguments

/* An error belongs to the innermost list. */
%precedence END_OF_LIST
%precedence error

%%

file: preamble "%%" body | preamble "%%" body "%%";

preamble:
  %empty
| preamble declaration
| preamble setting
| preamble template
| preamble prologue
| preamble PLACEHOLDER          { foreign_check_placeholder(READING, @2); }
| preamble semicolon
| preamble fault
;

fault:
  error                         { build_broken(READING); }
;

semicolon:
  SEMICOLON                     { build_semicolon(READING, @1); }
;

prologue:
  PROLOGUE                      { DECLARE(DECLARATION_PROLOGUE, ((Range){@1.begin, @1.begin + 2}));
                                  EXTEND(@1)->code.range = @1; }
;

/* What may stand only before the rules. */
setting:
  DEFINE                        { DECLARE($1, @1); }
    name value
| EXPECT NUMBER                 { DECLARE($1, @1); EXTEND(@2)->value = @2; }
| FLAG                          { DECLARE($1, @1); }
| HEADER                        { DECLARE($1, @1); }
| HEADER STRING                 { DECLARE($1, @1); EXTEND(@2)->value = @2; }
| WITH_STRING STRING            { DECLARE($1, @1); EXTEND(@2)->value = @2; }
| WITH_STRING EQUALS STRING     { DECLARE($1, @1); EXTEND(@3)->value = @3; }
| WITH_NAME IDENTIFIER          { DECLARE($1, @1); EXTEND(@2)->value = @2; }
| WITH_CODE                     { DECLARE($1, @1); }
    code
| WITH_CODES                    { DECLARE($1, @1); }
    codes
| ERROR_MESSAGE error_example COLON STRING
                                { DECLARE($1, @1); EXTEND(@4)->value = @4; }
;

name:
  IDENTIFIER                    { EXTEND(@1)->name = @1; }
;

value:
  %empty
| value_word                    { EXTEND(@1)->value = @1; }
;

code:
  CODE                          { EXTEND(@1)->code.range = @1; }
;

value_word: IDENTIFIER | STRING | CODE;
codes: code | codes code;
error_example: error_word | error_example error_word;
error_word: IDENTIFIER | LEFT_SIDE | CHARACTER | STRING;

declaration:
  TOKEN                         { DECLARE($1, @1); }
    declared_list %prec END_OF_LIST
| TYPE                          { DECLARE($1, @1); }
    typed_list %prec END_OF_LIST
| LEVEL                         { DECLARE(DECLARATION_LEVEL, @1); EXTEND(@1)->assoc = (Assoc)$1; }
    ranked_list %prec END_OF_LIST
| START                         { DECLARE($1, @1); }
    start_list
| DEFAULT_PREC                  { DECLARE($1, @1); }
| NAMED_CODE                    { DECLARE($1, @1); }
    named_code
| SYMBOL_CODE                   { DECLARE($1, @1); }
    code target_list
;

named_code: code | name code;

declared_list: declared_item | fault | declared_list declared_item | declared_list fault;
declared_item:
  tag_item
| numbered
| numbered STRING               { build_extend_item(READING, @2)->alias = @2; }
| numbered TRANSLATABLE         { build_extend_item(READING, @2)->alias = @2; }
;

numbered:
  plain_item
| plain_item NUMBER             { build_extend_item(READING, @2)->number = @2; }
;

typed_list: typed_item | fault | typed_list typed_item | typed_list fault;
typed_item: tag_item | item;

/* Here a string after a name is another token, not its alias. */
ranked_list: ranked_item | fault | ranked_list ranked_item | ranked_list fault;
ranked_item: tag_item | numbered | string_item;

start_list: item | start_list item;
target_list: target | target_list target;
target:
  typed_item
| ANY_TAG                       { build_item(READING, @1); }
;

item: plain_item | string_item;

plain_item:
  plain_symbol                  { build_item(READING, @1); }
;

string_item:
  STRING                        { build_item(READING, @1); }
;

tag_item:
  TAG                           { build_item(READING, @1); }
;

body: body_item | body body_item;
body_item: rule | declaration semicolon | unended rule | template semicolon | prologue | fault;

/* Recovery would skip the rule that follows, in search of the semicolon. */
unended:
  declaration                   { give_up(READING, @1,
                                          "syntax error: a declaration among the rules must end "
                                          "with ';'"); }
;

rule:
  head parts %prec END_OF_LIST
| rule bar parts %prec END_OF_LIST
| rule semicolon
;

head:
  LEFT_SIDE COLON               { build_rule(READING, @$, @1, @2); }
| LEFT_SIDE LABEL COLON         { build_rule(READING, @$, @1, @3)->label = $2; }
;

bar:
  BAR                           { build_alternative(READING, @1); }
;

parts:
  %empty
| parts step
| parts EXPECT NUMBER           { build_cover(READING, (Range){@2.begin, @3.end}); }
;

/* One of Lrama's rules that have parameters or are inlined. */
template:
  template_head steps %prec END_OF_LIST
| template bar steps %prec END_OF_LIST
;

template_head:
  "%rule" "%inline" LEFT_SIDE COLON
                                { build_template(READING, @$, @3, true, (SyntaxParts){0}); }
| "%rule" "%inline" CALL arguments COLON
                                { build_template(READING, @$, @3, true, $4); }
| "%rule" CALL arguments COLON  { build_template(READING, @$, @2, false, $3); }
| "%rule" CALL arguments TAG COLON
                                { build_template(READING, @$, @2, false, $3)->tag = range_inside(@4); }
;

steps: %empty | steps step;

step:
  part
| part LABEL                    { build_label(READING, $2, @2); }
| PREDICATE                     { build_part(READING, part_code(PART_PREDICATE, @1, (Range){0})); }
| TRIAL                         { build_part(READING, part_code(PART_TRIAL, @1, (Range){0})); }
| TAG                           { build_tag(READING, @1); }
| "%empty"                      { build_empty(READING, @1); }
| "%prec" symbol                { build_prec(READING, @2, @$); }
| "%dprec" NUMBER               { build_dprec(READING, $2, @$); }
| "%merge" TAG                  { build_merge(READING, @2, @$); }
| "%merge" ACTION_TAG           { build_merge(READING, @2, @$); }
| fault
;

/* A symbol is entered before its suffix is known, so that an error after it does not lose it. */
part:
  symbol_part
| symbol_part SUFFIX            { build_suffix(READING, @2); }
| CALL arguments                { build_part(READING, part_call(READING, @$, @1, $2.at, $2.len)); }
| CODE                          { build_part(READING, part_code(PART_ACTION, @1, (Range){0})); }
| EQUALS CODE                   { SyntaxPart part = part_code(PART_ACTION, @$, (Range){0});
                                  part.code.range = @2;
                                  build_part(READING, part); }
| ACTION_TAG CODE               { build_part(READING, part_code(PART_ACTION, @2, @1)); }
;

symbol_part:
  symbol                        { build_part(READING, part_symbol(@1)); }
;

arguments:
  OPEN operands CLOSE           { $$ = $2; }
;

operands:
  operand                       { $$ = (SyntaxParts){0}; VEC_PUSH(READING->scratch, $$, $1); }
| operands operand              { $$ = $1; VEC_PUSH(READING->scratch, $$, $2); }
;

operand:
  symbol                        { $$ = part_symbol(@1); }
| symbol SUFFIX                 { SyntaxPart symbol = part_symbol(@1);
                                  $$ = part_call(READING, @$, @2, &symbol, 1); }
| CALL arguments                { $$ = part_call(READING, @$, @1, $2.at, $2.len); }
;

symbol: plain_symbol | STRING;
plain_symbol: IDENTIFIER | CHARACTER;

%%

static int yylex(YYSTYPE *value, Range *range, Scanner *scanner)
{
    Token token = scanner_next(scanner);
    *range = token.range;
    if (token.kind == T_LABEL)
        value->range = token.label;
    else
        value->number = token.value;
    return token.kind;
}

static void yyerror(const Range *range, Scanner *scanner, const char *message)
{
    (void)message;
    give_up(READING, *range, "the uses of templates nest too deep");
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

static int yyreport_syntax_error(const yypcontext_t *context, Scanner *scanner)
{
    if (READING->stopped)
        return 0;
    Range range = *yypcontext_location(context);
    yysymbol_kind_t found = yypcontext_token(context);
    if (found == YYSYMBOL_CALL)
        range = scanner->ahead[0].range;
    const char *text = text_excerpt(READING, range);
    bool in_preamble = scanner->sections == 0;
    Text message = {.arena = READING->scratch};
    if (found == YYSYMBOL_YYEOF)
        text_puts(&message, "end of file");
    else
        text_printf(&message, *text == '\'' || *text == '"' ? "%s" : "'%s'", text);

    if (found == YYSYMBOL_PLACEHOLDER)
        text_puts(&message, foreign_placeholder_advice);
    else if (found == YYSYMBOL_CALL || found == YYSYMBOL_OPEN || found == YYSYMBOL_CLOSE ||
             found == YYSYMBOL_SUFFIX)
        text_puts(&message, foreign_character(READING, range.begin, !in_preamble));
    else if (in_preamble && (found == YYSYMBOL_YYEOF || found == YYSYMBOL_LEFT_SIDE))
        text_puts(&message, "; the rules must follow a %% line");
    else
        put_expected(&message, context);
    give_up(READING, range, "syntax error: unexpected %s", text_string(&message));
    return 0;
}

void parse_text(Reading *reading)
{
    Scanner scanner;
    scanner_open(&scanner, reading);
    yyparse(&scanner);
    while (!scanner.ended)
        scanner_scan(&scanner);
    build_finish(reading);
}

/* The syntax of the rules of a flex file.  The scanner deals with what stands before and after
 * them, and expands definitions. */

%require "3.6"
%expect 0
%define api.pure full
%define api.prefix {flex_}
%define api.token.prefix {F_}
%define api.location.type {Range}
%define parse.error custom
%locations
%param {FlexReading *reading}

%code requires {
#include "yacc-frontend/lexer/flex_reading.h"
}

%code provides {
void flex_scanner_open(FlexReading *reading);
int flex_lex(FLEX_STYPE *value, Range *range, FlexReading *reading);
}

%code {
/* The stack has a fixed size, so the parser allocates nothing. */
#define YYINITDEPTH FLEX_DEPTH_LIMIT
#define YYMAXDEPTH FLEX_DEPTH_LIMIT
#define YYLLOC_DEFAULT(whole, parts, count)                                            \
    ((whole) = (Range){(count) ? YYRHSLOC(parts, 1).begin : YYRHSLOC(parts, 0).end,    \
                       YYRHSLOC(parts, count).end})
#define ARENA (reading->arena)
#define CASELESS ((flex_flags(reading) & FLAG_CASELESS) != 0)
#define ALL_BYTES bytes_between(0, BYTE_VALUES - 1, false)

static Pattern *list_of(FlexReading *reading, PatternKind kind, const Pattern *first);
static const Pattern *literal(FlexReading *reading, int byte);
static void yyerror(const Range *range, FlexReading *reading, const char *message);
}

/* Some compilers warn of a count that is never read. */
%initial-action { (void)yynerrs; }

%union {
    int number;
    ByteSet bytes;
    Pattern *list;
    const Pattern *pattern;
    FlexRule rule;
}

%token NAME "a name" END_OF_FILE "<<EOF>>" REPEAT "a repetition" POSIX_REPEAT "a count"
       MINUS "{-}" PLUS "{+}"
%token <number> BYTE "a character" ACTION "the end of the pattern"
%token <bytes> CLASS "a class such as [:alpha:]"
%nterm <number> conditions
%nterm <bytes> class bracketed members
%nterm <list> choice series string
%nterm <pattern> single
%nterm <rule> pattern anchored

%%

rules:
  %empty
| rules conditions anchored ACTION
    {
      /* The pattern may end within a definition, which is written elsewhere. */
      $3.range = reading->rule;
      $3.action = @4;
      flex_add_rule(reading, $3, $4);
      reading->scope.len = $2;
    }
| rules conditions '{' rules '}'  { reading->scope.len = $2; }
;

/* Its value is the length of the scope without these. */
conditions:
  %empty                                                { $$ = reading->scope.len; }
| '<' <number>{ $$ = reading->scope.len; } names '>'    { $$ = $2; }
;

names:
  '*'             { flex_enter(reading, (Range){0, 0}); }
| NAME            { flex_enter(reading, @1); }
| names ',' NAME  { flex_enter(reading, @3); }
;

anchored:
  pattern
| '^' pattern  { $$ = $2; $$.line_start = true; }
| END_OF_FILE  { $$ = (FlexRule){0}; }
;

pattern:
  choice             { $$ = (FlexRule){.pattern = $1}; }
| choice '$'         { $$ = (FlexRule){.pattern = $1, .trail = literal(reading, '\n')}; }
| choice '/' choice  { $$ = (FlexRule){.pattern = $1, .trail = $3}; }
;

choice:
  series             { $$ = list_of(reading, PATTERN_CHOICE, $1); }
| choice '|' series  { $$ = pattern_append(ARENA, $1, $3); }
;

series:
  single               { $$ = list_of(reading, PATTERN_SERIES, $1); }
| series single        { $$ = pattern_append(ARENA, $1, $2); }
| series POSIX_REPEAT  { $$ = list_of(reading, PATTERN_SERIES, flex_repeat(reading, $1, @2)); }
;

single:
  BYTE            { $$ = literal(reading, $1); }
| class           { $$ = pattern_byte(ARENA, $1); }
| '"' string '"'  { $$ = $2; }
| '(' choice ')'  { $$ = $2; }
| single REPEAT   { $$ = flex_repeat(reading, $1, @2); }
| '.'
    {
      ByteSet bytes = ALL_BYTES;
      if (!(flex_flags(reading) & FLAG_DOT_ALL))
          bits_remove(bytes.bits, '\n');
      $$ = pattern_byte(ARENA, bytes);
    }
;

string:
  %empty       { $$ = pattern_list(ARENA, PATTERN_SERIES); }
| string BYTE  { $$ = pattern_append(ARENA, $1, literal(reading, $2)); }
;

class:
  bracketed
| class MINUS bracketed  { $$ = bytes_minus($1, $3); }
| class PLUS bracketed   { $$ = bytes_union($1, $3); }
;

bracketed:
  '[' members ']'      { $$ = $2; }
| '[' '^' members ']'  { $$ = bytes_minus(ALL_BYTES, $3); }
;

members:
  %empty         { $$ = (ByteSet){{0}}; }
| members CLASS  { $$ = bytes_union($1, $2); }
| members BYTE   { $$ = bytes_union($1, bytes_between($2, $2, CASELESS)); }
| members BYTE '-' BYTE
    {
      if ($2 > $4)
          flex_fail(reading, (Range){@2.begin, @4.end}, "this range of characters runs backwards");
      $$ = bytes_union($1, bytes_between($2, $4, CASELESS));
    }
;

%%

static Pattern *list_of(FlexReading *reading, PatternKind kind, const Pattern *first)
{
    return pattern_append(ARENA, pattern_list(ARENA, kind), first);
}

static const Pattern *literal(FlexReading *reading, int byte)
{
    return pattern_byte(ARENA, bytes_between(byte, byte, CASELESS));
}

static int yyreport_syntax_error(const yypcontext_t *context, FlexReading *reading)
{
    yysymbol_kind_t token = yypcontext_token(context), expected;
    Range range = *yypcontext_location(context);
    if (token == YYSYMBOL_YYEOF)
        flex_fail(reading, range, "the rules end within a scope of start conditions");
    else if (token == YYSYMBOL_ACTION)
        flex_fail(reading, reading->rule, "this pattern is not complete");
    else if (yypcontext_expected_tokens(context, &expected, 1) == 1)
        flex_fail(reading, range, "%s should stand here", yysymbol_name(expected));
    else
        flex_fail(reading, range, "%s cannot stand here in a pattern", yysymbol_name(token));
    return 0;
}

/* Only a full stack comes here. */
static void yyerror(const Range *range, FlexReading *reading, const char *message)
{
    (void)message;
    flex_fail(reading, *range, "the pattern nests deeper than the limit of %d", FLEX_DEPTH_LIMIT);
}

FlexFile *read_flex(Arena *arena, const Source *source, ReadErrors *errors)
{
    FlexReading reading = flex_begin(arena, source, errors);
    flex_scanner_open(&reading);
    yyparse(&reading);
    return flex_finish(&reading);
}

/* The words of a flex file.  Actions end where flex ends them: at the first line end outside of
 * braces, which count unless they are in a string, a character or a block comment. */

%option reentrant prefix="flex_text_" outfile="lex.yy.c" extra-type="FlexReading *"
%option 8bit batch never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%top{
#include "yacc-frontend/lexer/flex_parse.h"
}

%{
#define YY_DECL static int scan_kind(FLEX_STYPE *value, yyscan_t yyscanner)
/* With the whole text in one buffer, only a failed allocation could be fatal. */
#define YY_FATAL_ERROR(message) \
    ((void)yy_fatal_error, arena_fail(yyget_extra(yyscanner)->arena, MEMORY_EXHAUSTED))
#define YY_USER_ACTION reading->match = (Range){reading->match.end, reading->match.end + yyleng};

#define FAIL(range, ...) return flex_fail(reading, range, __VA_ARGS__), F_FLEX_error
#define PUT_BACK() do { reading->match.end = reading->match.begin; yyless(0); } while (0)
#define OPEN(condition) (reading->opening = reading->match, BEGIN(condition))
#define NEST(condition) (reading->resume = YY_START, OPEN(condition))
#define SINCE_OPENING(offset) ((Range){reading->opening.end, offset})
#define EXTENDED (flex_flags(reading) & FLAG_EXTENDED)
#define GIVE_BYTE(byte) return value->number = (byte), F_BYTE
/* What follows the brace of a scope on its line is read as an action, and dropped. */
#define END_ACTION(range, shares_next)                      \
    do {                                                    \
        BEGIN(RULES);                                       \
        reading->opening = (range);                         \
        value->number = (shares_next);                      \
        if (!range_is_empty(reading->rule))                 \
            return F_ACTION;                                \
    } while (0)

static void keep_code(FlexReading *reading, Range range, bool in_prelude);
static bool expand(FlexReading *reading);
static bool end_expansion(FlexReading *reading);
static bool at_pattern_end(const FlexReading *reading);
%}

%x OPTIONS DECLARATION BLOCK TOP COMMENT PRELUDE RULES CONDITIONS PATTERN STRING
%x CLASS_START CLASS ACTION BLOCK_ACTION

blank    [ \t]
name     [A-Za-z_][-A-Za-z_0-9]*
escape   \\([^\n]|[0-7]{1,3}|x[0-9A-Fa-f]{1,2})
comment  "/*"([^*]|"*"+[^*/])*"*"+"/"
quoted   \"([^"\\\n]|\\(.|\n))*\"?|'([^'\\\n]|\\(.|\n))*'?
named    "[:"^?[A-Za-z]+":]"

%%

%{
    FlexReading *reading = yyextra;
%}

<INITIAL>{
  ^"%%".*                       BEGIN(PRELUDE);
  ^"%top"{blank}*"{"            reading->braces = 1; OPEN(TOP);
  ^"%"[sSxX]{name}?             reading->exclusive = (yytext[1] | 32) == 'x'; BEGIN(DECLARATION);
  ^(?i:"%option")                BEGIN(OPTIONS);
  ^"%"("pointer"|"array").*     |
  ^"%"[aceknoprACEKNOPR]{blank}*[0-9]*{blank}*\n  |
  ^"#"{blank}*"line".*          ;
  ^"%"{name}                    FAIL(reading->match, "flex has no directive %.40s", yytext);
  ^{name}{blank}+[^ \t\n].*     flex_define(reading, reading->match);
  ^{name}                       FAIL(reading->match, "%.40s is defined as nothing", yytext);
  "/*"                          NEST(COMMENT);
}
<INITIAL,OPTIONS,DECLARATION><<EOF>>  FAIL(reading->match, "no '%%%%' begins the rules");

<INITIAL,PRELUDE>{
  ^{blank}.*(\n+{blank}.*)*     {
                                    /* Indented rules may follow the first, but not come first. */
                                    keep_code(reading, reading->match, YY_START == PRELUDE);
                                }
  ^"%{"                         NEST(BLOCK);
  \n                            ;
}
<INITIAL>{blank}                ;
<INITIAL>.                      FAIL(reading->match, "a definition or '%%%%' should stand here");
<PRELUDE>.                      PUT_BACK(); yy_set_bol(1); BEGIN(RULES);

<OPTIONS>{
  {name}                        flex_option(reading, reading->match);
  \"[^"\n]*\"|{comment}|.       ;
}
<DECLARATION>{
  {name}                        flex_declare(reading, reading->match);
  {blank}|{comment}             ;
  .                             FAIL(reading->match, "a start condition should stand here");
}
<OPTIONS,DECLARATION>\n         BEGIN(INITIAL);

<BLOCK>{
  ^{blank}*"%}".*               {
                                    keep_code(reading, SINCE_OPENING(reading->match.begin),
                                              reading->resume != INITIAL);
                                    BEGIN(reading->resume);
                                }
  "%}"                          {
                                    /* Among the rules it need not begin a line. */
                                    if (reading->resume == RULES)
                                        BEGIN(RULES);
                                }
  [^% \t\n]+|.|\n               ;
}
<TOP>{
  "{"                           reading->braces++;
  "}"                           {
                                    if (--reading->braces == 0) {
                                        keep_code(reading, SINCE_OPENING(reading->match.begin), false);
                                        BEGIN(INITIAL);
                                    }
                                }
  [^{}]+                        ;
}
<COMMENT>{
  "*/"                          BEGIN(reading->resume);
  [^*]+|"*"                     ;
}
<BLOCK,BLOCK_ACTION,TOP,COMMENT><<EOF>>  {
                                    FAIL(reading->opening, "this '%s' is never closed",
                                         flex_text(reading, reading->opening));
                                }

<RULES>{
  ^"%%".*                       {
                                    keep_code(reading, (Range){reading->match.end, reading->end}, false);
                                    return F_YYEOF;
                                }
  ^{blank}*"%{"                 NEST(BLOCK);
  ^{blank}+"/*"                 reading->rule = (Range){0, 0}; PUT_BACK(); OPEN(ACTION);
  {blank}|\n                    ;
  "<"/[^<]                      reading->rule = reading->match; BEGIN(CONDITIONS); return '<';
  "}"                           reading->rule = (Range){0, 0}; OPEN(ACTION); return '}';
  .                             reading->rule = reading->match; PUT_BACK(); BEGIN(PATTERN);
}
<PRELUDE,RULES><<EOF>>          return F_YYEOF;

<CONDITIONS>{
  {name}                        return F_NAME;
  [,*]                          return *yytext;
  ">"                           BEGIN(PATTERN); return '>';
  {blank}*\n{blank}*            ;
  .                             FAIL(reading->match, "a start condition should stand here");
}

<PATTERN>{
  (?i:"<<EOF>>")                return F_END_OF_FILE;
  "{"{name}"}"                  {
                                    if (!expand(reading))
                                        return F_FLEX_error;
                                    if (VEC_LAST(reading->expansions).grouped)
                                        return flex_open_group(reading, ""), '(';
                                }
  "{"[0-9]+(","[0-9]*)?"}"      {
                                    bool loose = reading->lex_compatible || reading->posix_compatible;
                                    return loose ? F_POSIX_REPEAT : F_REPEAT;
                                }
  "{-}"                         return F_MINUS;
  "{+}"                         return F_PLUS;
  "{"                           {
                                    if (reading->in_rule || !at_pattern_end(reading))
                                        FAIL(reading->match, "a name or a count should follow this '{'");
                                    reading->rule = (Range){0, 0};
                                    OPEN(ACTION);
                                    return '{';
                                }
  [*+?]                         return F_REPEAT;
  "(?#"[^)]*")"                 ;
  "(?"[isx]*("-"[isx]*)?":"     flex_open_group(reading, yytext + 2); return '(';
  "("                           flex_open_group(reading, ""); return '(';
  ")"                           reading->flags.len -= reading->flags.len > 0; return ')';
  "/*"                          {
                                    if (!EXTENDED)
                                        FAIL(reading->match, "a comment among the rules must be indented");
                                    NEST(COMMENT);
                                }
  "/"                           reading->has_trail = true; return '/';
  [|.}]                         return *yytext;
  "^"                           if (reading->in_rule) GIVE_BYTE('^'); else return '^';
  "$"                           if (at_pattern_end(reading)) return '$'; else GIVE_BYTE('$');
  \"                            OPEN(STRING); return '"';
  "["                           OPEN(CLASS_START); return '[';
  {blank}|\n                    {
                                    if (!EXTENDED) {
                                        if (reading->expansions.len)
                                            FAIL(reading->match, "a space in a definition must be quoted");
                                        /* After <A> alone, the rule goes on in the next line. */
                                        reading->rule.end =
                                            reading->in_rule ? reading->match.begin : reading->rule.begin;
                                        PUT_BACK();
                                        OPEN(ACTION);
                                    }
                                }
  <<EOF>>                       {
                                    if (!reading->expansions.len) {
                                        reading->rule.end = reading->end;
                                        END_ACTION(((Range){reading->end, reading->end}), false);
                                    } else if (end_expansion(reading)) {
                                        return reading->flags.len -= reading->flags.len > 0, ')';
                                    }
                                }
}

<STRING>\"                      BEGIN(PATTERN); return '"';
<CLASS_START>{
  "^"                           {
                                    if (reading->match.begin == reading->opening.end)
                                        return '^';
                                    BEGIN(CLASS);
                                    GIVE_BYTE('^');
                                }
  [-\]]                         BEGIN(CLASS); GIVE_BYTE(*yytext);
  .                             PUT_BACK(); BEGIN(CLASS);
}
<CLASS>{
  "]"                           BEGIN(PATTERN); return ']';
  "-"/[^\]\n]                   return '-';
  {named}                       {
                                    Range name = {reading->match.begin + 2, reading->match.end - 2};
                                    if (!bytes_of_class(flex_text(reading, name),
                                                        flex_flags(reading) & FLAG_CASELESS, &value->bytes))
                                        FAIL(reading->match, "there is no class %.40s", yytext);
                                    return F_CLASS;
                                }
}
<PATTERN,STRING,CLASS>{
  {escape}                      GIVE_BYTE(flex_escape(yytext, yyleng));
  .                             GIVE_BYTE((unsigned char)*yytext);
}
<STRING,CLASS_START,CLASS>\n    FAIL(reading->opening, "this is not closed on its line");
<STRING,CLASS_START,CLASS,CONDITIONS><<EOF>>  FAIL(reading->match, "this is not closed on its line");

<ACTION>{
  {blank}+"|".*                 {
                                    if (reading->match.begin == reading->opening.end)
                                        END_ACTION(((Range){0, 0}), true);
                                    else
                                        { reading->match.end = reading->match.begin + 1; yyless(1); }
                                }
  {blank}+"%{"                  if (reading->match.begin == reading->opening.end) OPEN(BLOCK_ACTION);
  "{"                           reading->braces++;
  "}"                           reading->braces--;
  \n                            {
                                    if (reading->braces <= 0) {
                                        reading->braces = 0;
                                        END_ACTION(SINCE_OPENING(reading->match.begin), false);
                                    }
                                }
  {comment}|{quoted}            |
  [^{}\n"'/ \t]+|{blank}+|.     ;
  "/*"                          FAIL(reading->match, "this '/*' is never closed");
  <<EOF>>                       {
                                    if (reading->braces > 0)
                                        FAIL(reading->opening, "this action is never closed");
                                    END_ACTION(SINCE_OPENING(reading->end), false);
                                }
}
<BLOCK_ACTION>{
  "%}".*                        END_ACTION(SINCE_OPENING(reading->match.begin), false);
  [^%]+|"%"                     ;
}

%%

static void keep_code(FlexReading *reading, Range range, bool in_prelude)
{
    CodeRanges *list = in_prelude ? &reading->file->prelude : &reading->file->code;
    VEC_PUSH(reading->arena, *list, range);
}

/* White space comes next, once any definitions without parentheses have ended. */
static bool at_pattern_end(const FlexReading *reading)
{
    int offset = reading->match.end, end = reading->end;
    for (int i = reading->expansions.len - 1; i >= 0 && offset == end; i--) {
        if (reading->expansions.at[i].grouped)
            return false;
        offset = reading->expansions.at[i].outer_offset;
        end = reading->expansions.at[i].outer_end;
    }
    return strchr(" \t\n", reading->file->source->text[offset]) != NULL;
}

/* Go on in the definition whose name has just been read. */
static bool expand(FlexReading *reading)
{
    struct yyguts_t *yyg = reading->scanner;
    const char *text = reading->file->source->text;
    int id = intern_find(&reading->definition_names, yytext + 1, (size_t)yyleng - 2);
    if (id < 0)
        flex_fail(reading, reading->match, "%.40s is not defined", yytext);
    for (int i = 0; i < reading->expansions.len; i++)
        if (reading->expansions.at[i].definition == id || i == FLEX_DEPTH_LIMIT)
            flex_fail(reading, reading->match, "%.40s is defined by itself, or too indirectly", yytext);
    if (reading->failed)
        return false;
    Range body = reading->definitions.at[id];
    /* These are the cases in which flex puts no parentheses around it. */
    bool bare = reading->lex_compatible || text[body.begin] == '^' || text[body.end - 1] == '$' ||
                (reading->has_trail && at_pattern_end(reading) && !EXTENDED);
    VEC_PUSH(reading->arena, reading->expansions,
             (OpenDefinition){id, !bare, YY_CURRENT_BUFFER, reading->match.end, reading->end});
    reading->ntokens += range_length(body) / 4 + 1;
    reading->match = (Range){body.begin, body.begin};
    reading->end = body.end;
    yy_scan_bytes(text + body.begin, range_length(body), reading->scanner);
    return true;
}

/* True if a parenthesis is to be closed. */
static bool end_expansion(FlexReading *reading)
{
    OpenDefinition ended = VEC_POP(reading->expansions);
    yy_switch_to_buffer(ended.outer_buffer, reading->scanner);
    reading->match = (Range){ended.outer_offset - 1, ended.outer_offset};
    reading->end = ended.outer_end;
    return ended.grouped;
}

void flex_scanner_open(FlexReading *reading)
{
    yylex_init_extra(reading, &reading->scanner);
    yy_scan_bytes(reading->file->source->text, reading->end, reading->scanner);
}

int flex_lex(FLEX_STYPE *value, Range *range, FlexReading *reading)
{
    if (++reading->ntokens > FLEX_TOKEN_LIMIT && !reading->failed)
        reading->failed = reading->file->too_large = true;
    int kind = reading->failed ? F_FLEX_error : scan_kind(value, reading->scanner);
    struct yyguts_t *yyg = reading->scanner;
    *range = kind == F_ACTION ? reading->opening : reading->match;
    reading->in_rule = (YY_START == PATTERN && kind != '>') || YY_START == STRING ||
                       YY_START == CLASS_START || YY_START == CLASS;
    reading->has_trail &= reading->in_rule;
    return kind;
}

/* The scanner's memory goes with the arena.  Each block follows its size. */
void *yyalloc(yy_size_t size, yyscan_t scanner)
{
    size_t *block = arena_alloc(yyget_extra(scanner)->arena, 1, sizeof *block + size);
    *block = size;
    return block + 1;
}

void *yyrealloc(void *old, yy_size_t size, yyscan_t scanner)
{
    return memcpy(yyalloc(size, scanner), old, MIN(size, ((size_t *)old)[-1]));
}

void yyfree(void *old, yyscan_t scanner)
{
    (void)old;
    (void)scanner;
}

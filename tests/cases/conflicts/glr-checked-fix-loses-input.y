/* Expected: a checked fix loses nothing that the GLR parser accepted.  The operator inside
   'relop' and the tokens without a level are two findings. */
%{
#include <stdio.h>
#include <stdlib.h>
#include <stdarg.h>
#include <string.h>
int yylex(void);
void yyerror(const char *s) { printf("error: %s\n", s); }
static char *F(const char *f, ...) { char *r; va_list a; va_start(a, f); vasprintf(&r, f, a); va_end(a); return r; }
static int depth;
%}
%define api.value.type {char *}
%define parse.error detailed
%glr-parser
%token ID "identifier" NUM "number" STR "string"
%token FN "fn" LET "let" IF "if" ELSE "else" WHILE "while" FOR "for" IN "in" RETURN "return"
%token BREAK "break" STRUCT "struct" IMPORT "import" AS "as" PUB "pub" STATIC "static" GET "get" SET "set"
%token ARROW "=>" THIN "->" EQ "==" NE "!=" LE "<=" GE ">=" AND "&&" OR "||" INC "++"
%right '='
%left "||"
%left "&&"
%left "==" "!="
%left '<' '>' "<=" ">="
%left '+' '-'
%left '*' '/'
%right '!'
%%
program: imports items { puts($2); } ;
imports: %empty | imports import ;
import: "import" path opt_semi | "import" path "as" name opt_semi ;
path: name | path '.' name ;
opt_semi: %empty | ';' ;
items: %empty { $$ = ""; } | items item { $$ = F("%s%s ", $1, $2); } ;
item: func | struct | global ;
mods: %empty | mods mod ;
mod: "pub" | "static" ;
opt_pub: %empty | "pub" ;
global: opt_pub "let" name opt_type '=' expr opt_semi { $$ = F("(global %s %s)", $3, $6); } ;
func: mods "fn" name opt_tparams '(' opt_params ')' opt_ret block { $$ = F("(fn %s %s)", $3, $9); } ;
struct: mods "struct" name opt_tparams '{' members '}' { $$ = F("(struct %s)", $3); } ;
members: %empty | members member ;
member: name ':' type opt_semi
      | "get" name block
      | "set" name '(' name ')' block
      | func
      ;
opt_tparams: %empty | '<' names '>' ;
names: name | names ',' name ;
opt_params: %empty | params ;
params: %empty | param | params ',' param ;
param: name opt_type ;
opt_type: %empty | ':' type ;
opt_ret: %empty | "->" type ;
type: name
    | name '<' types '>' { $$ = F("%s<%s>", $1, $3); }
    | type '[' ']' { $$ = F("%s[]", $1); }
    | "fn" '(' types ')' "->" type { $$ = F("fn(%s)%s", $3, $6); }
    ;
types: type | types ',' type { $$ = F("%s,%s", $1, $3); } ;
name: ID | "get" | "set" ;
block: '{' { depth++; } stmts '}' { depth--; $$ = F("{%s}", $3); }
     | '{' '}' { $$ = "{}"; }
     ;
stmts: stmt | stmts stmt { $$ = F("%s %s", $1, $2); } ;
stmt: expr opt_semi { $$ = F("%s;", $1); }
    | "let" name opt_type opt_semi { $$ = F("(let %s)", $2); }
    | "let" name opt_type '=' expr opt_semi { $$ = F("(let %s %s)", $2, $5); }
    | "if" '(' expr ')' { depth++; } stmt { depth--; $$ = F("(if %s %s)", $3, $6); }
    | "if" '(' expr ')' { depth++; } stmt "else" stmt { depth--; $$ = F("(if %s %s %s)", $3, $6, $8); }
    | "while" '(' expr ')' stmt { $$ = F("(while %s %s)", $3, $5); }
    | "for" '(' name "in" expr ')' stmt { $$ = F("(for %s %s %s)", $3, $5, $7); }
    | "return" opt_expr opt_semi { $$ = F("(return %s)", $2); }
    | "break" opt_semi { $$ = "(break)"; }
    | block
    ;
opt_expr: %empty { $$ = ""; } | expr ;
expr: name | NUM | STR
    | '(' expr ')' { $$ = $2; }
    | '(' type ')' expr { $$ = F("(cast %s %s)", $2, $4); }
    | '(' opt_params ')' "=>" expr { $$ = F("(lambda %s)", $5); }
    | name "=>" expr { $$ = F("(lambda %s)", $3); }
    | expr '(' args ')' { $$ = F("(call %s %s)", $1, $3); }
    | name '<' types '>' '(' args ')' { $$ = F("(gcall %s %s %s)", $1, $3, $6); }
    | expr '[' expr ']' { $$ = F("(index %s %s)", $1, $3); }
    | expr '.' name { $$ = F("(. %s %s)", $1, $3); }
    | '[' args ']' { $$ = F("[%s]", $2); }
    | expr '=' expr { $$ = F("(= %s %s)", $1, $3); }
    | expr '?' expr ':' expr { $$ = F("(? %s %s %s)", $1, $3, $5); }
    | expr "||" expr { $$ = F("(|| %s %s)", $1, $3); }
    | expr "&&" expr { $$ = F("(&& %s %s)", $1, $3); }
    | expr relop expr { $$ = F("(%s %s %s)", $2, $1, $3); }
    | expr '+' expr { $$ = F("(+ %s %s)", $1, $3); }
    | expr '-' expr { $$ = F("(- %s %s)", $1, $3); }
    | expr '*' expr { $$ = F("(* %s %s)", $1, $3); }
    | expr '/' expr { $$ = F("(/ %s %s)", $1, $3); }
    | '-' expr { $$ = F("(neg %s)", $2); }
    | '!' expr { $$ = F("(! %s)", $2); }
    | expr "++" { $$ = F("(post++ %s)", $1); }
    ;
relop: "==" | "!=" | '<' | '>' | "<=" | ">=" ;
args: %empty { $$ = ""; } | expr | args ',' expr { $$ = F("%s %s", $1, $3); } ;
%%
int main(void) { return yyparse(); }

// $ yacc-ambcheck -Werror glr-checked-fix-loses-input.y
// glr-checked-fix-loses-input.y:50:22: warning: ambiguous: 'opt_params' reads two ways (empty in two ways)
//    50 | opt_params: %empty | params ;
//       |                      ^~~~~~
//   1. %empty
//   2. [params: %empty]
//   input:    "fn" "identifier" '(' ')' '{' '}'
//   as text:  fn x() { }
//   conflict: state 42 on ')'; state 62 on ')'
//   fix, checked: delete 'opt_params: %empty' at line 50, since another rule does the same (keeps reading 2) [5ffef5]
// glr-checked-fix-loses-input.y:50:13: note: the other rule
//    50 | opt_params: %empty | params ;
//       |             ^~~~~~
//
// glr-checked-fix-loses-input.y:57:7: warning: ambiguous: 'stmts' reads two ways (list within a list)
//    57 |     | type '[' ']' { $$ = F("%s[]", $1); }
//       |       ^~~~~~~~~~~~
//   1. «stmt: let y : «type: z[]»»
//   2. «stmts: let y «opt_type: : z»» «stmt: []»
//   input:    "fn" "identifier" '(' ')' '{' "let" "identifier" ':' "identifier" '[' ']' '}'
//   as text:  fn x() { let y : z[] }
//   conflict: state 45 on '['
//   advice:   keep one of the two repetitions, or give them different separators (--diff tries edits for this)
// glr-checked-fix-loses-input.y:53:20: note: the other rule
//    53 | opt_type: %empty | ':' type ;
//       |                    ^~~~~~~~
//
// glr-checked-fix-loses-input.y:57:7: warning: ambiguous: 'type' reads two ways (missing precedence)
//    57 |     | type '[' ']' { $$ = F("%s[]", $1); }
//       |       ^~~~~~~~~~~~
//   1. fn (y) -> « z[] »
//   2. « fn (y) -> z » []
//   input:    "let" "identifier" ':' "fn" '(' "identifier" ')' "->" "identifier" '[' ']' '=' "identifier"
//   as text:  let x : fn (y) -> z[] = u
//   conflict: state 160 on '['
//   advice:   declare the operators with %left or %right, the loosest first (--diff tries edits for this)
// glr-checked-fix-loses-input.y:58:7: note: the other rule
//    58 |     | "fn" '(' types ')' "->" type { $$ = F("fn(%s)%s", $3, $6); }
//       |       ^~~~~~~~~~~~~~~~~~~~~~~~~~~~
//
// glr-checked-fix-loses-input.y:70:25: warning: ambiguous: 'stmt' reads two ways (mid-rule action)
//    70 |     | "if" '(' expr ')' { depth++; } stmt "else" stmt { depth--; $$ = F("(if %s %s %s)", $3, $6, $8); }
//       |                         ^~~~~~~~~~~~
//   1. if (y) [$@2: %empty] [stmt: if (z) u else v]
//   2. if (y) [$@3: %empty] [stmt: if (z) u] else v
//   input:    "fn" "identifier" '(' ')' '{' "if" '(' "identifier" ')' "if" '(' "identifier" ')' "identifier" "else" "identifier" '}'
//   as text:  fn x() { if (y) if (z) u else v }
//   conflict: state 196 on "identifier", "number", "string" and 13 more
//   advice:   put the action in one nonterminal with an empty rule and use that in both places, or move the actions past the point where the rules differ (--diff tries edits for this)
// glr-checked-fix-loses-input.y:69:25: note: the other rule
//    69 |     | "if" '(' expr ')' { depth++; } stmt { depth--; $$ = F("(if %s %s)", $3, $6); }
//       |                         ^~~~~~~~~~~~
//
// glr-checked-fix-loses-input.y:73:7: warning: ambiguous: 'stmts' reads two ways (unclear boundary)
//    73 |     | "return" opt_expr opt_semi { $$ = F("(return %s)", $2); }
//       |       ^~~~~~~~~~~~~~~~~~~~~~~~~~
//   1. [stmt: return y]
//   2. [stmts: return [opt_expr: %empty]] [stmt: y]
//   input:    "fn" "identifier" '(' ')' '{' "return" "identifier" '}'
//   as text:  fn x() { return y }
//   conflict: state 169 on "identifier", "number", "string" and 6 more
//   advice:   put a separator between the parts of 'stmts', or keep the first from ending with what can begin the second (--diff tries edits for this)
// glr-checked-fix-loses-input.y:77:11: note: the other rule
//    77 | opt_expr: %empty { $$ = ""; } | expr ;
//       |           ^~~~~~
//
// glr-checked-fix-loses-input.y:92:7: warning: ambiguous: 'expr' reads two ways (two rules for one phrase)
//    92 |     | expr relop expr { $$ = F("(%s %s %s)", $2, $1, $3); }
//       |       ^~~~~~~~~~~~~~~
//   1. y < [types: z] > ( [args: u] )
//   2. [expr: y] [relop: <] [expr: z > (u)]
//   input:    "let" "identifier" '=' "identifier" '<' "identifier" '>' '(' "identifier" ')'
//   as text:  let x = y < z > (u)
//   conflict: state 64 on '<'; state 85 on '<'
//   advice:   narrow 'expr: name '<' types '>' '(' args ')'' or 'expr: expr relop expr' until no phrase fits both, or merge them and tell the cases apart in an action (--diff tries edits for this)
// glr-checked-fix-loses-input.y:84:7: note: the other rule
//    84 |     | name '<' types '>' '(' args ')' { $$ = F("(gcall %s %s %s)", $1, $3, $6); }
//       |       ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
//
// glr-checked-fix-loses-input.y:94:7: warning: ambiguous: 'stmts' reads two ways (unclear boundary)
//    94 |     | expr '-' expr { $$ = F("(- %s %s)", $1, $3); }
//       |       ^~~~~~~~~~~~~
//   1. [stmt: [expr: y - z]]
//   2. [stmts: y [opt_semi: %empty]] [stmt: - z]
//   input:    "fn" "identifier" '(' ')' '{' "identifier" '-' "identifier" '}'
//   as text:  fn x() { y - z }
//   conflict: state 174 on '-', '(', '['; 6 more in states 182, 199
//   because:  '-' has a level, but 'opt_semi: %empty' has none, since it has no token
//   advice:   put a separator between the parts of 'stmts', or keep the first from ending with what can begin the second (--diff tries edits for this)
// glr-checked-fix-loses-input.y:33:11: note: the other rule
//    33 | opt_semi: %empty | ';' ;
//       |           ^~~~~~
//
// glr-checked-fix-loses-input.y:94:7: warning: ambiguous: 'expr' reads two ways (two rules for one phrase)
//    94 |     | expr '-' expr { $$ = F("(- %s %s)", $1, $3); }
//       |       ^~~~~~~~~~~~~
//   1. ( [type: y] ) [expr: - z]
//   2. [expr: ( [expr: y] )] - z
//   input:    "let" "identifier" '=' '(' "identifier" ')' '-' "identifier"
//   as text:  let x = (y) - z
//   conflict: state 85 on ')'
//   advice:   use one nonterminal for both and tell them apart in an action, or have the scanner look the name up in a symbol table and return different tokens (--diff tries edits for this)
// glr-checked-fix-loses-input.y:80:7: note: the other rule
//    80 |     | '(' type ')' expr { $$ = F("(cast %s %s)", $2, $4); }
//       |       ^~~~~~~~~~~~~~~~~
//
// glr-checked-fix-loses-input.y:99:7: warning: ambiguous: 'expr' reads two ways (operator inside a nonterminal)
//    99 |     | expr "++" { $$ = F("(post++ %s)", $1); }
//       |       ^~~~~~~~~
//   1. y == [ z ++ ]
//   2. [ y == z ] ++
//   input:    "let" "identifier" '=' "identifier" "==" "identifier" "++"
//   as text:  let x = y == z ++
//   conflict: state 139 on "==", "!=", "<=" and 15 more
//   because:  'expr: expr relop expr' has no precedence, since its operator is inside the nonterminal 'relop'; a rule takes its level only from a token of its own, or from %prec
//   advice:   write one alternative for each operator, so that each has the precedence of its token
// glr-checked-fix-loses-input.y:92:7: note: the other rule
//    92 |     | expr relop expr { $$ = F("(%s %s %s)", $2, $1, $3); }
//       |       ^~~~~~~~~~~~~~~
//
// glr-checked-fix-loses-input.y:99:7: warning: ambiguous: 'expr' reads two ways (missing precedence)
//    99 |     | expr "++" { $$ = F("(post++ %s)", $1); }
//       |       ^~~~~~~~~
//   1. - [ y ++ ]
//   2. [ -y ] ++
//   input:    "let" "identifier" '=' '-' "identifier" "++"
//   as text:  let x = -y ++
//   conflict: state 81 on "++", '.', '(' and 2 more; 112 more in states 82, 126, 128, ...
//   because:  'expr: '-' expr' has the level of '-', but precedence compares a rule with the lookahead token, and "++", '.', '(' and 2 more have no level
//   advice:   declare the operators with %left or %right, the loosest first
// glr-checked-fix-loses-input.y:97:7: note: the other rule
//    97 |     | '-' expr { $$ = F("(neg %s)", $2); }
//       |       ^~~~~~~~
// glr-checked-fix-loses-input.y:36:7: note: harmless: state 6 on "pub": needs 2 tokens of lookahead [paired]
// glr-checked-fix-loses-input.y:55:7: note: harmless: state 85 on '[': needs 2 tokens of lookahead [paired]
// glr-checked-fix-loses-input.y: ambiguous: 10 findings; of 178 conflicts, 176 are ambiguous and 2 are harmless
// [status 1]

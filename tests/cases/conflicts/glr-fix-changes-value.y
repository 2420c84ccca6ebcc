/* Expected: %dprec makes 2*3+4 come to 10, so a fix keeps that or has a caution. */
%{
#include <stdio.h>
static const char *in; static int yylex(void); static void yyerror(const char *m){puts(m);}
%}
%glr-parser
%%
s: e { printf("%d\n", $1); } ;
e: e '+' e %dprec 2 { $$ = $1 + $3; }
 | e '*' e %dprec 1 { $$ = $1 * $3; }
 | 'n'
 ;
%%
static int yylex(void){ if (*in >= '0' && *in <= '9') { yylval = *in++ - '0'; return 'n'; } return *in ? *in++ : 0; }
int main(int c, char **v){ while (*++v) { printf("%s = ", in = *v); yyparse(); } return 0; }

// $ yacc-ambcheck -Werror glr-fix-changes-value.y
// glr-fix-changes-value.y:10:4: warning: ambiguous: 'e' reads two ways (missing precedence)
//    10 |  | e '*' e %dprec 1 { $$ = $1 * $3; }
//       |    ^~~~~~~
//   1. n + [ [ n * n ] + n ]
//   2. [ [ n + n ] * n ] + n
//   input:    n + n * n + n
//   conflict: state 7 on '+', '*'; state 8 on '+', '*'
//   because:  %dprec compares only the rules in which the readings meet, and here both end with 'e: e '+' e'
//   fix, checked: give the operators their usual order: add '%left '+'' and '%left '*'' (keeps reading 1) [21dba5]
//   caution:  the parser may read some inputs differently
//   fix, checked: prefer shifting: add '%right '+' '*'' (keeps reading 1) [219b98]
//   caution:  the parser may read some inputs differently
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
// glr-fix-changes-value.y:9:4: note: the other rule
//     9 | e: e '+' e %dprec 2 { $$ = $1 + $3; }
//       |    ^~~~~~~
// glr-fix-changes-value.y: ambiguous: 1 finding; all 4 conflicts are ambiguous
// [status 1]

/* Wants: a new infix word MOD that is to act like '%'.
   Expected: ambiguous; the new token has no precedence. Declare it on the level of '%'. */
%token NUM MOD
%left '+' '-'
%left '*' '%'
%%
val: NUM { $$ = $1; }
   | val '+' val { $$ = $1 + $3; }
   | val '-' val { $$ = $1 - $3; }
   | val '*' val { $$ = $1 * $3; }
   | val '%' val { $$ = $1 % $3; }
   | val MOD val { $$ = $1 % $3; }
   ;

// $ yacc-ambcheck -Werror precedence-new-operator.y
// precedence-new-operator.y:8:6: warning: ambiguous: 'val' reads two ways (missing precedence)
//     8 |    | val '+' val { $$ = $1 + $3; }
//       |      ^~~~~~~~~~~
//   1. 1 mod [ 2 + 3 ]    Bison's parser takes this one
//   2. [ 1 mod 2 ] + 3
//   input:    NUM MOD NUM '+' NUM
//   as text:  1 mod 2 + 3
//   conflict: state 9 on MOD, '+', '-' and 2 more; 4 more in states 10, 11, 12, ...
//   because:  '+' has a level, but 'val: val MOD val' has none, since its last token MOD has none
//   fix, checked: give the operators their usual order: add MOD to the declaration at line 5 (keeps reading 2) [39b27c]
//   caution:  the parser will read some inputs differently
//   before:   NUM MOD [NUM MOD NUM]
//   after:    [NUM MOD NUM] MOD NUM
//   fix, checked: prefer shifting: add '%nonassoc LOW_VAL' and '%nonassoc MOD', and '%prec LOW_VAL' at line 12 (keeps reading 1) [39726f]
//   caution:  this writes down how the operators group today, which may not be what you mean
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
// precedence-new-operator.y:12:6: note: the other rule
//    12 |    | val MOD val { $$ = $1 % $3; }
//       |      ^~~~~~~~~~~
// precedence-new-operator.y: ambiguous: 1 finding; all 9 conflicts are ambiguous
// [status 1]

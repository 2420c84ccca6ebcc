/* Wants: layered arithmetic; a bracket rule was put on every layer.
   Expected (model-labelled): ambiguous; keep the bracket
     rule on the innermost layer only. */
%token NUM
%%
sum: '(' sum ')' { $$ = $2; } | sum '+' product { $$ = $1 + $3; } | product { $$ = $1; } ;
product: '(' sum ')' { $$ = $2; } | product '*' atom { $$ = $1 * $3; } | atom { $$ = $1; } ;
atom: '(' sum ')' { $$ = $2; } | NUM { $$ = $1; } ;

// $ yacc-ambcheck -Werror overlap-brackets-on-every-level.y
// overlap-brackets-on-every-level.y:7:74: warning: ambiguous: 'product' reads two ways (two rules for one phrase)
//     7 | product: '(' sum ')' { $$ = $2; } | product '*' atom { $$ = $1 * $3; } | atom { $$ = $1; } ;
//       |                                                                          ^~~~
//   1. (1)    Bison's parser takes this one
//   2. [atom: (1)]
//   input:    '(' NUM ')' '*' NUM
//   as text:  (1) * 2
//   conflict: state 10 on $end, ')', '+', '*'; 4 more in state 17
//   fix, checked: delete 'sum: '(' sum ')'' at line 6 and 'product: '(' sum ')'' at line 7, since another rule does the same (keeps reading 2) [0b9090]
// overlap-brackets-on-every-level.y:7:10: note: the other rule
//     7 | product: '(' sum ')' { $$ = $2; } | product '*' atom { $$ = $1 * $3; } | atom { $$ = $1; } ;
//       |          ^~~~~~~~~~~
// overlap-brackets-on-every-level.y: ambiguous: 1 finding; all 8 conflicts are ambiguous
// [status 1]

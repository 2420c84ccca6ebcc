/* Wants: arithmetic with the declared precedence; the operators are gathered in a nonterminal.
   Expected (model-labelled): ambiguous; the rule has no
     token, so it has no precedence and the declarations do nothing. Write one alternative for
     each operator. */
%token NUM
%left '+' '-'
%left '*' '/'
%%
sum: NUM { $$ = num($1); }
   | sum sign sum { $$ = binary($2, $1, $3); }
   ;
sign: '+' { $$ = ADD; } | '-' { $$ = SUB; } | '*' { $$ = MUL; } | '/' { $$ = DIV; } ;

// $ yacc-ambcheck -Werror precedence-operator-in-nonterminal.y
// precedence-operator-in-nonterminal.y:10:6: warning: ambiguous: 'sum' reads two ways (operator inside a nonterminal)
//    10 |    | sum sign sum { $$ = binary($2, $1, $3); }
//       |      ^~~~~~~~~~~~
//   1. 1 + [ 2 + 3 ]    Bison's parser takes this one
//   2. [ 1 + 2 ] + 3
//   input:    NUM '+' NUM '+' NUM
//   as text:  1 + 2 + 3
//   conflict: state 9 on '+', '-', '*', '/'
//   because:  'sum: sum sign sum' has no precedence, since its operator is inside the nonterminal 'sign'; a rule takes its level only from a token of its own, or from %prec
//   fix, checked: write out each operator of 'sum: sum sign sum' [0a18d7]
//   caution:  the parser will read some inputs differently
//   before:   NUM '*' [NUM '+' NUM]
//   after:    [NUM '*' NUM] '+' NUM
//   fix, checked: prefer shifting: add '%nonassoc LOW_SUM', and '%prec LOW_SUM' at line 10 (keeps reading 1) [0ac6d3]
//   caution:  this writes down how the operators group today, which may not be what you mean
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
// precedence-operator-in-nonterminal.y: ambiguous: 1 finding; all 4 conflicts are ambiguous
// [status 1]

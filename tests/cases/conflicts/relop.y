/* Expected: "e relop e has no precedence since its operator is a nonterminal": add %prec EQ, or inline relop */
%token ID
%left AND
%left EQ NE
%left '+'
%%
e: ID | e AND e | e relop e | e '+' e ;
relop: EQ | NE ;

// $ yacc-ambcheck -Werror relop.y
// relop.y:7:19: warning: ambiguous: 'e' reads two ways (operator inside a nonterminal)
//     7 | e: ID | e AND e | e relop e | e '+' e ;
//       |                   ^~~~~~~~~
//   1. x == [ y == z ]    Bison's parser takes this one
//   2. [ x == y ] == z
//   input:    ID EQ ID EQ ID
//   as text:  x == y == z
//   conflict: state 11 on AND, EQ, NE, '+'
//   because:  'e: e relop e' has no precedence, since its operator is inside the nonterminal 'relop'; a rule takes its level only from a token of its own, or from %prec
//   fix, checked: give 'e: e relop e' the level of its operators: add '%prec EQ' at line 7 (keeps reading 2) [c1b90f]
//   caution:  the parser will read some inputs differently
//   before:   ID EQ [ID AND ID]
//   after:    [ID EQ ID] AND ID
//   fix, checked: prefer shifting: add '%nonassoc LOW_E', and '%prec LOW_E' at line 7 (keeps reading 1) [c1e3da]
//   caution:  this writes down how the operators group today, which may not be what you mean; 3 tokens get other numbers, so the header has to be made again
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
// relop.y: ambiguous: 1 finding; all 4 conflicts are ambiguous
// [status 1]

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
//   fix, checked: add '%precedence LOW_E', and '%prec LOW_E' at line 7 (keeps reading 1)
//   caution:  the order of operators is kept as it was: the later one binds tighter, which may not be what you mean
//   fix, checked: add '%precedence HIGH_E', and '%prec HIGH_E' at line 7 (keeps reading 2)
//   caution:  Bison's parser will read some inputs differently
// relop.y: ambiguous: 1 finding; all 4 conflicts are ambiguous
// [status 1]

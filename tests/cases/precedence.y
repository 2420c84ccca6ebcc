/* Declarations settle every conflict, so the grammar is unambiguous; its bare rules are not. */
%token NUM
%left '+'
%left '*'
%%
expr: expr '+' expr
    | expr '*' expr
    | NUM
    ;

// $ yacc-ambcheck precedence.y
// precedence.y: unambiguous: no conflicts
// [status 0]

// $ yacc-ambcheck --ignore-precedence precedence.y
// precedence.y:7:7: warning: ambiguous: 'expr' reads two ways (missing precedence)
//     7 |     | expr '*' expr
//       |       ^~~~~~~~~~~~~
//   1. 1 + [ 2 * 3 ]    Bison's parser takes this one
//   2. [ 1 + 2 ] * 3
//   input:    NUM '+' NUM '*' NUM
//   as text:  1 + 2 * 3
//   conflict: state 6 on '+', '*'; state 7 on '+', '*'
//   advice:   declare the operators with %left or %right, the loosest first
// precedence.y:6:7: note: the other rule
//     6 | expr: expr '+' expr
//       |       ^~~~~~~~~~~~~
// precedence.y: ambiguous: 1 finding; all 4 conflicts are ambiguous
// [status 1]

/* Wants: graph patterns such as (a)-[e]-(b) inside expressions, in a GLR parser with %dprec.
   Expected: ambiguous at run time: the pattern is also two subtractions, and the %dprec
     numbers are on rules that do not meet. The maintainers made tokens of the edge marks, read
     a node as a bracketed expression, and dropped GLR. */
%glr-parser
%token NAME
%left '-'
%%
expr: NAME           { $$ = var($1); }
    | expr '-' expr  { $$ = sub($1, $3); }
    | '[' expr ']'   { $$ = list($2); }
    | compound
    ;
compound: walk %dprec 2         { $$ = exists($1); }
        | '(' expr ')' %dprec 1 { $$ = $2; }
        ;
walk: node edge node { $$ = step($1, $2, $3); }
    | walk edge node { $$ = step($1, $2, $3); }
    ;
node: '(' label ')' { $$ = node($2); } ;
edge: '-' '[' label ']' '-' { $$ = edge($3); } ;
label: NAME ;

// $ yacc-ambcheck -Werror glr-pattern-or-minus.y
// glr-pattern-or-minus.y:18:7: warning: ambiguous: 'expr' reads two ways (overlapping rules)
//    18 |     | walk edge node { $$ = step($1, $2, $3); }
//       |       ^~~~~~~~~~~~~~
//   1. «compound: «walk: (x) - [y] - (z) - [u] - (v)» - [w] - (x)»
//   2. «expr: «compound: (x) - [y] - (z)» - [u]» - «expr: (v) - [w] - (x)»
//   input:    '(' NAME ')' '-' '[' NAME ']' '-' '(' NAME ')' '-' '[' NAME ']' '-' '(' NAME ')' '-' '[' NAME ']' '-' '(' NAME ')'
//   as text:  (x) - [y] - (z) - [u] - (v) - [w] - (x)
//   conflict: state 6 on '-'; state 9 on ')'
//   because:  %dprec and %merge act only on the two rules in which the readings meet, 'expr: compound' and 'expr: expr '-' expr'; they are on 'compound: walk', where the readings never meet
//   advice:   have the lexer return EDGE_MINUS for the '-' of 'edge: '-' '[' label ']' '-'', and NODE_PAREN for the '(' of 'node: '(' label ')''; it has to read ahead or look a name up to tell
//   rules:    node: NODE_PAREN label ')' ;
//             edge: EDGE_MINUS '[' label ']' '-' ;
// glr-pattern-or-minus.y:14:11: note: the other rule
//    14 | compound: walk %dprec 2         { $$ = exists($1); }
//       |           ^~~~
// glr-pattern-or-minus.y: ambiguous: 1 finding; its 2 conflicts are ambiguous
// [status 1]

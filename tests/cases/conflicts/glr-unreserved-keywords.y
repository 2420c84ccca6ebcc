/* Wants: a GLR parser for a language without reserved words, whose declared conflicts are
     meant; Bison's counterexample search times out on the full grammar.
   Expected: the conflicts are intended and the words must stay unreserved; the thread's cure
     is to turn counterexamples off. A quick verdict is what helps. */
%glr-parser
%expect 2
%token NAME SHARED SHOW EOL
%left '/'
%%
unit: decl              { $$ = declare($1); }
    | stmt %dprec 1     { $$ = execute($1); }
    | expr EOL %dprec 2 { $$ = evaluate($1); }
    ;
decl: SHARED '/' id '/' id EOL { $$ = shared($3, $5); } ;
stmt: id '=' expr EOL { $$ = assign($1, $3); }
    | SHOW expr EOL   { $$ = show($2); }
    ;
expr: id
    | id '(' expr ')' { $$ = call($1, $3); }
    | '(' expr ')'    { $$ = $2; }
    | expr '/' expr   { $$ = divide($1, $3); }
    ;
id: NAME | SHARED { $$ = spelling($1); } | SHOW { $$ = spelling($1); } ;

// $ yacc-ambcheck -Werror glr-unreserved-keywords.y
// glr-unreserved-keywords.y:14:7: warning: ambiguous: 'unit' reads two ways (keyword as identifier)
//    14 | decl: SHARED '/' id '/' id EOL { $$ = shared($3, $5); } ;
//       |       ^~~~~~~~~~~~~~~~~~~~~~~~
//   1. [decl: shared / x / y \n]
//   2. [expr: [id: shared] / x / y] \n
//   input:    SHARED '/' NAME '/' NAME EOL
//   as text:  shared / x / y \n
//   conflict: state 2 on '/'
//   because:  the readings meet in 'unit: decl' and 'unit: expr EOL', and only the second has a %dprec
//   fix, checked: add '%dprec 3' at line 10 (keeps reading 1) [b9f856]
//   fix, checked: add '%dprec 1' at line 10 (keeps reading 2) [b9d4ef]
// glr-unreserved-keywords.y:23:12: note: the other rule
//    23 | id: NAME | SHARED { $$ = spelling($1); } | SHOW { $$ = spelling($1); } ;
//       |            ^~~~~~
// glr-unreserved-keywords.y:16:7: note: handled: 'unit' reads two ways (keyword as identifier): %dprec chooses a reading
// glr-unreserved-keywords.y: ambiguous: 2 findings (1 open, 1 handled); its 2 conflicts are ambiguous
// [status 1]

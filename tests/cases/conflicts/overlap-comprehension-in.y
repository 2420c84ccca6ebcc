/* Wants: list comprehensions [x IN list] beside lists and an IN operator.
   Expected: ambiguous; accept any expression before IN and sort it out in the action. */
%token NAME WHERE
%nonassoc IN
%%
expr: var { $$ = ref($1); }
    | expr IN expr { $$ = member($1, $3); }
    | '[' exprs ']' { $$ = list($2); }
    | '[' var IN expr filter ']' { $$ = gather($2, $4, $5); }
    ;
filter: %empty { $$ = NULL; } | WHERE expr { $$ = $2; } ;
exprs: expr { $$ = one($1); } | exprs ',' expr { $$ = append($1, $3); } ;
var: NAME ;

// $ yacc-ambcheck -Werror overlap-comprehension-in.y
// overlap-comprehension-in.y:9:7: warning: ambiguous: 'expr' reads two ways (two rules for one phrase)
//     9 |     | '[' var IN expr filter ']' { $$ = gather($2, $4, $5); }
//       |       ^~~~~~~~~~~~~~~~~~~~~~~~~~
//   1. [x in y]    Bison's parser takes this one
//   2. [ «exprs: «expr: x» in y» ]
//   input:    '[' NAME IN NAME ']'
//   as text:  [x in y]
//   conflict: state 7 on IN
//   fix, checked: prefer shifting: add '%precedence BELOW_IN', and '%prec BELOW_IN' at line 6 (keeps reading 1) [7c0f0b]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: '[' NAME IN NAME ',' NAME ']'; 1 token gets another number, so the header has to be made again
// overlap-comprehension-in.y:8:7: note: the other rule
//     8 |     | '[' exprs ']' { $$ = list($2); }
//       |       ^~~~~~~~~~~~~
//
// overlap-comprehension-in.y:6:7: error: the parser rejects valid input: on IN it shifts where 'expr: var' is needed [-Werror=rejects-valid-input]
//     6 | expr: var { $$ = ref($1); }
//       |       ^~~
//   input:    '[' NAME IN NAME ',' NAME ']'
//   as text:  [x in y, z]
//   conflict: state 7 on IN: ambiguous for other input
//   because:  the parser has to decide on 'expr: var' before it sees what follows IN
//   advice:   if a later token tells the cases apart, spell that phrase out in the rules that use 'expr', up to the token that decides, or accept both forms by one rule and tell them apart in an action
// overlap-comprehension-in.y: ambiguous, and the parser rejects valid input: 1 finding, 1 error; its 1 conflict is ambiguous
// [status 1]

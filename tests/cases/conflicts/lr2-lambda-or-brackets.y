/* Wants: bracketed expressions and lambdas whose parameters are in brackets.
   Expected: not ambiguous, needs two tokens. Spell out '(' NAME ')' for both, and let
     parameter lists have none or at least two names. */
%token NAME ARROW
%%
expr: NAME { $$ = var($1); }
    | '(' expr ')' { $$ = $2; }
    | '(' params ')' ARROW expr { $$ = lambda($2, $5); }
    ;
params: %empty { $$ = NULL; } | names ;
names: NAME { $$ = one($1); } | names ',' NAME { $$ = append($1, $3); } ;

// $ yacc-ambcheck -Werror lr2-lambda-or-brackets.y
// lr2-lambda-or-brackets.y:11:8: error: the parser rejects valid input: on ')' it reduces by 'expr: NAME' where 'names: NAME' is needed [-Werror=rejects-valid-input]
//    11 | names: NAME { $$ = one($1); } | names ',' NAME { $$ = append($1, $3); } ;
//       |        ^~~~
//   input:    '(' NAME ')' ARROW NAME
//   as text:  (x) -> y
//   conflict: state 4 on ')': not ambiguous, but needs 2 tokens of lookahead [paired]
//   because:  the parser has to decide on 'names: NAME' before it sees what follows ')'
//   fix, checked: inline 'expr: NAME' in 'expr', then fold the ')' that follows 'params' into it [a23c50]
//   caution:  an action that calls a function from outside the file now runs a little later, which matters if that reads or changes the lexer's state
// lr2-lambda-or-brackets.y:6:7: note: the rule that wins
//     6 | expr: NAME { $$ = var($1); }
//       |       ^~~~
// lr2-lambda-or-brackets.y: unambiguous, but the parser rejects valid input: 1 error; its 1 conflict is not ambiguous
// [status 1]

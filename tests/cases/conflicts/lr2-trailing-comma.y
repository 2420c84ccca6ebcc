/* Wants: a right-recursive list with an optional last comma.
   Expected (model-labelled): not ambiguous, needs two
     tokens. Use left recursion. */
%token NUM
%%
vector: '[' cells comma ']' { $$ = vector($2); } ;
cells: NUM { $$ = one($1); } | NUM ',' cells { $$ = prepend($1, $3); } ;
comma: %empty | ',' ;

// $ yacc-ambcheck -Werror lr2-trailing-comma.y
// lr2-trailing-comma.y:7:8: error: the parser rejects valid input: on ',' it shifts where 'cells: NUM' is needed [-Werror=rejects-valid-input]
//     7 | cells: NUM { $$ = one($1); } | NUM ',' cells { $$ = prepend($1, $3); } ;
//       |        ^~~
//   input:    '[' NUM ',' ']'
//   as text:  [1, ]
//   conflict: state 3 on ',': not ambiguous, but needs 2 tokens of lookahead [lockstep]
//   because:  'cells' is right-recursive, so the parser has to decide whether it has ended before it sees what follows ','
//   fix, checked: write out 'vector' with and without 'comma', then fold the ',' that follows 'cells' into it [3740f9]
//   caution:  an action that calls a function from outside the file now runs a little later, which matters if that reads or changes the lexer's state
//   fix, checked: prefer shifting: add '%precedence LOW_CELLS' and '%precedence ','', and '%prec LOW_CELLS' at line 7 [378f34]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: '[' NUM ',' ']'
//
// lr2-trailing-comma.y:8:17: error: the parser can never use 'comma: ','' [-Werror=dead-rule]
// lr2-trailing-comma.y: unambiguous, but the parser rejects valid input: 2 errors; its 1 conflict is not ambiguous
// [status 1]

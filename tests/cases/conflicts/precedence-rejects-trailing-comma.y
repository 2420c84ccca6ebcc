/* Wants: a list with an optional last comma; the conflict was silenced with precedence.
   Expected (model-labelled): the precedence makes the parser
     reject every trailing comma. Remove it and use left recursion. */
%token NUM
%nonassoc LAST
%nonassoc ','
%%
vector: '[' cells comma ']' { $$ = vector($2); } ;
cells: NUM %prec LAST { $$ = one($1); } | NUM ',' cells { $$ = prepend($1, $3); } ;
comma: %empty | ',' ;

// $ yacc-ambcheck -Werror precedence-rejects-trailing-comma.y
// precedence-rejects-trailing-comma.y:9:8: error: the parser rejects valid input: precedence shuts out a plain use of 'comma: ','' [-Werror=rejects-valid-input]
//     9 | cells: NUM %prec LAST { $$ = one($1); } | NUM ',' cells { $$ = prepend($1, $3); } ;
//       |        ^~~
//   input:    '[' NUM ',' ']'
//   as text:  [1, ]
//   because:  ',' (line 6) ranks above 'cells: NUM', which has the level of LAST (line 5), so the parser shifts
//   fix, checked: delete the %prec of 'cells: NUM', then write out 'vector' with and without 'comma', then fold the ',' that follows 'cells' into it [e5fafb]
//   caution:  an action that calls a function from outside the file now runs a little later, which matters if that reads or changes the lexer's state
//
// precedence-rejects-trailing-comma.y:10:17: error: the parser can never use 'comma: ','' [-Werror=dead-rule]
// precedence-rejects-trailing-comma.y: unambiguous, but the parser rejects valid input: 2 errors; no conflicts
// [status 1]

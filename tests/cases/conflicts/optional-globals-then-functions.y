/* Wants: variables first, then functions; both begin with a type and a name.
   Expected (model-labelled): not ambiguous; the empty
     function list must be reduced before the parser can know. Make that list non-empty and
     optional. */
%token KIND NAME
%%
module: globals routines { $$ = module($1, $2); } ;
globals: %empty { $$ = NULL; } | globals global { $$ = append($1, $2); } ;
routines: %empty { $$ = NULL; } | routines routine { $$ = append($1, $2); } ;
global: KIND NAME ';' { $$ = global($1, $2); } ;
routine: KIND NAME '(' ')' '{' '}' { $$ = routine($1, $2); } ;

// $ yacc-ambcheck -Werror optional-globals-then-functions.y
// optional-globals-then-functions.y:9:11: error: the parser rejects valid input: on KIND it shifts where 'routines: %empty' is needed [-Werror=rejects-valid-input]
//     9 | routines: %empty { $$ = NULL; } | routines routine { $$ = append($1, $2); } ;
//       |           ^~~~~~
//   input:    KIND NAME '(' ')' '{' '}'
//   as text:  kind x() { }
//   conflict: state 2 on KIND: not ambiguous, but needs 3 tokens of lookahead [paired]
//   because:  the parser has to decide on the empty 'routines' before it sees what follows KIND
//   fix, checked: make the list 'routines' non-empty in 'routines' [84215a]
//   fix, checked: prefer shifting: add '%precedence BELOW_KIND' and '%precedence KIND', and '%prec BELOW_KIND' at line 9 [846f95]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: KIND NAME '(' ')' '{' '}'
//
// optional-globals-then-functions.y:9:35: error: the parser can never use 'routines: routines routine' [-Werror=dead-rule]
// optional-globals-then-functions.y:11:10: error: the parser can never use 'routine: KIND NAME '(' ')' '{' '}'' [-Werror=dead-rule]
// optional-globals-then-functions.y: unambiguous, but the parser rejects valid input: 3 errors; its 1 conflict is not ambiguous
// [status 1]

/* Wants: routines that are defined or only announced; a scope is opened by an action in the
     middle of the definition. Bison says a rule is never reduced.
   Expected: not ambiguous; the action stands before the point where the two rules differ. Move
     it after that point, or share the head. */
%token ROUTINE NAME
%%
routine: ROUTINE NAME { open_scope($2); } '(' params ')' body { $$ = define($2, $5, $7); }
       | ROUTINE NAME '(' params ')' ';' { $$ = announce($2, $4); }
       ;
params: NAME { $$ = one($1); } | params ',' NAME { $$ = append($1, $3); } ;
body: '{' '}' { $$ = close_scope(); } ;

// $ yacc-ambcheck -Werror midrule-forward-declaration.y
// midrule-forward-declaration.y:7:23: error: the parser rejects valid input: on '(' it shifts where the mid-rule action of 'routine: ROUTINE NAME {} '(' params ')' body' is needed [-Werror=rejects-valid-input]
//     7 | routine: ROUTINE NAME { open_scope($2); } '(' params ')' body { $$ = define($2, $5, $7); }
//       |                       ^~~~~~~~~~~~~~~~~~~
//   input:    ROUTINE NAME '(' NAME ')' '{' '}'
//   as text:  routine x(y) { }
//   conflict: state 3 on '(': not ambiguous: whatever follows, at most one of the actions leads to a complete parse [paired]
//   because:  the mid-rule action has to run before the parser has read what tells the rules apart
//   fix, checked: move a mid-rule action of 'routine' past '(' params ')' [fd4675]
//   caution:  the mid-rule action in 'routine' now runs after '(' params ')' has been read, which matters if another action or the lexer depends on it
//
// midrule-forward-declaration.y:7:10: error: the parser can never use 'routine: ROUTINE NAME {} '(' params ')' body' [-Werror=dead-rule]
// midrule-forward-declaration.y:7:23: error: the parser can never use the mid-rule action of 'routine: ROUTINE NAME {} '(' params ')' body' [-Werror=dead-rule]
// midrule-forward-declaration.y:11:7: error: the parser can never use 'body: '{' '}'' [-Werror=dead-rule]
// midrule-forward-declaration.y: unambiguous, but the parser rejects valid input: 4 errors; its 1 conflict is not ambiguous
// [status 1]

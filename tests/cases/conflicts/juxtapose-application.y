/* Wants: function application by juxtaposition, grouping to the left; already says so with
     %left CALL and %prec CALL.
   Expected (model-labelled): ambiguous; precedence compares
     the rule with the lookahead token, and the tokens that begin an operand have no rank. Rank
     them with CALL, or apply to atoms only. */
%token NAME
%left CALL
%%
term: NAME                 { $$ = var($1); }
    | '(' term ')'         { $$ = $2; }
    | term term %prec CALL { $$ = apply($1, $2); }
    ;

// $ yacc-ambcheck -Werror juxtapose-application.y
// juxtapose-application.y:11:7: warning: ambiguous: 'term' reads two ways (juxtaposition)
//    11 |     | term term %prec CALL { $$ = apply($1, $2); }
//       |       ^~~~~~~~~
//   1. x [term: y z]    Bison's parser takes this one
//   2. [term: x y] z
//   input:    NAME NAME NAME
//   as text:  x y z
//   conflict: state 6 on NAME, '('
//   because:  'term: term term' has the level of CALL, but precedence compares a rule with the lookahead token, and NAME and '(' have no level
//   fix, checked: rank the tokens that begin an operand: add NAME '(' to the declaration at line 7 (keeps reading 2) [099106]
//   caution:  the parser will read some inputs differently
//   before:   NAME [NAME NAME]
//   after:    [NAME NAME] NAME
//   fix, checked: prefer shifting: add '%nonassoc NAME '('' (keeps reading 1) [09aa0e]
//   caution:  this writes down how the operators group today, which may not be what you mean
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
// juxtapose-application.y: ambiguous: 1 finding; its 2 conflicts are ambiguous
// [status 1]

/* Wants: an optional list of names with optional space on both sides.
   Expected: ambiguous; with no names a space fits either place. Move the second optional space
     into the non-empty list. */
%token OPEN NAME SPACE
%%
call: OPEN gap maybe_names gap ')' { $$ = call($1, $3); } ;
gap: %empty | SPACE ;
maybe_names: %empty { $$ = NULL; } | names ;
names: NAME { $$ = one($1); } | NAME ',' names { $$ = prepend($1, $3); } ;

// $ yacc-ambcheck -Werror optional-space-twice.y
// optional-space-twice.y:6:7: warning: ambiguous: 'call' reads two ways (optional in two places)
//     6 | call: OPEN gap maybe_names gap ')' { $$ = call($1, $3); } ;
//       |       ^~~~~~~~~~~~~~~~~~~~~~~~~~~~
//   1. open [gap: space] [maybe_names: %empty] [gap: %empty] )    Bison's parser takes this one
//   2. open [gap: %empty] [maybe_names: %empty] [gap: space] )
//   input:    OPEN SPACE ')'
//   as text:  open space)
//   conflict: state 1 on SPACE
//   fix, checked: prefer shifting: add '%precedence BELOW_SPACE' and '%precedence SPACE', and '%prec BELOW_SPACE' at line 7 (keeps reading 1) [ec003e]
// optional-space-twice.y:7:6: note: the other rule
//     7 | gap: %empty | SPACE ;
//       |      ^~~~~~
// optional-space-twice.y: ambiguous: 1 finding; its 1 conflict is ambiguous
// [status 1]

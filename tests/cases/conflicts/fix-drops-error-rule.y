/* Expected: a fix that deletes 'stmt: error' loses STMT UNLESS error, so it is dropped or its
   caution shows that sentence. */
%token STMT UNLESS
%%
step: stmt | stmt UNLESS stmt | error ;
stmt: STMT | error ;

// $ yacc-ambcheck -Werror fix-drops-error-rule.y
// fix-drops-error-rule.y:5:33: warning: ambiguous: 'step' reads two ways (two rules for one phrase)
//     5 | step: stmt | stmt UNLESS stmt | error ;
//       |                                 ^~~~~
//   1. error    Bison's parser takes this one
//   2. [stmt: error]
//   input:    error    (only in error recovery)
//   conflict: state 1 on $end
//   fix, checked: take 'stmt: error' out of the 'stmt' in 'step: stmt' (keeps reading 1) [74a050]
// fix-drops-error-rule.y:5:7: note: the other rule
//     5 | step: stmt | stmt UNLESS stmt | error ;
//       |       ^~~~
// fix-drops-error-rule.y: ambiguous: 1 finding; its 1 conflict is ambiguous
// [status 1]

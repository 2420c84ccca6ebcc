/* Only recovery from a syntax error can go two ways. */
%token NUM
%%
line: expr ';' | error ';';
expr: NUM | error;

// $ yacc-ambcheck error-recovery.y
// error-recovery.y:4:18: warning: ambiguous: 'line' reads two ways (two rules for one phrase)
//     4 | line: expr ';' | error ';';
//       |                  ^~~~~~~~~
//   1. error ';'    Bison's parser takes this one
//   2. [expr: error] ';'
//   input:    error ';'    (only in error recovery)
//   conflict: state 1 on ';'
//   fix, checked: delete 'expr: error', which the parser never uses, and whatever needs it (keeps reading 1) [041c23]
//   fix, checked: prefer shifting: add '%right LOW_EXPR ';'', and '%prec LOW_EXPR' at line 5 (keeps reading 1) [046a5f]
// error-recovery.y:4:7: note: the other rule
//     4 | line: expr ';' | error ';';
//       |       ^~~~~~~~
//
// error-recovery.y:5:13: warning: the parser can never use 'expr: error' [-Wdead-rule]
//     5 | expr: NUM | error;
//       |             ^~~~~
//   conflict: state 1 on ';': ambiguous for other input
//   because:  on ';' in state 1 the parser shifts where 'expr: error' is needed
// error-recovery.y: ambiguous, and the parser can never use some rules: 1 finding, 1 warning; its 1 conflict is ambiguous
// [status 1]

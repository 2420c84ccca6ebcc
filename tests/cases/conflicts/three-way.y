/* Expected: the parser takes a third action (param: ID) and rejects  '(' ID ')'  and the shown input itself */
%token ID ARROW
%left '-'
%%
top: e ;
param: ID ;
type: ID ;
e: ID | '(' e ')' | '(' type ')' e %prec '-' | '(' param ')' ARROW e %prec '-' | e '-' e | '-' e ;

// $ yacc-ambcheck -Werror three-way.y
// three-way.y:8:82: warning: ambiguous: 'e' reads two ways (two rules for one phrase)
//     8 | ...: ID | '(' e ')' | '(' type ')' e %prec '-' | '(' param ')' ARROW e %prec '-' | e '-' e | '-' e ;
//       |                                                                                    ^~~~~~~
//   1. ( [type: x] ) [e: - y]
//   2. [e: ( [e: x] )] - y
//   parser:   takes neither: on ')' in state 7 it reduces by 'param: ID', and then rejects this input
//   input:    '(' ID ')' '-' ID
//   as text:  (x) - y
//   conflict: state 7 on ')'
//   fix, checked: factor the common prefix: use 'param' for 'type', which is the same, then inline 'param: ID' in 'e', and 2 more steps [09737b]
// three-way.y:8:21: note: the other rule
//     8 | e: ID | '(' e ')' | '(' type ')' e %prec '-' | '(' param ')' ARROW e %prec '-' | e '-' e | '-' e ;
//       |                     ^~~~~~~~~~~~~~
// three-way.y:6:8: note: the rule that wins
//     6 | param: ID ;
//       |        ^~
//
// three-way.y:7:7: error: the parser rejects valid input: on ')' it reduces by 'param: ID' where 'type: ID' is needed [-Werror=rejects-valid-input]
//     7 | type: ID ;
//       |       ^~
//   input:    '(' ID ')' ID
//   as text:  (x) y
//   conflict: state 7 on ')': ambiguous for other input
//   because:  the parser has to decide on 'type: ID' before it sees what follows ')'
//   advice:   if a later token tells the cases apart, spell that phrase out in the rules that use 'type', up to the token that decides, or accept both forms by one rule and tell them apart in an action
// three-way.y:6:8: note: the rule that wins
//     6 | param: ID ;
//       |        ^~
//
// three-way.y:8:4: error: the parser rejects valid input: on ')' it reduces by 'param: ID' where 'e: ID' is needed [-Werror=rejects-valid-input]
//     8 | e: ID | '(' e ')' | '(' type ')' e %prec '-' | '(' param ')' ARROW e %prec '-' | e '-' e | '-' e ;
//       |    ^~
//   input:    '(' ID ')'
//   as text:  (x)
//   conflict: state 7 on ')': ambiguous for other input
//   because:  the parser has to decide on 'e: ID' before it sees what follows ')'
//   advice:   if a later token tells the cases apart, spell that phrase out in the rules that use 'e', up to the token that decides, or accept both forms by one rule and tell them apart in an action
// three-way.y:6:8: note: the rule that wins
//     6 | param: ID ;
//       |        ^~
//
// three-way.y:7:7: error: the parser can never use 'type: ID' [-Werror=dead-rule]
// three-way.y:8:21: error: the parser can never use 'e: '(' type ')' e' [-Werror=dead-rule]
// three-way.y: ambiguous, and the parser rejects valid input: 1 finding, 4 errors; its 1 conflict is ambiguous
// [status 1]

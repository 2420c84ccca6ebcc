/* Expected: no fix leaves a useless nonterminal behind. */
%%
s: items ';' | list ';' ;
items: %empty | 'x' items ;
list: %empty | 'x' list ;

// $ yacc-ambcheck -Werror fix-leaves-useless-rules.y
// fix-leaves-useless-rules.y:3:16: warning: ambiguous: 's' reads two ways (empty in two ways)
//     3 | s: items ';' | list ';' ;
//       |                ^~~~~~~~
//   1. [items: %empty] ;    Bison's parser takes this one
//   2. [list: %empty] ;
//   input:    ;
//   conflict: state 0 on ';'; state 1 on ';'
//   fix, checked: delete 's: list ';'', which the parser never uses, and whatever needs it (keeps reading 1) [0007cd]
// fix-leaves-useless-rules.y:3:4: note: the other rule
//     3 | s: items ';' | list ';' ;
//       |    ^~~~~~~~~
//
// fix-leaves-useless-rules.y:5:7: error: the parser can never use 'list: %empty' [-Werror=dead-rule]
//     5 | list: %empty | 'x' list ;
//       |       ^~~~~~
//   conflict: state 0 on ';'; state 1 on ';': ambiguous for other input
//   because:  on ';' in state 0 the parser reduces by 'items: %empty' where 'list: %empty' is needed
//
// fix-leaves-useless-rules.y:3:16: error: the parser can never use 's: list ';'' [-Werror=dead-rule]
// fix-leaves-useless-rules.y:5:16: error: the parser can never use 'list: 'x' list' [-Werror=dead-rule]
// fix-leaves-useless-rules.y: ambiguous, and the parser can never use some rules: 1 finding, 3 errors; its 2 conflicts are ambiguous
// [status 1]

/* Expected: no witness that runs on past the accepting state; no mention of error recovery */
%token END 0
%%
s: 'q' | s END s ;

// $ yacc-ambcheck -Werror eof-witness-past-accept.y
// eof-witness-past-accept.y:4:10: error: the parser can never use 's: s END s' [-Werror=dead-rule]
//     4 | s: 'q' | s END s ;
//       |          ^~~~~~~
//   because:  the parser accepts as soon as it has read the end of the input
// eof-witness-past-accept.y:4:10: note: state 4 on END: not ambiguous: the parser accepts before it gets here [tables]
// eof-witness-past-accept.y: unambiguous, but the parser can never use some rules: 1 error; its 1 conflict is not ambiguous
// [status 1]

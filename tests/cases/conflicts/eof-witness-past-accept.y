/* Expected: no witness that runs on past the accepting state; no mention of error recovery */
%token END 0
%%
s: 'q' | s END s ;

// $ yacc-ambcheck -Werror eof-witness-past-accept.y
// eof-witness-past-accept.y:4:10: warning: ambiguous: 's' reads two ways (missing associativity)
//     4 | s: 'q' | s END s ;
//       |          ^~~~~~~
//   1. s END [ s END s ]
//   2. [ s END s ] END s
//   input:    'q' END 'q' END 'q'    (only if the lexer goes on after the end of the input)
//   conflict: state 4 on END
//   fix, checked: prefer shifting: add '%right END', and '%prec END' at line 4 (keeps reading 1) [9650fb]
//   caution:  this writes down how the operators group today, which may not be what you mean
//   fix, checked: prefer reducing: add '%left END', and '%prec END' at line 4 (keeps reading 2) [9633a3]
//   caution:  the parser may read some inputs differently
//   apply:    with --fix=keep or --pick=ID; a plain --fix leaves this
//
// eof-witness-past-accept.y:4:10: error: the parser can never use 's: s END s' [-Werror=dead-rule]
//     4 | s: 'q' | s END s ;
//       |          ^~~~~~~
//   because:  the parser accepts as soon as it has read the end of the input
// eof-witness-past-accept.y: ambiguous, and the parser can never use some rules: 1 finding, 1 error; its 1 conflict is ambiguous
// [status 1]

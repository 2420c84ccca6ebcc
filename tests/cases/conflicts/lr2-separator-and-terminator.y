/* Wants: inputs, then optional outputs, then STOP, all separated by ';'. Bison calls three
     rules useless.
   Expected (model-labelled): not ambiguous but needs two
     tokens of lookahead. Use left recursion and let ';' end each element. */
%token IN OUT STOP
%%
plan: steps ';' STOP { result = $1; } ;
steps: ins { $$ = plan($1, NULL); } | ins ';' outs { $$ = plan($1, $3); } ;
ins: IN { $$ = one($1); } | IN ';' ins { $$ = prepend($1, $3); } ;
outs: OUT { $$ = one($1); } | OUT ';' outs { $$ = prepend($1, $3); } ;

// $ yacc-ambcheck -Werror lr2-separator-and-terminator.y
// lr2-separator-and-terminator.y:7:1: error: the parser accepts no input at all [-Werror=rejects-valid-input]
//     7 | plan: steps ';' STOP { result = $1; } ;
//       | ^~~~
//   input:    IN ';' STOP
//   as text:  in ; stop
//   because:  on ';' in state 1 the parser shifts where 'ins: IN' is needed
//
// lr2-separator-and-terminator.y:9:6: error: the parser rejects valid input: on ';' it shifts where 'ins: IN' is needed [-Werror=rejects-valid-input]
//     9 | ins: IN { $$ = one($1); } | IN ';' ins { $$ = prepend($1, $3); } ;
//       |      ^~
//   input:    IN ';' STOP
//   as text:  in ; stop
//   conflict: state 1 on ';': not ambiguous, but needs 2 tokens of lookahead [lockstep]
//   because:  'ins' is right-recursive, so the parser has to decide whether it has ended before it sees what follows ';'
//   fix, checked: fold the ';' that follows 'steps' into it [ca2395]
//   caution:  an action that calls a function from outside the file now runs a little later, which matters if that reads or changes the lexer's state
//   fix, checked: prefer shifting: add '%right LOW_INS ';'', and '%prec LOW_INS' at line 9 [ca71d0]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: IN ';' STOP
//
// lr2-separator-and-terminator.y:8:8: error: the parser can never use 'steps: ins' [-Werror=dead-rule]
// lr2-separator-and-terminator.y:9:6: error: the parser can never use 'ins: IN' [-Werror=dead-rule]
// lr2-separator-and-terminator.y:10:7: error: the parser can never use 'outs: OUT' [-Werror=dead-rule]
// lr2-separator-and-terminator.y:8:8: note: state 4 on ';': not ambiguous, but needs 2 tokens of lookahead [paired]
// lr2-separator-and-terminator.y:10:7: note: state 11 on ';': not ambiguous, but needs 2 tokens of lookahead [lockstep]
// lr2-separator-and-terminator.y: unambiguous, but the parser accepts no input: 5 errors; none of its 3 conflicts is ambiguous
// [status 1]

/* Expected: cause "mid-rule action": the two {enter();} collide, so no if-else can ever be parsed; share one marker */
%token IF ELSE ID
%%
s: IF ID { enter(); } s
 | IF ID { enter(); } s ELSE s
 | ID ';'
 ;

// $ yacc-ambcheck -Werror midrule-twins.y
// midrule-twins.y:5:10: warning: ambiguous: 's' reads two ways (mid-rule action)
//     5 |  | IF ID { enter(); } s ELSE s
//       |          ^~~~~~~~~~~~
//   1. if x [$@1: %empty] [s: if y z; else u;]
//   2. if x [$@2: %empty] [s: if y z;] else u;
//   parser:   takes neither: on ID in state 4 it runs the mid-rule action of 's: IF ID {} s', and then rejects this input
//   input:    IF ID IF ID ID ';' ELSE ID ';'
//   as text:  if x if y z; else u;
//   conflict: state 4 on IF, ID
//   because:  the two mid-rule actions have the same code, but each is an empty rule of its own, and the parser has to choose one before it can tell the rules apart
//   fix, checked: share the 2 equal mid-rule actions of 's' through one marker [0dcdd5]
//   caution:  it leaves a shift/reduce conflict for precedence to settle
// midrule-twins.y:4:10: note: the other rule
//     4 | s: IF ID { enter(); } s
//       |          ^~~~~~~~~~~~
//
// midrule-twins.y:5:10: error: the parser rejects valid input: on ID it runs the mid-rule action of 's: IF ID {} s' where the mid-rule action of 's: IF ID {} s ELSE s' is needed [-Werror=rejects-valid-input]
//     5 |  | IF ID { enter(); } s ELSE s
//       |          ^~~~~~~~~~~~
//   input:    IF ID ID ';' ELSE ID ';'
//   as text:  if x y; else z;
//   conflict: state 4 on IF, ID: ambiguous for other input
//   because:  the two mid-rule actions have the same code, but each is an empty rule of its own, and the parser has to choose one before it can tell the rules apart
//   advice:   put the action in one marker nonterminal with an empty rule, and use that in both places
// midrule-twins.y:4:10: note: the rule that wins
//     4 | s: IF ID { enter(); } s
//       |          ^~~~~~~~~~~~
//
// midrule-twins.y:5:4: error: the parser can never use 's: IF ID {} s ELSE s' [-Werror=dead-rule]
// midrule-twins.y:5:10: error: the parser can never use the mid-rule action of 's: IF ID {} s ELSE s' [-Werror=dead-rule]
// midrule-twins.y: ambiguous, and the parser rejects valid input: 1 finding, 3 errors; its 2 conflicts are ambiguous
// [status 1]

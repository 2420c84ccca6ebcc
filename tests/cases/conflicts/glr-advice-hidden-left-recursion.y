/* Expected: no advice to add %glr-parser, whose parser would run out of memory on this hidden
   left recursion. */
%%
s: o s 'x' | 'y' ;
o: %empty ;

// $ yacc-ambcheck -Werror glr-advice-hidden-left-recursion.y
// glr-advice-hidden-left-recursion.y:5:4: error: the parser rejects valid input: on 'y' it shifts where 'o: %empty' is needed [-Werror=rejects-valid-input]
//     5 | o: %empty ;
//       |    ^~~~~~
//   input:    y x
//   conflict: state 0 on 'y'; state 3 on 'y': not ambiguous
//   because:  the parser has to decide on the empty 'o' before it sees what follows 'y'
//   fix, checked: write out 's' with and without 'o' [6842c2]
//   fix, checked: prefer shifting: add '%precedence LOW_O' and '%precedence 'y'', and '%prec LOW_O' at line 5 [6890fd]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: `y x`
//
// glr-advice-hidden-left-recursion.y:4:4: error: the parser can never use 's: o s 'x'' [-Werror=dead-rule]
// glr-advice-hidden-left-recursion.y:5:4: error: the parser can never use 'o: %empty' [-Werror=dead-rule]
// glr-advice-hidden-left-recursion.y: unambiguous, but the parser rejects valid input: 3 errors; none of its 2 conflicts is ambiguous
// [status 1]

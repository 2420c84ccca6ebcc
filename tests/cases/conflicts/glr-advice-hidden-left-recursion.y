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
//   advice:   keep 'o' from being empty, and write each rule that uses it once with it and once without
//
// glr-advice-hidden-left-recursion.y:4:4: error: the parser can never use 's: o s 'x'' [-Werror=dead-rule]
// glr-advice-hidden-left-recursion.y:5:4: error: the parser can never use 'o: %empty' [-Werror=dead-rule]
// glr-advice-hidden-left-recursion.y: unambiguous, but the parser rejects valid input: 3 errors; none of its 2 conflicts is ambiguous
// [status 1]

/* No amount of lookahead finds the middle of a palindrome, and no search shows it unambiguous. */
%%
word: 'a' word 'a'
    | 'b' word 'b'
    | %empty
    ;

// $ yacc-ambcheck --engine=earley --length=6 undecided.y
// undecided.y:5:7: warning: the parser rejects valid input: on 'a' it shifts where 'word: %empty' is needed [-Wrejects-valid-input]
//     5 |     | %empty
//       |       ^~~~~~
//   input:    a a
//   conflict: state 1 on 'a'; state 2 on 'b': undecided
//   because:  the parser has to decide on the empty 'word' before it sees what follows 'a'
//   fix, checked: prefer shifting: add '%precedence LOW_WORD' and '%precedence 'a' 'b'', and '%prec LOW_WORD' at line 5 [94b6a1]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: `a a`
//   apply:    with --fix=keep or --pick=ID; a plain --fix leaves this
//   advice:   if a later token tells the cases apart, keep 'word' from being empty, and write each rule that uses it once with it and once without
//
// undecided.y:3:7: warning: the parser can never use 'word: 'a' word 'a'' [-Wdead-rule]
// undecided.y:4:7: warning: the parser can never use 'word: 'b' word 'b'' [-Wdead-rule]
// undecided.y:5:7: note: undecided: state 1 on 'a'; state 2 on 'b'
//   tried:    earley: no ambiguity up to length 6
// undecided.y: undecided, and the parser rejects valid input: 3 warnings; its 2 conflicts are undecided
// [status 0]

// $ yacc-ambcheck --engine=earley --length=6 --require-proof undecided.y
// undecided.y:5:7: warning: the parser rejects valid input: on 'a' it shifts where 'word: %empty' is needed [-Wrejects-valid-input]
//     5 |     | %empty
//       |       ^~~~~~
//   input:    a a
//   conflict: state 1 on 'a'; state 2 on 'b': undecided
//   because:  the parser has to decide on the empty 'word' before it sees what follows 'a'
//   fix, checked: prefer shifting: add '%precedence LOW_WORD' and '%precedence 'a' 'b'', and '%prec LOW_WORD' at line 5 [94b6a1]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: `a a`
//   apply:    with --fix=keep or --pick=ID; a plain --fix leaves this
//   advice:   if a later token tells the cases apart, keep 'word' from being empty, and write each rule that uses it once with it and once without
//
// undecided.y:3:7: warning: the parser can never use 'word: 'a' word 'a'' [-Wdead-rule]
// undecided.y:4:7: warning: the parser can never use 'word: 'b' word 'b'' [-Wdead-rule]
// undecided.y:5:7: warning: undecided: state 1 on 'a'; state 2 on 'b'
//   tried:    earley: no ambiguity up to length 6
// undecided.y: undecided, and the parser rejects valid input: 3 warnings; its 2 conflicts are undecided
// [status 3]

// $ yacc-ambcheck undecided.y
// undecided.y:5:7: warning: the parser rejects valid input: on 'a' it shifts where 'word: %empty' is needed [-Wrejects-valid-input]
//     5 |     | %empty
//       |       ^~~~~~
//   input:    a a
//   conflict: state 1 on 'a'; state 2 on 'b': not ambiguous: whatever follows, at most one of the actions leads to a complete parse [lockstep]
//   because:  the parser has to decide on the empty 'word' before it sees what follows 'a'
//   fix, checked: prefer shifting: add '%precedence LOW_WORD' and '%precedence 'a' 'b'', and '%prec LOW_WORD' at line 5 [94b6a1]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: `a a`
//   apply:    with --fix=keep or --pick=ID; a plain --fix leaves this
//   advice:   if a later token tells the cases apart, keep 'word' from being empty, and write each rule that uses it once with it and once without; or add '%glr-parser'
//
// undecided.y:3:7: warning: the parser can never use 'word: 'a' word 'a'' [-Wdead-rule]
// undecided.y:4:7: warning: the parser can never use 'word: 'b' word 'b'' [-Wdead-rule]
// undecided.y: unambiguous, but the parser rejects valid input: 3 warnings; none of its 2 conflicts is ambiguous
// [status 0]

/* No amount of lookahead finds the middle of a palindrome, and no search shows it unambiguous. */
%%
word: 'a' word 'a'
    | 'b' word 'b'
    | %empty
    ;

// $ yacc-ambcheck --engine=earley --length=6 undecided.y
// undecided.y:5:7: note: undecided: state 1 on 'a'; state 2 on 'b'
//   tried:    earley: no ambiguity up to length 6
// undecided.y: undecided: its 2 conflicts are undecided
// [status 0]

// $ yacc-ambcheck --engine=earley --length=6 --require-proof undecided.y
// undecided.y:5:7: warning: undecided: state 1 on 'a'; state 2 on 'b'
//   tried:    earley: no ambiguity up to length 6
// undecided.y: undecided: its 2 conflicts are undecided
// [status 3]

// $ yacc-ambcheck undecided.y
// undecided.y:5:7: note: Bison's parser rejects valid input: on 'a' in state 1 it shifts where 'word: %empty' is needed
//   input:    'a' 'a'
//   advice:   inline 'word: %empty' into the rules that use 'word', so that the choice comes later; or add '%glr-parser'
// undecided.y:5:7: note: harmless: state 1 on 'a'; state 2 on 'b': no input can be parsed both ways from here [lockstep]
// undecided.y: unambiguous: its 2 conflicts are harmless
// [status 0]

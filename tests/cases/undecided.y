/* No amount of lookahead finds the middle of a palindrome, and no search shows it unambiguous. */
%%
word: 'a' word 'a'
    | 'b' word 'b'
    | %empty
    ;

// $ yacc-ambcheck --engine=earley --length=6 undecided.y
// $ yacc-ambcheck --engine=earley --length=6 --require-proof undecided.y
// $ yacc-ambcheck undecided.y

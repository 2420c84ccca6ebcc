/* The list has no way to end. */
%%
list: list 'a';

// $ yacc-ambcheck no-sentence.y

/* The list has no way to end. */
%%
list: list 'a';

// $ yacc-ambcheck no-sentence.y
// no-sentence.y:3:1: error: the start symbol 'list' derives no sentence
//     3 | list: list 'a';
//       | ^~~~
// [status 2]

/* Without a scanner, nothing says where one word ends and the next begins. */
/* ambcheck: scannerless */
/* ambcheck: class LETTER = [a-z] */
%token LETTER
%%
words: word | words word;
word: LETTER | word LETTER;

// $ yacc-ambcheck scannerless.y
// scannerless.y:7:16: warning: ambiguous: 'words' reads two ways (list within a list)
//     7 | word: LETTER | word LETTER;
//       |                ^~~~~~~~~~~
//   1. [word: word [a-z] ]    Bison's parser takes this one
//   2. [words: word ] [word: [a-z] ]
//   input:    aa
//   advice:   keep one of the two repetitions, or give them different separators
// scannerless.y:6:8: note: the other rule
//     6 | words: word | words word;
//       |        ^~~~
//
// scannerless.y:7:16: warning: ambiguous: 'words' reads two ways (list within a list)
//     7 | word: LETTER | word LETTER;
//       |                ^~~~~~~~~~~
//   1. words [word: word [a-z] ]
//   2. [words: words word ] [word: [a-z] ]
//   input:    aaa
//   advice:   keep one of the two repetitions, or give them different separators
// scannerless.y:6:15: note: the other rule
//     6 | words: word | words word;
//       |               ^~~~~~~~~~
// scannerless.y: ambiguous: 2 findings
// [status 1]

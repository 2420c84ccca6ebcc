/* Without a scanner, nothing says where one word ends and the next begins. */
/* ambcheck: scannerless */
/* ambcheck: class LETTER = [a-z] */
%token LETTER
%%
words: word | words word;
word: LETTER | word LETTER;

// $ yacc-ambcheck scannerless.y
// scannerless.y:6:8: warning: ambiguous: 'words' reads two ways (longest match)
//     6 | words: word | words word;
//       |        ^~~~
//   1. [word: aa]
//   2. [word: a][word: a]
//   input:    aa
//   fix, checked: add the pragma 'follow word -/- [a-z]', with 'word: word_chars' for the recursion (keeps reading 1) [f42d8f]
// scannerless.y:7:16: note: the other rule
//     7 | word: LETTER | word LETTER;
//       |                ^~~~~~~~~~~
// scannerless.y: note: nu: at lr1, 0 of 4 rules are harmless
// scannerless.y: note: paired: tried up to 500 pairs of stacks wherever two readings may part
// scannerless.y: ambiguous: 1 finding
// [status 1]

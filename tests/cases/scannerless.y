/* Without a scanner, nothing says where one word ends and the next begins. */
/* ambcheck: scannerless */
/* ambcheck: class LETTER = [a-z] */
%token LETTER
%%
words: word | words word;
word: LETTER | word LETTER;

// $ yacc-ambcheck scannerless.y

/* On "n < y" the GLR parser that Bison 3.8.2 builds says "syntax is ambiguous", though %nonassoc has
 * made '<' an error after 'n'. */
%glr-parser
%nonassoc '<'
%%
s: a '<' 'x' | b '<' 'y' | c '<' 'y' | 'n' '<' 'z' | b 'w'
 | p 'k' '1' | q 'k' '2' | r 'k' '3' | t 'k' '4';
a: 'n' %prec '<';
b: 'n';
c: 'n';
p: 'm'; q: 'm'; r: 'm'; t: 'm';

// $ yacc-ambcheck -Wnone --require-proof overruled-glr.y
// overruled-glr.y:8:4: note: Bison counts a reduce/reduce conflict in state 1 on '<', but %nonassoc and 'a: 'n'' make that token an error there; a GLR parser may reduce all the same, so nothing is proved of it
// overruled-glr.y:11:4: note: harmless: state 2 on 'k': needs 2 tokens of lookahead [paired]
// overruled-glr.y: undecided: its 1 conflict is harmless
// [status 3]

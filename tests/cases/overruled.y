/* Bison warns of a conflict between q and r, which its parser never gets to. */
%nonassoc '<'
%%
s: p '<' 'y' | q '<' 'x' | r '<' 'x' | 'a' '<' 'z';
p: 'a' %prec '<';
q: 'a';
r: 'a';

// $ yacc-ambcheck overruled.y
// overruled.y:5:4: note: Bison counts a reduce/reduce conflict in state 1 on '<', but %nonassoc and 'p: 'a'' make that token an error there
// overruled.y: unambiguous: no conflicts
// [status 0]

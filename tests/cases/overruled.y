/* Bison warns of a conflict between q and r, which its parser never gets to. */
%nonassoc '<'
%%
s: p '<' 'y' | q '<' 'x' | r '<' 'x' | 'a' '<' 'z';
p: 'a' %prec '<';
q: 'a';
r: 'a';

// $ yacc-ambcheck overruled.y
// overruled.y:4:1: warning: the parser accepts no input at all [-Wrejects-valid-input]
//     4 | s: p '<' 'y' | q '<' 'x' | r '<' 'x' | 'a' '<' 'z';
//       | ^
//   input:    a < z
//   because:  %nonassoc at line 2 makes '<' an error after 'p: 'a''
//
// overruled.y:4:40: warning: the parser can never use 's: 'a' '<' 'z'' [-Wdead-rule]
//     4 | s: p '<' 'y' | q '<' 'x' | r '<' 'x' | 'a' '<' 'z';
//       |                                        ^~~~~~~~~~~
//   input:    a < z
//   because:  %nonassoc at line 2 makes '<' an error after 'p: 'a''
//
// overruled.y:5:4: warning: the parser rejects valid input: precedence shuts out a plain use of 's: p '<' 'y'' [-Wrejects-valid-input]
//     5 | p: 'a' %prec '<';
//       |    ^~~
//   input:    a < y
//   because:  %nonassoc at line 2 makes '<' an error after 'p: 'a''
//   advice:   if the input is meant to be valid, let the rule end on another level, or give its operands a nonterminal of their own
//
// overruled.y:6:4: warning: the parser can never use 'q: 'a'' [-Wdead-rule]
//     6 | q: 'a';
//       |    ^~~
//   input:    a < x
//   because:  %nonassoc at line 2 makes '<' an error after 'p: 'a''
//
// overruled.y:7:4: warning: the parser can never use 'r: 'a'' [-Wdead-rule]
//     7 | r: 'a';
//       |    ^~~
//   input:    a < x
//   because:  %nonassoc at line 2 makes '<' an error after 'p: 'a''
//
// overruled.y:5:4: warning: the parser can never use 'p: 'a'' [-Wdead-rule]
// overruled.y:5:4: note: Bison counts a reduce/reduce conflict in state 1 on '<', but %nonassoc and 'p: 'a'' make that token an error there
// overruled.y: unambiguous, but the parser accepts no input: 6 warnings; no conflicts
// [status 0]

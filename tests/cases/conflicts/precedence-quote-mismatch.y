/* Wants: the declared precedence; the declarations use single quotes and the rules double
     quotes.
   Expected (model-labelled): ambiguous; '+' and "+" are
     different tokens, so the declarations rank tokens that no rule uses. Spell them alike. */
%token NUM
%left '<'
%left '+' '-'
%left '*'
%right '!'
%%
val: NUM { $$ = $1; }
   | val "<" val { $$ = $1 < $3; }
   | val "+" val { $$ = $1 + $3; }
   | val "-" val { $$ = $1 - $3; }
   | val "*" val { $$ = $1 * $3; }
   | "!" val     { $$ = !$2; }
   ;

// $ yacc-ambcheck -Werror precedence-quote-mismatch.y
// precedence-quote-mismatch.y:12:6: warning: ambiguous: 'val' reads two ways (one operator spelled in two ways)
//    12 |    | val "<" val { $$ = $1 < $3; }
//       |      ^~~~~~~~~~~
//   1. ! [ 1 < 2 ]    Bison's parser takes this one
//   2. [ !1 ] < 2
//   input:    "!" NUM "<" NUM
//   as text:  !1 < 2
//   conflict: state 4 on "<", "+", "-", "*"; 16 more in states 10, 11, 12, ...
//   because:  line 6 gives a level to '<', but the rules use "<", which is another token
//   fix, checked: spell the operators as they are declared: '<' for "<", '+' for "+", '-' for "-", '*' for "*" and '!' for "!" [b30e35]
//   caution:  the parser will read some inputs differently; the lexer has to return the tokens that are declared, since the others are gone
//   before:   "!" [NUM "<" NUM]
//   after:    ["!" NUM] "<" NUM
//   fix, checked: prefer shifting: add '%right "<" "+" "-" "*" "!"' (keeps reading 1) [b3fb22]
//   caution:  this writes down how the operators group today, which may not be what you mean
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
// precedence-quote-mismatch.y:16:6: note: the other rule
//    16 |    | "!" val     { $$ = !$2; }
//       |      ^~~~~~~
//
// precedence-quote-mismatch.y:12:10: error: "<" and '<' are different tokens [-Werror=token-spelling]
//    12 |    | val "<" val { $$ = $1 < $3; }
//       |          ^~~
//   because:  the precedence of '<' does not apply to "<"
//   fix, checked: write '<' for "<" throughout [b16f44]
//   caution:  the two become one token, which the lexer must return as '<'
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
//   advice:   spell them alike
// precedence-quote-mismatch.y:6:7: note: '<' is first written here
//     6 | %left '<'
//       |       ^~~
//
// precedence-quote-mismatch.y:13:10: error: "+" and '+' are different tokens [-Werror=token-spelling]
//    13 |    | val "+" val { $$ = $1 + $3; }
//       |          ^~~
//   because:  the precedence of '+' does not apply to "+"
//   fix, checked: write '+' for "+" throughout [475fd6]
//   caution:  the two become one token, which the lexer must return as '+'
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
//   advice:   spell them alike
// precedence-quote-mismatch.y:7:7: note: '+' is first written here
//     7 | %left '+' '-'
//       |       ^~~
//
// precedence-quote-mismatch.y:14:10: error: "-" and '-' are different tokens [-Werror=token-spelling]
//    14 |    | val "-" val { $$ = $1 - $3; }
//       |          ^~~
//   because:  the precedence of '-' does not apply to "-"
//   fix, checked: write '-' for "-" throughout [8f9b1a]
//   caution:  the two become one token, which the lexer must return as '-'
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
//   advice:   spell them alike
// precedence-quote-mismatch.y:7:11: note: '-' is first written here
//     7 | %left '+' '-'
//       |           ^~~
//
// precedence-quote-mismatch.y:15:10: error: "*" and '*' are different tokens [-Werror=token-spelling]
//    15 |    | val "*" val { $$ = $1 * $3; }
//       |          ^~~
//   because:  the precedence of '*' does not apply to "*"
//   fix, checked: write '*' for "*" throughout [9ec521]
//   caution:  the two become one token, which the lexer must return as '*'
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
//   advice:   spell them alike
// precedence-quote-mismatch.y:8:7: note: '*' is first written here
//     8 | %left '*'
//       |       ^~~
//
// precedence-quote-mismatch.y:16:6: error: "!" and '!' are different tokens [-Werror=token-spelling]
//    16 |    | "!" val     { $$ = !$2; }
//       |      ^~~
//   because:  the precedence of '!' does not apply to "!"
//   fix, checked: write '!' for "!" throughout [3f51d8]
//   caution:  the two become one token, which the lexer must return as '!'
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
//   advice:   spell them alike
// precedence-quote-mismatch.y:9:8: note: '!' is first written here
//     9 | %right '!'
//       |        ^~~
// precedence-quote-mismatch.y: ambiguous: 1 finding, 5 errors; all 20 conflicts are ambiguous
// [status 1]

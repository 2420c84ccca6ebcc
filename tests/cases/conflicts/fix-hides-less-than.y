/* Expected: a warning that the parser cannot read  ID '<' ID , and no automatic fix that makes this permanent */
%token ID NUM
%left '<' '>'
%%
e: name | NUM | '(' e ')' | e '<' e | e '>' e | name '<' name '>' '(' e ')' ;
name: ID ;

// $ yacc-ambcheck -Werror fix-hides-less-than.y
// fix-hides-less-than.y:5:49: warning: ambiguous: 'e' reads two ways (two rules for one phrase)
//     5 | e: name | NUM | '(' e ')' | e '<' e | e '>' e | name '<' name '>' '(' e ')' ;
//       |                                                 ^~~~~~~~~~~~~~~~~~~~~~~~~~~
//   1. x < y > (z)    Bison's parser takes this one
//   2. [e: [e: x] < y] > [e: (z)]
//   input:    ID '<' ID '>' '(' ID ')'
//   as text:  x < y > (z)
//   conflict: state 5 on '<'
//   fix, checked: prefer shifting: add '%nonassoc LOW_E', and '%prec LOW_E' at line 5 (keeps reading 1) [cad8b6]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: ID '<' NUM
//   advice:   have the lexer return E_LESS for the '<' of 'e: name '<' name '>' '(' e ')''; it has to read ahead or look a name up to tell
//   rules:    e: name E_LESS name '>' '(' e ')' | ... ;
//   apply:    with --fix=keep or --pick=ID; a plain --fix leaves this
// fix-hides-less-than.y:5:39: note: the other rule
//     5 | e: name | NUM | '(' e ')' | e '<' e | e '>' e | name '<' name '>' '(' e ')' ;
//       |                                       ^~~~~~~
//
// fix-hides-less-than.y:5:4: error: the parser rejects valid input: on '<' it shifts where 'e: name' is needed [-Werror=rejects-valid-input]
//     5 | e: name | NUM | '(' e ')' | e '<' e | e '>' e | name '<' name '>' '(' e ')' ;
//       |    ^~~~
//   input:    ID '<' ID
//   as text:  x < y
//   conflict: state 5 on '<': ambiguous for other input
//   because:  the parser has to decide on 'e: name' before it sees what follows '<'
//   advice:   if a later token tells the cases apart, spell that phrase out in the rules that use 'e', up to the token that decides, or accept both forms by one rule and tell them apart in an action
// fix-hides-less-than.y: ambiguous, and the parser rejects valid input: 1 finding, 1 error; its 1 conflict is ambiguous
// [status 1]

/* One state, two verdicts: "f (x);" reads two ways, but after "f [" the next token tells. */
%token ID
%%
stmt: type '(' ID ')' ';'
    | name '(' ID ')' ';'
    | type '[' ']' ID ';'
    | name '[' ID ']' ';'
    ;
type: ID;
name: ID;

// $ yacc-ambcheck mixed.y
// mixed.y:5:7: warning: ambiguous: 'stmt' reads two ways (two rules for one phrase)
//     5 |     | name '(' ID ')' ';'
//       |       ^~~~~~~~~~~~~~~~~~~
//   1. [type: ID] '(' ID ')' ';'    Bison's parser takes this one
//   2. [name: ID] '(' ID ')' ';'
//   input:    ID '(' ID ')' ';'
//   conflict: state 1 on '('
//   fix, checked: delete 'stmt: name '(' ID ')' ';'' at line 5 (keeps reading 1)
//   caution:  Bison's parser will read some inputs differently
//   fix, checked: delete 'stmt: type '(' ID ')' ';'' at line 4 (keeps reading 2)
//   caution:  Bison's parser will read some inputs differently
// mixed.y:4:7: note: the other rule
//     4 | stmt: type '(' ID ')' ';'
//       |       ^~~~~~~~~~~~~~~~~~~
// mixed.y:10:7: note: Bison's parser rejects valid input: on '[' in state 1 it reduces by 'type: ID' where 'name: ID' is needed
//   input:    ID '[' ID ']' ';'
//   advice:   inline 'name' and 'type' into the rules that use them, so that the choice comes later; or add '%glr-parser'
// mixed.y:9:7: note: harmless: state 1 on '[': needs 2 tokens of lookahead [lrk]
// mixed.y: ambiguous: 1 finding; of 2 conflicts, 1 is ambiguous and 1 is harmless
// [status 1]

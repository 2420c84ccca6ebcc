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
//   1. [type: x] (y);    Bison's parser takes this one
//   2. [name: x] (y);
//   input:    ID '(' ID ')' ';'
//   as text:  x(y);
//   conflict: state 1 on '('
//   fix, checked: inline 'type: ID' in 'stmt', then fold the '(' that follows 'name' into it, and 2 more steps (keeps reading 1) [1b3e47]
//   fix, checked: delete 'stmt: name '(' ID ')' ';'' at line 5 (keeps reading 1) [1b22ce]
//   caution:  the parser may read some inputs differently
// mixed.y:4:7: note: the other rule
//     4 | stmt: type '(' ID ')' ';'
//       |       ^~~~~~~~~~~~~~~~~~~
//
// mixed.y:10:7: warning: the parser rejects valid input: on '[' it reduces by 'type: ID' where 'name: ID' is needed [-Wrejects-valid-input]
//    10 | name: ID;
//       |       ^~
//   input:    ID '[' ID ']' ';'
//   as text:  x[y];
//   conflict: state 1 on '[': not ambiguous, but needs 2 tokens of lookahead [paired]
//   because:  the parser has to decide on 'name: ID' before it sees what follows '['
//   fix, checked: inline 'type: ID' in 'stmt', then inline 'name: ID' in 'stmt' [477b57]
// mixed.y:9:7: note: the rule that wins
//     9 | type: ID;
//       |       ^~
//
// mixed.y:5:7: warning: the parser can never use 'stmt: name '(' ID ')' ';'' [-Wdead-rule]
// mixed.y:7:7: warning: the parser can never use 'stmt: name '[' ID ']' ';'' [-Wdead-rule]
// mixed.y:10:7: warning: the parser can never use 'name: ID' [-Wdead-rule]
// mixed.y: ambiguous, and the parser rejects valid input: 1 finding, 4 warnings; of 2 conflicts, 1 is ambiguous and 1 is not ambiguous
// [status 1]

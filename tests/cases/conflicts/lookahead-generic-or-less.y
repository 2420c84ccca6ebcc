/* Wants: declarations with generic and array types beside expression statements.
   Expected: two conflicts that come from one token of lookahead; precedence cannot help. In
     this grammar 'a < b > c ;' is also truly ambiguous. */
%token NAME
%%
stmt: expr ';' { $$ = run($1); } | type NAME ';' { $$ = declare($1, $2); } ;
expr: place | expr '<' place { $$ = less($1, $3); } | expr '>' place { $$ = less($3, $1); } ;
place: NAME { $$ = var($1); } | place '[' expr ']' { $$ = at($1, $3); } ;
type: NAME { $$ = named($1); }
    | NAME '<' type '>' { $$ = generic($1, $3); }
    | NAME '[' ']' { $$ = array($1); }
    ;

// $ yacc-ambcheck -Werror lookahead-generic-or-less.y
// lookahead-generic-or-less.y:6:36: warning: ambiguous: 'stmt' reads two ways (two rules for one phrase)
//     6 | stmt: expr ';' { $$ = run($1); } | type NAME ';' { $$ = declare($1, $2); } ;
//       |                                    ^~~~~~~~~~~~~
//   1. [type: x < y >] z;    Bison's parser takes this one
//   2. [expr: [place: x] < y > z] ;
//   input:    NAME '<' NAME '>' NAME ';'
//   as text:  x < y > z;
//   conflict: state 1 on '<'
//   fix, checked: prefer shifting: add '%right LOW_PLACE '<'', and '%prec LOW_PLACE' at line 8 (keeps reading 1) [5670b4]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: NAME '<' NAME ';'
//   advice:   have the lexer return TYPE_LESS for the '<' of 'type: NAME '<' type '>''; it has to read ahead or look a name up to tell
//   rules:    type: NAME | NAME TYPE_LESS type '>' | NAME '[' ']' ;
//   apply:    with --fix=keep or --pick=ID; a plain --fix leaves this
// lookahead-generic-or-less.y:6:7: note: the other rule
//     6 | stmt: expr ';' { $$ = run($1); } | type NAME ';' { $$ = declare($1, $2); } ;
//       |       ^~~~~~~~
//
// lookahead-generic-or-less.y:8:8: error: the parser rejects valid input: on '<' it shifts where 'place: NAME' is needed [-Werror=rejects-valid-input]
//     8 | place: NAME { $$ = var($1); } | place '[' expr ']' { $$ = at($1, $3); } ;
//       |        ^~~~
//   input:    NAME '<' NAME ';'
//   as text:  x < y;
//   conflict: state 1 on '<': ambiguous for other input
//   because:  the parser has to decide on 'place: NAME' before it sees what follows '<'
//   advice:   if a later token tells the cases apart, spell that phrase out in the rules that use 'place', up to the token that decides, or accept both forms by one rule and tell them apart in an action
//
// lookahead-generic-or-less.y:8:8: error: the parser rejects valid input: on '[' it shifts where 'place: NAME' is needed [-Werror=rejects-valid-input]
//     8 | place: NAME { $$ = var($1); } | place '[' expr ']' { $$ = at($1, $3); } ;
//       |        ^~~~
//   input:    NAME '[' NAME ']' ';'
//   as text:  x[y];
//   conflict: state 1 on '[': not ambiguous, but needs 2 tokens of lookahead [paired]
//   because:  the parser has to decide on 'place: NAME' before it sees what follows '['
//   fix, checked: inline 'place: NAME' in 'place' [d637ca]
//   fix, checked: prefer shifting: add '%right LOW_PLACE '['', and '%prec LOW_PLACE' at line 8 [d68605]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: NAME '[' NAME ']' ';'
// lookahead-generic-or-less.y: ambiguous, and the parser rejects valid input: 1 finding, 2 errors; of 2 conflicts, 1 is ambiguous and 1 is not ambiguous
// [status 1]

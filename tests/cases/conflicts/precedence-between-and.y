/* Wants: x BETWEEN low AND high next to a logical AND.
   Expected: ambiguous; the AND may belong to BETWEEN or be logical. Give the bounds a
     nonterminal without logical operators. */
%token NUM
%left AND
%nonassoc BETWEEN
%left '+'
%%
test: NUM { $$ = num($1); }
    | test '+' test { $$ = add($1, $3); }
    | test AND test { $$ = both($1, $3); }
    | test BETWEEN test AND test { $$ = within($1, $3, $5); }
    ;

// $ yacc-ambcheck -Werror precedence-between-and.y
// precedence-between-and.y:12:7: warning: ambiguous: 'test' reads two ways (operator or separator)
//    12 |     | test BETWEEN test AND test { $$ = within($1, $3, $5); }
//       |       ^~~~~~~~~~~~~~~~~~~~~~~~~~
//   1. 1 between [test: 2 and 3] and 4    Bison's parser takes this one
//   2. [test: 1 between 2 and 3] and 4
//   input:    NUM BETWEEN NUM AND NUM AND NUM
//   as text:  1 between 2 and 3 and 4
//   conflict: state 11 on AND
//   because:  this is a reduce/reduce conflict, where precedence cannot act: Bison applies it only between a shift and a reduction
//   fix, checked: split 'test' to take 'test: test AND test' out of the uses where it clashes [c6bebb]
//   caution:  the parser will read some inputs differently; the grammar will no longer allow this, which Bison's parser already rejects: NUM BETWEEN NUM BETWEEN NUM AND NUM AND NUM
//   before:   NUM BETWEEN [NUM AND NUM] AND NUM
//   after:    [NUM BETWEEN NUM AND NUM] AND NUM
//   fix, checked: split 'test' to take 'test: test BETWEEN test AND test' out of the uses where it clashes (keeps reading 1) [c690b3]
//   caution:  this writes down how the operators group today, which may not be what you mean; the grammar will no longer allow this, which Bison's parser already rejects: NUM BETWEEN NUM BETWEEN NUM AND NUM AND NUM
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
// precedence-between-and.y:11:7: note: the other rule
//    11 |     | test AND test { $$ = both($1, $3); }
//       |       ^~~~~~~~~~~~~
//
// precedence-between-and.y:12:7: error: the parser rejects valid input: on AND it reduces by 'test: test AND test' where 'test: test BETWEEN test AND test' is needed [-Werror=rejects-valid-input]
//    12 |     | test BETWEEN test AND test { $$ = within($1, $3, $5); }
//       |       ^~~~~~~~~~~~~~~~~~~~~~~~~~
//   input:    NUM BETWEEN NUM BETWEEN NUM AND NUM AND NUM
//   as text:  1 between 2 between 3 and 4 and 5
//   conflict: state 11 on AND: ambiguous for other input
//   because:  the parser has to decide on 'test: test BETWEEN test AND test' before it sees what follows AND
//   advice:   if a later token tells the cases apart, spell that phrase out in the rules that use 'test', up to the token that decides, or accept both forms by one rule and tell them apart in an action
// precedence-between-and.y:11:7: note: the rule that wins
//    11 |     | test AND test { $$ = both($1, $3); }
//       |       ^~~~~~~~~~~~~
// precedence-between-and.y: ambiguous, and the parser rejects valid input: 1 finding, 1 error; its 1 conflict is ambiguous
// [status 1]

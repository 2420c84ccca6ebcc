/* Wants: a two-operand prefix word beside unary and binary minus, settled by precedence.
   Expected (model-labelled): ambiguous; in 'LEAST a - b' the
     minus may be binary or begin the second operand. Bison does not apply precedence between
     two reductions. */
%token NUM
%left '-'
%right NEG
%right LEAST
%%
val: NUM { $$ = $1; }
   | val '-' val { $$ = $1 - $3; }
   | '-' val %prec NEG { $$ = -$2; }
   | LEAST val val { $$ = least($2, $3); }
   ;

// $ yacc-ambcheck -Werror precedence-prefix-reduce-reduce.y
// precedence-prefix-reduce-reduce.y:12:6: warning: ambiguous: 'val' reads two ways (prefix or infix operator)
//    12 |    | '-' val %prec NEG { $$ = -$2; }
//       |      ^~~~~~~
//   1. least [val: least [val: 1 - 2] 3] [val: - 4]    Bison's parser takes this one
//   2. [val: least least 1 [val: - 2] 3] - 4
//   input:    LEAST LEAST NUM '-' NUM NUM '-' NUM
//   as text:  least least 1 - 2 3 - 4
//   conflict: state 12 on NUM, '-', LEAST
//   because:  this is a reduce/reduce conflict, where precedence cannot act: Bison applies it only between a shift and a reduction
//   fix, checked: split 'val' to take 'val: '-' val' out of the uses where it clashes (keeps reading 1) [344a45]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: LEAST LEAST NUM '-' NUM NUM
// precedence-prefix-reduce-reduce.y:11:6: note: the other rule
//    11 |    | val '-' val { $$ = $1 - $3; }
//       |      ^~~~~~~~~~~
//
// precedence-prefix-reduce-reduce.y:12:6: error: the parser rejects valid input: on NUM it reduces by 'val: val '-' val' where 'val: '-' val' is needed [-Werror=rejects-valid-input]
//    12 |    | '-' val %prec NEG { $$ = -$2; }
//       |      ^~~~~~~
//   input:    LEAST LEAST NUM '-' NUM NUM
//   as text:  least least 1 - 2 3
//   conflict: state 12 on NUM, '-', LEAST: ambiguous for other input
//   because:  the parser has to decide on 'val: '-' val' before it sees what follows NUM
//   advice:   if a later token tells the cases apart, spell that phrase out in the rules that use 'val', up to the token that decides, or accept both forms by one rule and tell them apart in an action
// precedence-prefix-reduce-reduce.y:11:6: note: the rule that wins
//    11 |    | val '-' val { $$ = $1 - $3; }
//       |      ^~~~~~~~~~~
// precedence-prefix-reduce-reduce.y: ambiguous, and the parser rejects valid input: 1 finding, 1 error; all 3 conflicts are ambiguous
// [status 1]

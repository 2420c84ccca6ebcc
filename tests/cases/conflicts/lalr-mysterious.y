/* Wants: a signature of inputs and a result, where labels and sorts are both words.
   Expected: not ambiguous and LR(1); LALR merges two states. Use %define lr.type ielr. */
%token WORD
%%
signature: inputs output ',' { $$ = signature($1, $2); } ;
inputs: sort { $$ = group(NULL, $1); } | labels ':' sort { $$ = group($1, $3); } ;
output: sort { $$ = result(NULL, $1); } | label ':' sort { $$ = result($1, $3); } ;
sort: WORD { $$ = find_sort($1); } ;
label: WORD { $$ = intern($1); } ;
labels: label { $$ = one($1); } | label ',' labels { $$ = prepend($1, $3); } ;

// $ yacc-ambcheck -Werror lalr-mysterious.y
// lalr-mysterious.y:9:8: error: the parser rejects valid input: on ',' it reduces by 'sort: WORD' where 'label: WORD' is needed [-Werror=rejects-valid-input]
//     9 | label: WORD { $$ = intern($1); } ;
//       |        ^~~~
//   input:    WORD ',' WORD ':' WORD WORD ','
//   as text:  x, y : z u,
//   conflict: state 1 on ',': not ambiguous, but is an artefact of LALR; %define lr.type ielr removes it [paired]
//   because:  LALR merges two states that only their lookaheads tell apart
//   fix, checked: inline 'sort: WORD' in 'output' [1e9cad]
// lalr-mysterious.y:8:7: note: the rule that wins
//     8 | sort: WORD { $$ = find_sort($1); } ;
//       |       ^~~~
//
// lalr-mysterious.y:10:35: error: the parser can never use 'labels: label ',' labels' [-Werror=dead-rule]
// lalr-mysterious.y: unambiguous, but the parser rejects valid input: 2 errors; its 1 conflict is not ambiguous
// [status 1]

/* Expected: a way to fail, or at least be told: PUB FN can never be parsed; a checked inlining fix */
%token PUB STATIC FN LET
%expect 1
%%
item: mods FN | opt_pub LET ;
mods: %empty | mods PUB | mods STATIC ;
opt_pub: %empty | PUB ;

// $ yacc-ambcheck -Werror harmless-but-broken.y
// harmless-but-broken.y:6:7: error: the parser rejects valid input: on PUB it shifts where 'mods: %empty' is needed [-Werror=rejects-valid-input]
//     6 | mods: %empty | mods PUB | mods STATIC ;
//       |       ^~~~~~
//   input:    PUB FN
//   as text:  pub fn
//   conflict: state 0 on PUB: not ambiguous, but needs 2 tokens of lookahead [paired]
//   because:  the parser has to decide on the empty 'mods' before it sees what follows PUB
//   fix, checked: make the list 'mods' non-empty in 'item'; update %expect [139939]
//   fix, checked: prefer shifting: add '%precedence BELOW_PUB' and '%precedence PUB', and '%prec BELOW_PUB' at line 6; update %expect [13e775]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: PUB FN
// harmless-but-broken.y: unambiguous, but the parser rejects valid input: 1 error; its 1 conflict is not ambiguous
// [status 1]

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
//   conflict: state 0 on PUB: not ambiguous, but needs 2 tokens of lookahead [lrk]
//   because:  the parser has to decide on the empty 'mods' before it sees what follows PUB
//   advice:   keep 'mods' from being empty, and write each rule that uses it once with it and once without; or add '%glr-parser', if the generator is Bison
// harmless-but-broken.y: unambiguous, but the parser rejects valid input: 1 error; its 1 conflict is not ambiguous
// [status 1]

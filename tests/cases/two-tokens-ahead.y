/* Yacc's own rules, without semicolons: whether an ID begins a new rule shows one token later. */
%token ID
%%
rules: rule | rules rule;
rule: ID ':' symbols;
symbols: %empty | symbols ID;

// $ yacc-ambcheck two-tokens-ahead.y
// two-tokens-ahead.y:5:7: note: Bison's parser rejects valid input: on ID in state 7 it shifts where 'rule: ID ':' symbols' is needed
//   input:    ID ':' ID ':'
//   advice:   inline 'rule: ID ':' symbols' into the rules that use 'rule', so that the choice comes later; or add '%glr-parser'
// two-tokens-ahead.y:5:7: note: harmless: state 7 on ID: needs 2 tokens of lookahead [lrk]
// two-tokens-ahead.y: unambiguous: its 1 conflict is harmless
// [status 0]

// $ yacc-ambcheck --quiet two-tokens-ahead.y
// [status 0]

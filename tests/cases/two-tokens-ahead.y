/* Yacc's own rules, without semicolons: whether an ID begins a new rule shows one token later. */
%token ID
%%
rules: rule | rules rule;
rule: ID ':' symbols;
symbols: %empty | symbols ID;

// $ yacc-ambcheck two-tokens-ahead.y
// two-tokens-ahead.y:5:7: warning: the parser rejects valid input: on ID it shifts where 'rule: ID ':' symbols' is needed [-Wrejects-valid-input]
//     5 | rule: ID ':' symbols;
//       |       ^~~~~~~~~~~~~~
//   input:    ID ':' ID ':'
//   as text:  x : y :
//   conflict: state 7 on ID: not ambiguous, but needs 2 tokens of lookahead [paired]
//   because:  the parser has to decide on 'rule: ID ':' symbols' before it sees what follows ID
//   fix, checked: inline 'rule: ID ':' symbols' in 'rules', then fold the ID that follows 'rules' into it [ab57fd]
//   fix, checked: prefer shifting: add '%precedence BELOW_ID' and '%precedence ID', and '%prec BELOW_ID' at line 5 [aba638]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: ID ':' ID ':'
//
// two-tokens-ahead.y:4:15: warning: the parser can never use 'rules: rules rule' [-Wdead-rule]
// two-tokens-ahead.y: unambiguous, but the parser rejects valid input: 2 warnings; its 1 conflict is not ambiguous
// [status 0]

// $ yacc-ambcheck --quiet two-tokens-ahead.y
// two-tokens-ahead.y:5:7: warning: the parser rejects valid input: on ID it shifts where 'rule: ID ':' symbols' is needed [-Wrejects-valid-input]
//     5 | rule: ID ':' symbols;
//       |       ^~~~~~~~~~~~~~
//   input:    ID ':' ID ':'
//   as text:  x : y :
//   conflict: state 7 on ID: not ambiguous, but needs 2 tokens of lookahead [paired]
//   because:  the parser has to decide on 'rule: ID ':' symbols' before it sees what follows ID
//   fix, checked: inline 'rule: ID ':' symbols' in 'rules', then fold the ID that follows 'rules' into it [ab57fd]
//   fix, checked: prefer shifting: add '%precedence BELOW_ID' and '%precedence ID', and '%prec BELOW_ID' at line 5 [aba638]
//   caution:  the grammar will no longer allow this, which Bison's parser already rejects: ID ':' ID ':'
//
// two-tokens-ahead.y:4:15: warning: the parser can never use 'rules: rules rule' [-Wdead-rule]
// two-tokens-ahead.y: unambiguous, but the parser rejects valid input: 2 warnings; its 1 conflict is not ambiguous
// [status 0]

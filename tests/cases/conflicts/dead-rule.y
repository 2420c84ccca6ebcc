/* Expected: the new rule e '<' e '<' e can never be used (plain bison: "rule useless in parser due to conflicts") */
%token ID
%nonassoc '<'
%%
e: ID | e '<' e | e '<' e '<' e ;

// $ yacc-ambcheck -Werror dead-rule.y
// dead-rule.y:5:9: error: the parser rejects valid input: precedence shuts out a plain use of 'e: e '<' e '<' e' [-Werror=rejects-valid-input]
//     5 | e: ID | e '<' e | e '<' e '<' e ;
//       |         ^~~~~~~
//   input:    ID '<' ID '<' ID
//   as text:  x < y < z
//   because:  %nonassoc at line 3 makes '<' an error after 'e: e '<' e'
//   fix, checked: give the operands of '<' a nonterminal of their own [4d591a]
//
// dead-rule.y:5:19: error: the parser can never use 'e: e '<' e '<' e' [-Werror=dead-rule]
// dead-rule.y: unambiguous, but the parser rejects valid input: 2 errors; no conflicts
// [status 1]

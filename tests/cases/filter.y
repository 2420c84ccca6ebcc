/* Only one rule can take part in an ambiguity, so the search leaves out the others. */
%token ID
%%
program: %empty | program stmt ';';
stmt: ID '=' expr;
expr: expr '-' expr | ID | '(' expr ')';

// $ yacc-ambcheck --engine=nu --precision=lalr1 filter.y
// filter.y:6:7: note: undecided: state 13 on '-'
//   tried:    nu: at lalr1, 5 of 6 rules and 0 of 1 conflicts are harmless
// filter.y: undecided: its 1 conflict is undecided
// [status 0]

// $ yacc-ambcheck --engine=nu,earley --length=7 filter.y
// filter.y:6:7: warning: ambiguous: 'expr' reads two ways (missing associativity)
//     6 | expr: expr '-' expr | ID | '(' expr ')';
//       |       ^~~~~~~~~~~~~
//   1. y - [ z - u ]    Bison's parser takes this one
//   2. [ y - z ] - u
//   input:    ID '=' ID '-' ID '-' ID ';'
//   as text:  x = y - z - u;
//   conflict: state 13 on '-'
//   fix, checked: give the operators their usual order: add '%left '-'' (keeps reading 2) [e5918c]
//   caution:  the parser will read some inputs differently
//   before:   ID '=' ID '-' [ID '-' ID] ';'
//   after:    ID '=' [ID '-' ID] '-' ID ';'
//   fix, checked: prefer shifting: add '%right '-'' (keeps reading 1) [e5517f]
//   caution:  this writes down how the operators group today, which may not be what you mean
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
// filter.y: note: nu: at lr1, 5 of 6 rules and 0 of 1 conflicts are harmless
// filter.y: note: earley: found a witness for each conflict
// filter.y: ambiguous: 1 finding; its 1 conflict is ambiguous
// [status 1]

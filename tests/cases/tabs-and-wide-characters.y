/* The caret stands under the rule, whatever comes before it. */
%token NUM
%%
expr:	NUM
	| /* 足す */	expr '+' expr	{ $$ = $1 + $3; }
	;

// $ yacc-ambcheck tabs-and-wide-characters.y
// tabs-and-wide-characters.y:5:25: warning: ambiguous: 'expr' reads two ways (missing associativity)
//     5 |         | /* 足す */    expr '+' expr   { $$ = $1 + $3; }
//       |                         ^~~~~~~~~~~~~
//   1. 1 + [ 2 + 3 ]    Bison's parser takes this one
//   2. [ 1 + 2 ] + 3
//   input:    NUM '+' NUM '+' NUM
//   as text:  1 + 2 + 3
//   conflict: state 5 on '+'
//   fix, checked: give the operators their usual order: add '%left '+'' (keeps reading 2) [f38cff]
//   caution:  the parser will read some inputs differently
//   before:   NUM '+' [NUM '+' NUM]
//   after:    [NUM '+' NUM] '+' NUM
//   fix, checked: prefer shifting: add '%right '+'' (keeps reading 1) [f34cf2]
//   caution:  this writes down how the operators group today, which may not be what you mean
//   apply:    with --fix=intent or --pick=ID; a plain --fix leaves this
// tabs-and-wide-characters.y: ambiguous: 1 finding; its 1 conflict is ambiguous
// [status 1]

/* Wants: a match key that is one pattern or a bracketed tuple of patterns.
   Expected: ambiguous; a bracketed expression is also a tuple of one. Tuples take two or more,
     or one pattern that is no expression. Shifting was already right. */
%token NUM DOTS
%%
key: pattern | '(' patterns ')' { $$ = tuple($2); } ;
patterns: pattern { $$ = one($1); } | patterns ',' pattern { $$ = append($1, $3); } ;
pattern: value | value DOTS value { $$ = range($1, $3); } | '_' { $$ = any(); } ;
value: NUM { $$ = num($1); } | '(' value ')' { $$ = $2; } ;

// $ yacc-ambcheck -Werror overlap-one-tuple.y
// overlap-one-tuple.y:6:16: warning: ambiguous: 'key' reads two ways (two rules for one phrase)
//     6 | key: pattern | '(' patterns ')' { $$ = tuple($2); } ;
//       |                ^~~~~~~~~~~~~~~~
//   1. [pattern: [value: (1)]]    Bison's parser takes this one
//   2. ( [patterns: [pattern: 1]] )
//   input:    '(' NUM ')'
//   as text:  (1)
//   conflict: state 10 on ')'
//   fix, checked: prefer shifting: add '%right LOW_PATTERN ')'', and '%prec LOW_PATTERN' at line 8 (keeps reading 1) [637355]
//   fix, checked: take 'pattern: value' out of the 'patterns' in 'key: '(' patterns ')'' (keeps reading 1) [63251a]
// overlap-one-tuple.y:6:6: note: the other rule
//     6 | key: pattern | '(' patterns ')' { $$ = tuple($2); } ;
//       |      ^~~~~~~
// overlap-one-tuple.y: ambiguous: 1 finding; its 1 conflict is ambiguous
// [status 1]

/* The caret stands under the rule, whatever comes before it. */
%token NUM
%%
expr:	NUM
	| /* 足す */	expr '+' expr	{ $$ = $1 + $3; }
	;

// $ yacc-ambcheck tabs-and-wide-characters.y

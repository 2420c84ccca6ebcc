/* Three actions in one cell: %nonassoc, met first, also silences the rule with no precedence. */
%nonassoc '<'
%token N
%%
top: test | bound '<' N;
test: N %prec '<' | N '<' N | test '<' '(' ')';
bound: N;

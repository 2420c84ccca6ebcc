/* Each start symbol has a rule of $accept, and a token of its own that selects it. */
%define lr.type canonical-lr
%start sum term
%token N
%%
sum: term | sum '+' sum;
term: N | '(' sum ')';

/* The %left lines do nothing here, because the operators stand in a nonterminal. */
%token NUMBER
%left '+'
%left '*'
%%
expr: expr op expr  { $$ = apply($2, $1, $3); }
    | NUMBER
    ;
op: '+'             { $$ = ADD; }
  | '*'             { $$ = MULTIPLY; }
  ;

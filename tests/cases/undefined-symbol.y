%token NUM
%%
expr: expr '+' trem | NUM;

// $ yacc-ambcheck undefined-symbol.y

%token NUM
%%
expr: NUM | %left;

// $ yacc-ambcheck syntax-error.y

/* Only recovery from a syntax error can go two ways. */
%token NUM
%%
line: expr ';' | error ';';
expr: NUM | error;

// $ yacc-ambcheck error-recovery.y

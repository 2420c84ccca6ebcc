/* Declarations settle every conflict, so the grammar is unambiguous; its bare rules are not. */
%token NUM
%left '+'
%left '*'
%%
expr: expr '+' expr
    | expr '*' expr
    | NUM
    ;

// $ yacc-ambcheck precedence.y
// $ yacc-ambcheck --ignore-precedence precedence.y

/* An else can go with either if.  %expect silences Bison, but not this. */
%token IF THEN ELSE ID
%expect 1
%%
stmt: IF ID THEN stmt
    | IF ID THEN stmt ELSE stmt
    | ID
    ;

// $ yacc-ambcheck dangling-else.y
// $ yacc-ambcheck --diff dangling-else.y
// $ yacc-ambcheck --format=dot dangling-else.y

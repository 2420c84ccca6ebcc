/* A GLR parser finds both readings of "t (x);", and %dprec picks one. */
%glr-parser
%token ID
%%
stmt: declaration ';' %dprec 2
    | call ';'        %dprec 1
    ;
declaration: ID '(' ID ')';
call: ID '(' ID ')';

// $ yacc-ambcheck glr-handled.y

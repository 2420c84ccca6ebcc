/* A small language with two conflicts: one is an ambiguity, and one only looks like it. */
%token IF ELSE NAME NUMBER
%left '+'
%%
stmt: IF '(' expr ')' stmt
    | IF '(' expr ')' stmt ELSE stmt
    | target '(' expr ')' '=' expr ';'
    | callee '(' expr ')' ';'
    | ';'
    ;
target: NAME ;
callee: NAME ;
expr: NUMBER | '(' expr ')' | expr '+' expr ;

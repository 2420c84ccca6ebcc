/* Only one rule can take part in an ambiguity, so the search leaves out the others. */
%token ID
%%
program: %empty | program stmt ';';
stmt: ID '=' expr;
expr: expr '-' expr | ID | '(' expr ')';

// $ yacc-ambcheck --engine=nu --precision=lalr1 filter.y
// $ yacc-ambcheck --engine=nu,earley --length=7 filter.y

/* One state, two verdicts: "f (x);" is a declaration and a call, but after "[" the next token tells. */
%token ID
%%
stmt: type '(' ID ')' ';'
    | name '(' ID ')' ';'
    | type '[' ']' ID ';'
    | name '[' ID ']' ';'
    ;
type: ID;
name: ID;

// $ yacc-ambcheck mixed.y

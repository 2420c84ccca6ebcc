/* LALR merges the states after NAME, and makes a conflict that IELR avoids. */
%define lr.type ielr
%token NAME
%%
entry: '<' key ':' | '<' value ';' | '>' key ';' | '>' value ':';
key: NAME;
value: NAME;

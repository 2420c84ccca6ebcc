/* With version-1.baseline: what release 1.0 wrote, which every later release must still accept. */
%token IF "if" ELSE "else" ID
%%
program: %empty | program stmt '\n';
stmt: "if" '(' expr ')' { enter(); } stmt tail | expr | target;
tail: %empty | "else" stmt;
expr: expr '+' expr | ID;
target: ID;

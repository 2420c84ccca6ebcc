%token NUM
%%
expr: NUM | %left;

// $ yacc-ambcheck syntax-error.y
// syntax-error.y:3:18: error: syntax error: unexpected ';'; expected a name, a string, a character or a <tag>
//     3 | expr: NUM | %left;
//       |                  ^
// [status 2]

%token NUM
%%
expr: expr '+' trem | NUM;

// $ yacc-ambcheck undefined-symbol.y
// undefined-symbol.y:3:16: error: undefined symbol 'trem': it is no token and has no rules
//     3 | expr: expr '+' trem | NUM;
//       |                ^~~~
// [status 2]

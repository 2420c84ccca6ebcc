%top{
#include <string.h>
}
%option stack case-insensitive
%{
static int depth = 0;
#define GIVE(t) do { count++; return t; } while (0)
#define KEY(x) return x##F
%}
%x STR NEST
%s SOFT
D	[[:digit:]]{-}[0]
END	a$
%%
	int saved = INITIAL;
if|(?x: i f f )	KEY(I);
{D}{1,3}/"+"	|
0x[0-9a-f]+	GIVE(NUMBER);
^[a-z_]+	{ if (!strcmp(yytext, "b")) return B; else if (known(yytext)) REJECT; return NAME; }
{END}		return yyleng > 1 ? A : parser::make_B(loc);
\"		{ saved = YY_START; yymore(); BEGIN STR; }
<STR>{
  [^"]+		yymore();
  \"		{ BEGIN(saved); yyless(yyleng); return A; }
  <<EOF>>	{ yyerror("open string"); yyterminate(); }
}
<*>"(*"		{ depth++; yy_push_state(NEST); }
<NEST>"*)"	{ --depth; yy_pop_state(); }
"#"		%{ for (int c; (c = input()) != '\n' && c;) continue; unput('\n'); %}
[ \t\n]
.		return other(*yytext);
%%
static const struct { const char *word; int token; } words[] = {{"if", IF}, {"c", C}};
static int other(int c)
{
    switch (c) {
    case '+': case '(': return c;
#ifdef MORE
    case '<': if (peek() == '=') return B;
#endif
    default: return words[c & 1].token;
    }
}

/* The lexer of sums.y. */
%option noyywrap
%{
#include "sums.tab.h"
%}
%%
[0-9]+      { yylval = atoi(yytext); return NUMBER; }
[+*]        return yytext[0];
[ \t\n]     ;

/* A small lexer. */
%option noyywrap
%{
#include "statements.tab.h"
%}
%%
if          return IF;
else        return ELSE;
[a-z]+      return NAME;
[0-9]+      return NUMBER;
[+()=;]     return yytext[0];
[ \t\n]     ;

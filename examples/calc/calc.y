/* A calculator for one-digit numbers.  Take out a %left line, and the build stops. */
%{
#include <ctype.h>
#include <stdio.h>

int yylex(void);
void yyerror(const char *message);
%}

%token DIGIT
%left '+' '-'
%left '*'

%%

lines: %empty
     | lines expr '\n'  { printf("%d\n", $2); }
     ;

expr: DIGIT
    | expr '+' expr     { $$ = $1 + $3; }
    | expr '-' expr     { $$ = $1 - $3; }
    | expr '*' expr     { $$ = $1 * $3; }
    | '(' expr ')'      { $$ = $2; }
    ;

%%

int yylex(void)
{
    int c = getchar();
    while (c == ' ')
        c = getchar();
    if (!isdigit(c))
        return c == EOF ? 0 : c;
    yylval = c - '0';
    return DIGIT;
}

void yyerror(const char *message)
{
    fprintf(stderr, "%s\n", message);
}

int main(void)
{
    return yyparse();
}

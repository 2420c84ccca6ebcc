%{
package calc
var raw = `"`
%}
@PURE@
%< '+', '-'
%error A ';' : "no"
%after-shift f
%term A
%%
%{ int local; %}
s: A [ YYVALID; ] { g(); } A = { h(); } | s '+' { $$ = 1; } <n> s %= '-';

%{ char c = '}'; /* %} */ %}
%define lr.type ielr
%glr-parser
%union { int n; }
%token <n> NUM 300 "number" END 0 _("end") '\x41'
%left <std::pair<a, b>> '+' "minus"
%destructor { free($$); } <*> NUM
%start list e
#line 7 "other.y"
%%
list[all]: %empty | list <n>{ $$ = 1; }[m] e ';' { f("}", $m); } %dprec 1 %merge <pick>
%nterm <n> e;
e: e '+' e %prec "minus" /* ambcheck: accept on purpose */ | %?{ ok } "number" | error ;;
%%
int main() { return '"'; }

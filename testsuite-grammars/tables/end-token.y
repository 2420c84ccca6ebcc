/* The end of the input may be named in a rule. */
%token END 0 "end of file"
%token WORD
%%
text: line | text line;
line: WORD '\n' | WORD END | WORD;

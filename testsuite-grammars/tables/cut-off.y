/* Precedence removes the only shift into the states of the second rule of item. */
%left '!'
%left WORD
%%
line: item | item '!';
item: WORD | WORD '!' '?' WORD;

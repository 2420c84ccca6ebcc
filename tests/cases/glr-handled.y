/* A GLR parser finds both readings of "t (x);", and %dprec picks one. */
%glr-parser
%token ID
%%
stmt: declaration ';' %dprec 2
    | call ';'        %dprec 1
    ;
declaration: ID '(' ID ')';
call: ID '(' ID ')';

// $ yacc-ambcheck glr-handled.y
// glr-handled.y:6:7: note: handled: 'stmt' reads two ways (two rules for one phrase): %dprec chooses a reading
// glr-handled.y: ambiguous: 1 finding (1 handled); its 1 conflict is ambiguous
// [status 0]

/* The author means this ambiguity, and says so. */
%token IF THEN ELSE ID
%%
stmt: IF ID THEN stmt
    | /* ambcheck: accept an else belongs to the nearest if */
      IF ID THEN stmt ELSE stmt
    | ID
    ;

// $ yacc-ambcheck accepted.y

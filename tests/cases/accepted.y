/* The author means this ambiguity, and says so. */
%token IF THEN ELSE ID
%%
stmt: IF ID THEN stmt
    | /* ambcheck: accept an else belongs to the nearest if */
      IF ID THEN stmt ELSE stmt
    | ID
    ;

// $ yacc-ambcheck accepted.y
// accepted.y:6:7: note: accepted: 'stmt' reads two ways (dangling tail): an else belongs to the nearest if
// accepted.y: ambiguous: 1 finding (1 accepted); its 1 conflict is ambiguous
// [status 0]

/* An else can go with either if.  %expect silences Bison, but not this. */
%token IF THEN ELSE ID
%expect 1
%%
stmt: IF ID THEN stmt
    | IF ID THEN stmt ELSE stmt
    | ID
    ;

// $ yacc-ambcheck dangling-else.y
// dangling-else.y:6:7: warning: ambiguous: 'stmt' reads two ways (dangling tail)
//     6 |     | IF ID THEN stmt ELSE stmt
//       |       ^~~~~~~~~~~~~~~~~~~~~~~~~
//   1. if x then [ if y then z else u ]    Bison's parser takes this one
//   2. if x then [ if y then z ] else u
//   input:    IF ID THEN IF ID THEN ID ELSE ID
//   as text:  if x then if y then z else u
//   conflict: state 7 on ELSE
//   fix, checked: prefer shifting: add '%right THEN ELSE'; update %expect (keeps reading 1) [1091a1]
// dangling-else.y:5:7: note: the other rule
//     5 | stmt: IF ID THEN stmt
//       |       ^~~~~~~~~~~~~~~
// dangling-else.y: ambiguous: 1 finding; its 1 conflict is ambiguous
// [status 1]

// $ yacc-ambcheck --diff dangling-else.y
// --- dangling-else.y
// +++ dangling-else.y
// @@ -1,6 +1,7 @@
//  /* An else can go with either if.  %expect silences Bison, but not this. */
//  %token IF THEN ELSE ID
// -%expect 1
// +%expect 0
// +%right THEN ELSE
//  %%
//  stmt: IF ID THEN stmt
//      | IF ID THEN stmt ELSE stmt
// yacc-ambcheck: dangling-else.y: fix: prefer shifting: add '%right THEN ELSE'; update %expect
// [status 1]

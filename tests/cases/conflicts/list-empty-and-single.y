/* Wants: a section with zero or more entries; the one-entry rule allocates the list.
   Expected: ambiguous; one entry is also an empty list plus an entry. Drop the one-entry rule
     and allocate in the recursive rule. */
%token SECTION NAME ENTRY
%%
section: SECTION NAME entries { $$ = section($2, $3); } ;
entries: %empty        { $$ = NULL; }
       | entry         { $$ = list_new(); list_add($$, $1); }
       | entries entry { list_add($1, $2); $$ = $1; }
       ;
entry: ENTRY NAME { $$ = entry($2); } ;

// $ yacc-ambcheck -Werror list-empty-and-single.y
// list-empty-and-single.y:8:10: warning: ambiguous: 'entries' reads two ways (list with two base cases)
//     8 |        | entry         { $$ = list_new(); list_add($$, $1); }
//       |          ^~~~~
//   1. entry y    Bison's parser takes this one
//   2. [entries: %empty] entry y
//   input:    SECTION NAME ENTRY NAME
//   as text:  section x entry y
//   conflict: state 3 on ENTRY
//   fix, checked: split 'entries' to take 'entries: %empty' out of the uses where it clashes (keeps reading 1) [06bec3]
//   fix, checked: prefer shifting: add '%precedence BELOW_ENTRY' and '%precedence ENTRY', and '%prec BELOW_ENTRY' at line 7 (keeps reading 1) [060cff]
// list-empty-and-single.y:9:10: note: the other rule
//     9 |        | entries entry { list_add($1, $2); $$ = $1; }
//       |          ^~~~~~~~~~~~~
// list-empty-and-single.y: ambiguous: 1 finding; its 1 conflict is ambiguous
// [status 1]

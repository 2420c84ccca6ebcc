/* Wants: runs of comments that stand alone or attach to the record after them.
   Expected: ambiguous, and shifting is what is meant. The maintainers made each comment an
     item and attach it in the actions. */
%token REMARK RECORD NAME
%%
file: %empty { $$ = NULL; } | file item { $$ = append($1, $2); } ;
item: record
    | remarks        { $$ = loose($1); }
    | remarks record { $$ = documented($2, $1); }
    ;
remarks: REMARK { $$ = text($1); } | remarks REMARK { $$ = join($1, $2); } ;
record: RECORD NAME '{' '}' { $$ = record($2); } ;

// $ yacc-ambcheck -Werror boundary-leading-comments.y
// boundary-leading-comments.y:9:7: warning: ambiguous: 'file' reads two ways (unclear boundary)
//     9 |     | remarks record { $$ = documented($2, $1); }
//       |       ^~~~~~~~~~~~~~
//   1. [item: remark record x { }]    Bison's parser takes this one
//   2. [file: [item: remark]] [item: record x { }]
//   input:    REMARK RECORD NAME '{' '}'
//   as text:  remark record x { }
//   conflict: state 6 on RECORD
//   fix, checked: split 'file' to take 'item: remarks' out of the uses where it clashes (keeps reading 1) [a3498f]
//   fix, checked: prefer shifting: add '%precedence BELOW_RECORD' and '%precedence RECORD', and '%prec BELOW_RECORD' at line 8 (keeps reading 1) [a397ca]
// boundary-leading-comments.y:8:7: note: the other rule
//     8 |     | remarks        { $$ = loose($1); }
//       |       ^~~~~~~
//
// boundary-leading-comments.y:11:38: warning: ambiguous: 'file' reads two ways (list within a list)
//    11 | remarks: REMARK { $$ = text($1); } | remarks REMARK { $$ = join($1, $2); } ;
//       |                                      ^~~~~~~~~~~~~~
//   1. [item: [remarks: remark remark]]    Bison's parser takes this one
//   2. [file: [item: remark]] [item: remark]
//   input:    REMARK REMARK
//   as text:  remark remark
//   conflict: state 6 on REMARK
//   fix, checked: split 'file' to take 'item: remarks' out of the uses where it clashes (keeps reading 1) [948bdf]
//   fix, checked: prefer shifting: add '%precedence BELOW_REMARK' and '%precedence REMARK', and '%prec BELOW_REMARK' at line 8 (keeps reading 1) [94da1a]
// boundary-leading-comments.y:8:7: note: the other rule
//     8 |     | remarks        { $$ = loose($1); }
//       |       ^~~~~~~
// boundary-leading-comments.y: ambiguous: 2 findings; its 2 conflicts are ambiguous
// [status 1]

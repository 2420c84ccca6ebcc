/* Wants: a jump emitted after the condition in both forms of a conditional.
   Expected (model-labelled): not ambiguous; each copy of the
     action is its own empty rule. Put the action in one marker nonterminal that both use. */
%token WHEN TEST DO OTHERWISE ACT
%%
step: WHEN TEST { $$ = jump_unless($2); } DO block OTHERWISE block { patch($3, $7); }
    | WHEN TEST { $$ = jump_unless($2); } DO block { patch($3, here()); }
    | ACT ';' { emit($1); }
    ;
block: '{' steps '}' { $$ = $2; } ;
steps: step | steps step ;

// $ yacc-ambcheck -Werror midrule-same-action-twice.y
// midrule-same-action-twice.y:7:17: error: the parser rejects valid input: on DO it runs the mid-rule action of 'step: WHEN TEST {} DO block OTHERWISE block' where the mid-rule action of 'step: WHEN TEST {} DO block' is needed [-Werror=rejects-valid-input]
//     7 |     | WHEN TEST { $$ = jump_unless($2); } DO block { patch($3, here()); }
//       |                 ^~~~~~~~~~~~~~~~~~~~~~~~~
//   input:    WHEN TEST DO '{' ACT ';' '}'
//   as text:  when test do { act ; }
//   conflict: state 4 on DO: not ambiguous: whatever follows, at most one of the actions leads to a complete parse [paired]
//   because:  the two mid-rule actions have the same code, but each is an empty rule of its own, and the parser has to choose one before it can tell the rules apart
//   fix, checked: share the 2 equal mid-rule actions of 'step' through one marker [f5390e]
// midrule-same-action-twice.y:6:17: note: the rule that wins
//     6 | step: WHEN TEST { $$ = jump_unless($2); } DO block OTHERWISE block { patch($3, $7); }
//       |                 ^~~~~~~~~~~~~~~~~~~~~~~~~
//
// midrule-same-action-twice.y:7:7: error: the parser can never use 'step: WHEN TEST {} DO block' [-Werror=dead-rule]
// midrule-same-action-twice.y:7:17: error: the parser can never use the mid-rule action of 'step: WHEN TEST {} DO block' [-Werror=dead-rule]
// midrule-same-action-twice.y: unambiguous, but the parser rejects valid input: 3 errors; its 1 conflict is not ambiguous
// [status 1]

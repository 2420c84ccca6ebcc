/* What the code of one action does, as far as its text shows.
 *
 * The code is not parsed, for it may be C, C++ or Go.  A few plain shapes are recognised, and all
 * else is taken to have effects. */
#ifndef FIX_ACTIONS_CODE_H
#define FIX_ACTIONS_CODE_H

#include "fix/actions/definitions.h"
#include "fix/actions/outline.h"

typedef struct {
    ActionKind kind;
    const SyntaxCode *code; /* NULL if the rule has no action. */
    /* The text within the braces, in which comments are blanks, a string is a run of quotes and a
     * reference a run of dollars.  It has the offsets of the text, less `body.begin`. */
    const char *outline;
    Range body;       /* Within the braces, without the blanks at either end. */
    Range expression; /* With `is_expression`: what $$ is set to.  Empty if it keeps its default. */
    Range locals;     /* Before that statement: the variables that an earlier rewrite declared. */
    int copied;       /* Of CODE_COPY: the n of the $n that $$ gets, or 0 if there is none. */
    bool is_expression; /* It is "$$ = ...;" and no more, whatever that calls. */
    bool calls_macro;
    bool opaque;      /* As in NamesUsed. */
    bool lexical;     /* Likewise. */
    bool sets_result; /* It begins by assigning to $$, so the default does not matter. */
    bool simple;      /* It has no comment, and declares nothing that its braces have to hide. */
    bool labelled;    /* Another action may jump into it. */
    bool unique;      /* It has a label or a static variable, and so cannot be copied. */
} ActionCode;

/* Ends the name of each variable that a rewrite declares. */
#define LOCAL_SUFFIX "_value"

/* Of a rule's final action, or of the mid-rule action that the rule stands for. */
ActionCode code_of_rule(Arena *arena, const Grammar *grammar, Definitions *definitions, RuleId id);

/* Is the reference a whole argument or the whole right side of an assignment? */
bool code_passes_whole(const ActionCode *action, const SyntaxReference *reference);
/* Does the code refer to the value, or else the location, of part `number`?  0 is the result. */
bool code_refers_to(const ActionCode *action, int number, bool location);

#endif

/* The kinds of fix that can be proposed for a target.  Each adds its candidates to `out`, if it has
 * any.  Those that are about a reading need a target with a group. */
#ifndef FIX_PROPOSE_H
#define FIX_PROPOSE_H

#include "fix/candidate.h"

typedef void Proposer(Fixer *fixer, const FixTarget *target, FixCandidates *out);

#define METHOD_SHIFT "shift"

/* Precedence that makes the parser shift, as it does today, or makes it reduce. */
Proposer propose_shifting, propose_reducing;
/* The order that the operators have in arithmetic and in C, or that their kin have in the file. */
Proposer propose_conventional;
/* What makes declarations work that do nothing: ranking the tokens that begin an operand, writing
 * out an operator, spelling a token one way, and keeping an operator out of a longer construct. */
Proposer propose_operand_ranks, propose_operators, propose_respelling, propose_separator;
/* The best that the search among rewrites finds. */
Proposer propose_rewrite;
/* For a target with no conflicts: a rewrite in place of a %prec that shuts out a plain use of a
 * rule. */
Proposer propose_unranking;
/* Likewise in place of a %nonassoc that stops a longer rule. */
Proposer propose_operand_layer;
/* Deleting a rule whose phrases and values other rules give too. */
Proposer propose_redundant;
/* Deleting rules that only the first reading needs, or only the second. */
Proposer propose_dropping_first, propose_dropping_second;
/* %dprec in favour of each reading. */
Proposer propose_dprec;
/* Follow and reject pragmas, for a lexical cause. */
Proposer propose_pragmas;

/* What to do by hand about a finding. */
const char *advice_for(const FileContext *file, const Group *group);
/* Rules that would cure the target, though the actions could not be carried along.  False if the
 * search finds none. */
bool advise_rewrite(Fixer *fixer, const FixTarget *target, Fix *advice);

/* Tokens that the lexer could return in place of some, which would cure the target.  False if those
 * that were tried do not. */
bool advise_new_tokens(Fixer *fixer, const FixTarget *target, Fix *advice);
/* The nonterminals of `edited` that have other rules than they had.  Of a long list only the new
 * ones are shown. */
const char *changed_rules(Arena *arena, const Grammar *old, const Grammar *edited);

#endif

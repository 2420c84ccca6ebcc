/* Lrama's templates: the file's %rule definitions, and those of the standard library.
 *
 *     %rule pair(X, Y): X ',' list(Y) ;
 *
 * has one body of three terms: a parameter, a name, and a call whose argument is a parameter. */
#ifndef YACC_FRONTEND_TEMPLATES_H
#define YACC_FRONTEND_TEMPLATES_H

#include "yacc-frontend/reading.h"

typedef enum { TERM_NAME, TERM_CODE, TERM_PARAMETER, TERM_CALL } TermKind;

/* A part of an alternative, or an argument of a call. */
typedef struct Term {
    TermKind kind;
    int32_t id;         /* The NameId, or the place of the parameter. */
    const char *callee; /* The name of the template. */
    const struct Term *arguments;
    int narguments;
    Part part; /* Its range is empty in the standard library. */
} Term;

/* The right side of a rule, before its calls are expanded. */
typedef struct {
    const Term *terms;
    int nterms;
    NameId prec;
    const SyntaxAlternative *written; /* NULL in the standard library. */
} RuleBody;

typedef struct {
    const char *name;
    int nparameters;
    bool is_inline;
    const RuleBody *bodies;
    int nbodies;
    const SyntaxRule *written; /* NULL in the standard library. */
} Template;

typedef struct {
    const RuleBody *bodies; /* By alternative of the tree. */
    Interner keys;          /* A name, and "inline" or a number of parameters. */
    VEC(Template) by_key;
} Templates;

bool is_standard_template(const SyntaxTree *tree, Range name);

/* A later template hides an earlier one of the same name and number of parameters.  `bodies` may be
 * filled in afterwards. */
Templates *templates_collect(Reading *reading, const RuleBody *bodies);
/* NULL if there is none. */
const Template *template_find(const Templates *templates, const char *name, int narguments);
const Template *template_find_inline(const Templates *templates, const char *name);

/* The term with each parameter replaced by the argument of `call`. */
Term term_substitute(Arena *arena, Term term, const Term *call);
/* The name that Lrama gives to the instance, such as "list_stmt", and how one would write it. */
const char *instance_name(const Reading *reading, const Term *call);
const char *instance_spelling(const Reading *reading, const Term *call);

#endif

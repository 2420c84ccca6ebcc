#include "yacc-frontend/dialect.h"

#include "base/text.h"

static const Dialect dialects[] = {
    {DIALECT_BISON, "bison", "Bison", ~(unsigned)FEATURE_BACKTRACKING},
    {DIALECT_YACC, "yacc", "Yacc", FEATURE_EXPECT | FEATURE_DEFAULT_ACTION},
    {DIALECT_BTYACC, "btyacc", "btyacc", FEATURE_BACKTRACKING | FEATURE_DEFAULT_ACTION},
    {DIALECT_GOYACC, "goyacc", "goyacc", FEATURE_DEFAULT_ACTION},
    {DIALECT_LRAMA, "lrama", "Lrama",
     FEATURE_PRECEDENCE | FEATURE_EMPTY | FEATURE_IELR | FEATURE_DESTRUCTOR |
         FEATURE_NAMED_REFERENCES | FEATURE_LOCATIONS | FEATURE_EXPECT | FEATURE_ALIASES |
         FEATURE_DASHED_NAMES | FEATURE_DEFAULT_ACTION},
};

const Dialect *dialect_get(DialectKind kind)
{
    return &dialects[kind];
}

const Dialect *dialect_named(const char *name)
{
    for (int i = 0; i < COUNT_OF(dialects); i++)
        if (strcmp(dialects[i].name, name) == 0)
            return &dialects[i];
    return NULL;
}

/* A plain "yacc" may be any generator, Bison too, so it tells nothing. */
const Dialect *dialect_of_program(const char *program)
{
    static const struct {
        const char *word;
        DialectKind kind;
    } programs[] = {{"btyacc", DIALECT_BTYACC},
                    {"byacc", DIALECT_YACC},
                    {"goyacc", DIALECT_GOYACC},
                    {"lrama", DIALECT_LRAMA},
                    {"bison", DIALECT_BISON}};
    const char *slash = strrchr(program, '/');
    for (int i = 0; i < COUNT_OF(programs); i++)
        if (strstr(slash ? slash + 1 : program, programs[i].word))
            return dialect_get(programs[i].kind);
    return NULL;
}

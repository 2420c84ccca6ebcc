#include "yacc-frontend/dialect.h"

#include "base/text.h"

enum {
    YACC_FEATURES = FEATURE_EXPECT | FEATURE_DEFAULT_ACTION,
    LRAMA_FEATURES = YACC_FEATURES | FEATURE_PRECEDENCE | FEATURE_EMPTY | FEATURE_IELR |
                     FEATURE_DESTRUCTOR | FEATURE_NAMED_REFERENCES | FEATURE_LOCATIONS |
                     FEATURE_ALIASES | FEATURE_DASHED_NAMES,
    BISON_FEATURES = LRAMA_FEATURES | FEATURE_CANONICAL_LR | FEATURE_GLR | FEATURE_NTERM |
                     FEATURE_EXPECT_RR | FEATURE_TYPED_MIDRULE,
    BTYACC_FEATURES = FEATURE_BACKTRACKING | FEATURE_DEFAULT_ACTION,
};

static const Dialect dialects[DIALECT_COUNT] = {
    {DIALECT_BISON, "bison", "Bison", BISON_FEATURES, DIALECT_BISON, SETTLE_BISON},
    {DIALECT_YACC, "yacc", "Yacc", YACC_FEATURES, DIALECT_YACC, SETTLE_BYACC},
    {DIALECT_BTYACC, "btyacc", "btyacc", BTYACC_FEATURES, DIALECT_BTYACC, SETTLE_BYACC},
    {DIALECT_GOYACC, "goyacc", "goyacc", FEATURE_DEFAULT_ACTION, DIALECT_GOYACC, SETTLE_GOYACC},
    {DIALECT_LRAMA, "lrama", "Lrama", LRAMA_FEATURES, DIALECT_LRAMA, SETTLE_LRAMA},
};

const Dialect *dialect_portable(void)
{
    static const Dialect portable = {DIALECT_YACC,  "yacc",        "Yacc",
                                     YACC_FEATURES, DIALECT_BISON, SETTLE_BISON};
    return &portable;
}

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

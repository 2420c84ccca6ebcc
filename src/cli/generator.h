/* The command line of a parser generator, read as that generator reads it. */
#ifndef CLI_GENERATOR_H
#define CLI_GENERATOR_H

#include "base/strings.h"
#include "yacc-frontend/dialect.h"

typedef struct {
    const char *text; /* NAME or NAME=VALUE */
    bool force;
} GeneratorDefine;

typedef struct {
    const char *grammar;    /* NULL if the command makes no parser. */
    const Dialect *dialect; /* NULL if the command does not tell, as plain "yacc" does not. */
    const char *skeleton;   /* Bison's, or NULL. */
    VEC(GeneratorDefine) defines;
} GeneratorCommand;

/* `words` ends with NULL.  The generator need not be the first, as in "go tool goyacc x.y". */
GeneratorCommand generator_command_read(Arena *arena, char **words);

#endif

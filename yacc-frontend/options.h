/* What the command line says about how a grammar is read. */
#ifndef YACC_FRONTEND_OPTIONS_H
#define YACC_FRONTEND_OPTIONS_H

#include "yacc-frontend/dialect.h"

/* Bison's -D NAME[=VALUE], or with `force` its -F. */
typedef struct {
    const char *name, *value;
    bool force;
} Define;

typedef struct {
    const Define *defines;
    int ndefines;
    const Dialect *dialect; /* NULL to tell it from the file. */
    const char *skeleton;   /* Bison's -S, or NULL. */
} ReadOptions;

#endif

/* What the command line says about how a grammar is read. */
#ifndef YACC_FRONTEND_OPTIONS_H
#define YACC_FRONTEND_OPTIONS_H

#include <stdbool.h>

/* Bison's -D NAME[=VALUE], or with `force` its -F. */
typedef struct {
    const char *name, *value;
    bool force;
} Define;

typedef struct {
    const Define *defines;
    int ndefines;
} ReadOptions;

#endif

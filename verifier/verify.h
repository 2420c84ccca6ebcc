/* The certificate checker as a function, for its main and for the tests. */
#ifndef VERIFIER_VERIFY_H
#define VERIFIER_VERIFY_H

#include <stdio.h>

typedef enum { VERIFY_HOLDS, VERIFY_FAILS, VERIFY_BAD_FILE } VerifyStatus;

typedef struct {
    const char *name;
    FILE *stream;
} NamedFile;

/* Check `certificate` against Bison's `report`.  The count goes to `out`, and faults to `errors`.
 */
VerifyStatus verify_files(NamedFile report, NamedFile certificate, FILE *out, FILE *errors);

#endif

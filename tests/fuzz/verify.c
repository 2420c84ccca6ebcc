/* Any two files get a status from the certificate checker.  The input is Bison's XML, a NUL byte,
 * and a certificate.  `make fuzz-verify` builds and runs this. */
#include "verifier/verify.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const uint8_t *end = memchr(bytes, 0, size);
    if (!end || end == bytes || end == bytes + size - 1)
        return -1;
    size_t first = end - bytes;
    char *copy = malloc(size), output[100] = "", errors[400] = "";
    if (!copy)
        abort();
    memcpy(copy, bytes, size);
    FILE *files[] = {fmemopen(copy, first, "r"), fmemopen(copy + first + 1, size - first - 1, "r"),
                     fmemopen(output, sizeof output - 1, "w"),
                     fmemopen(errors, sizeof errors - 1, "w")};
    VerifyStatus status = verify_files((NamedFile){"xml", files[0]}, (NamedFile){"proof", files[1]},
                                       files[2], files[3]);
    for (int i = 0; i < 4; i++)
        fclose(files[i]);
    free(copy);
    if ((status == VERIFY_BAD_FILE) != !*output || (status == VERIFY_HOLDS) != !*errors)
        abort();
    return 0;
}

/* yacc-ambcheck-verify: checks a certificate of yacc-ambcheck against Bison's own tables. */
#include "config.h"
#include "verifier/verify.h"

#include <errno.h>
#include <string.h>

static const char usage[] =
    "Usage: yacc-ambcheck-verify REPORT.xml CERTIFICATE\n"
    "Check the proofs that `yacc-ambcheck --certificate` wrote against the tables\n"
    "that `bison --xml` wrote for the same grammar.\n\n"
    "The status is 0 if every proof holds, 1 if one does not, and 2 for a bad file.\n";

static VerifyStatus verify_paths(char **paths)
{
    NamedFile files[2] = {0};
    for (int i = 0; i < 2; i++) {
        files[i] = (NamedFile){paths[i], fopen(paths[i], "rb")};
        if (!files[i].stream)
            fprintf(stderr, "%s: error: cannot open the file: %s\n", paths[i], strerror(errno));
    }
    VerifyStatus status = files[0].stream && files[1].stream
                              ? verify_files(files[0], files[1], stdout, stderr)
                              : VERIFY_BAD_FILE;
    for (int i = 0; i < 2; i++)
        if (files[i].stream)
            fclose(files[i].stream);
    return status;
}

int main(int argc, char **argv)
{
    VerifyStatus status = VERIFY_HOLDS;
    if (argc == 2 && !strcmp(argv[1], "--help")) {
        fputs(usage, stdout);
    } else if (argc == 2 && !strcmp(argv[1], "--version")) {
        puts("yacc-ambcheck-verify " PACKAGE_VERSION);
    } else if (argc == 3) {
        status = verify_paths(argv + 1);
    } else {
        fputs(usage, stderr);
        status = VERIFY_BAD_FILE;
    }
    return fflush(stdout) == 0 ? (int)status : VERIFY_BAD_FILE;
}

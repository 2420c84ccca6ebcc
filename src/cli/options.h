/* The command line.  One table drives both the parser and --help. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/strings.h"
#include "report/report.h"

typedef enum { MODE_CHECK, MODE_WRAP, MODE_LSP, MODE_HELP, MODE_VERSION } Mode;
typedef enum { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER } Color;

/* What --fix and --diff take, in the order of FixPolicy. */
#define POLICY_WORDS "safe|keep|intent|ask"

typedef struct {
    Mode mode;
    Strings files;
    char **command; /* What --wrap runs, ending with NULL. */
    CheckOptions check;
    VEC(Define) defines;
    VEC(AmberGroup) groups;
    Format format;
    Detail detail;
    Color color;
    double timeout; /* In seconds; 0 is none. */
    bool require_proof, exit_zero;
    bool fix, diff;
    const char *policy; /* Of either; NULL if it is not given. */
    Strings picks;
    const char *parse_tokens;
    Strings parse_files;
    const char *compare, *since, *try_keywords;
    const char *certificate;
    bool stdio;         /* Always true of the language server, so nothing reads it. */
    int client_process; /* 0 if none is named. */
    const char *reconstruct, *baseline, *write_baseline;
} Options;

/* Fill `options`, which is zeroed.  Returns NULL, or what is wrong with the arguments. */
const char *options_parse(Arena *arena, Options *options, int argc, char **argv);
/* Add Bison's -D or -F, given its NAME[=VALUE]. */
void options_define(Arena *arena, Options *options, const char *definition, bool force);

void options_help(Text *out);

#endif

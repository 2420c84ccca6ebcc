/* --parse and --parse-tokens: what a grammar's parser does with some input. */
#ifndef DRIVER_INPUTS_H
#define DRIVER_INPUTS_H

#include "driver/analyze.h"

typedef struct {
    const Source *sentences;   /* Lines of tokens, or NULL. */
    VEC(const Source *) texts; /* Each is one input, for the lexer. */
} InputFiles;

/* The result of analyze_file, without fixes, as the answer about those inputs. */
FileResult *parse_inputs(Arena *arena, const Source *source, const CheckOptions *options,
                         const InputFiles *files);

#endif

/* --parse and --parse-tokens: reading the files that they name. */
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include "cli/options.h"

static inline bool asks_about_inputs(const Options *options)
{
    return options->parse_tokens || options->parse_files.len;
}

const FileResult *inputs_result(Arena *arena, const Options *options, const Source *grammar);

#endif

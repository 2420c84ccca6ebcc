/* --compare and --since: fetching the old version of a grammar. */
#ifndef CLI_COMPARE_H
#define CLI_COMPARE_H

#include "cli/options.h"

static inline bool asks_for_comparison(const Options *options)
{
    return options->compare || options->since;
}

/* `grammar` was read from `path`, and `check` has the baseline that holds for it. */
const FileResult *comparison_result(Arena *arena, const Options *options, const CheckOptions *check,
                                    const char *path, const Source *grammar);

#endif

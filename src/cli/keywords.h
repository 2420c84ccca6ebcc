/* --try-keywords, and its patch under --diff. */
#ifndef CLI_KEYWORDS_H
#define CLI_KEYWORDS_H

#include "cli/console.h"

/* `grammar` was read from `path`.  Under --diff this also prints the patch. */
const FileResult *keywords_result(Arena *arena, const Options *options, Console *console,
                                  const char *path, const Source *grammar);

#endif

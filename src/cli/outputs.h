/* The files that options write.  None of them replaces a file that this program did not make, so
 * that a slip such as "--reconstruct *.y" loses nothing. */
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "cli/console.h"

/* False, after a message, if an option would replace such a file. */
bool outputs_are_safe(Arena *arena, const Options *options, Console *console);

/* Write the file of --reconstruct.  False, after a message, if it was not written. */
bool outputs_save_reconstruction(Arena *arena, Console *console, const char *path,
                                 const Analysis *analysis);
/* Write the file of --certificate.  Returns the analysis with the conflicts that it covers marked;
 * or NULL, after a message, if it was not written. */
const Analysis *outputs_save_certificate(Arena *arena, Console *console, const Options *options,
                                         const Analysis *analysis);

#endif

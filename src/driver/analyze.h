/* The phases that one file goes through, from its text to its result. */
#ifndef DRIVER_ANALYZE_H
#define DRIVER_ANALYZE_H

#include "diagnose/context.h"

FileResult *analyze_file(Arena *arena, const Source *source, const CheckOptions *options);

/* The two halves of that.  The first ends when each conflict has its verdict and the witnesses are
 * grouped; it gives NULL, with more in `errors`, if the source is no grammar. */
FileContext *decide_file(Arena *arena, const Source *source, const CheckOptions *options,
                         ReadErrors *errors);
FileResult *diagnose_file(FileContext *file);

#endif
